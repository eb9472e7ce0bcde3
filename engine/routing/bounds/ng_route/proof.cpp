#include "engine/routing/bounds/ng_route/proof.hpp"

#include <array>

#include "engine/routing/bounds/ng_route/relaxation.hpp"
#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::ng_route {
namespace {

constexpr int missing = -1;
constexpr double largest_multiplier = 1e200;

// A step that is still to be replayed, with what its ancestors left.
struct Pending {
  int step;
  std::optional<Arcs> arcs;
  std::vector<int> ng_sets;
  double bound;
};

bool is_well_formed(const Step& step, const Network& network) {
  const auto is_moderate = [](double number) { return std::abs(number) < largest_multiplier; };
  if (step.place < origin || step.place >= network.places()) return false;
  if (step.multipliers.empty()) return !step.cutoff;
  if (std::ssize(step.multipliers) != network.clusters().multipliers()) return false;
  const auto of_clusters = std::span(step.multipliers).subspan(network.places());
  return step.multipliers[origin] == 0 &&
         std::ranges::none_of(of_clusters, [](double value) { return value < 0; }) &&
         std::ranges::all_of(step.multipliers, is_moderate) && is_moderate(step.cutoff.value_or(0)) &&
         step.labels >= 1 && step.labels <= accepted::labels_of_a_state &&
         step.labels <= accepted::labels_in_a_pass / network.states();
}

// For each step, the steps that follow on either side.
std::optional<std::vector<std::array<int, 2>>> children_of(const Proof& proof, const Network& network) {
  std::vector<std::array<int, 2>> children;
  for (const Step& step : proof.steps) {
    const int index = static_cast<int>(children.size());
    if (!is_well_formed(step, network)) return std::nullopt;
    if (index > 0) {
      if (step.parent < 0 || step.parent >= index) return std::nullopt;
      children[step.parent][step.below ? 1 : 0] = index;
    }
    children.push_back({missing, missing});
  }
  return children;
}

}  // namespace

std::optional<double> replay(const Instance& instance, const Proof& proof) {
  if (proof.steps.empty() || !is_usable(instance, proof.layout)) return std::nullopt;
  const Cancel never;
  const Network network(instance, proof.layout, never, format_1_cluster_rule);
  const auto children = children_of(proof, network);
  if (!children) return std::nullopt;

  double least = infinity;
  std::vector<Pending> pending{{0, std::nullopt, {}, 0}};
  while (!pending.empty()) {
    auto [index, arcs, pairs, bound] = std::move(pending.back());
    pending.pop_back();
    if (index == missing) {
      least = std::min(least, bound);
      continue;
    }
    const Step& step = proof.steps[index];
    pairs.insert(pairs.end(), step.ng_sets.begin(), step.ng_sets.end());
    if (!NgSets::are_valid(network.places(), pairs)) return std::nullopt;
    if (!step.multipliers.empty()) {
      const NgSets ng_sets(network.places(), pairs);
      Relaxation relaxation(network, ng_sets, arcs ? &*arcs : nullptr, step.labels, label_plainly, never);
      const Evaluation evaluation = relaxation.evaluate(step.multipliers, network.top_level());
      bound = std::max(bound, evaluation.bound);
      if (step.cutoff && bound < infinity) {
        least = std::min(least, std::max(bound, *step.cutoff));
        arcs = relaxation.eliminate(evaluation, step.multipliers, *step.cutoff, accepted::arcs);
        if (!arcs) return std::nullopt;
      }
    }
    if (step.place == origin) {
      pending.push_back({(*children)[index][0], std::move(arcs), std::move(pairs), bound});
      continue;
    }
    if (!arcs) return std::nullopt;
    for (const bool below : {false, true}) {
      pending.push_back({(*children)[index][below ? 1 : 0],
                         restricted(network, *arcs, step.place, step.level, below), pairs, bound});
    }
  }
  return safe_bound(instance, least);
}

}  // namespace minlat::bounds::ng_route
