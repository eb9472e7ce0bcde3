#include "engine/routing/bounds/certificate.hpp"

#include <fmt/format.h>

#include "engine/routing/bounds/crews/relaxation.hpp"
#include "engine/routing/bounds/exact/interval_dp.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/segments/objective.hpp"
#include "engine/routing/bounds/simple_bound.hpp"

namespace minlat {
namespace {

using namespace bounds;

struct Recomputed {
  double bound;
  std::string source;
  std::optional<Shortfall> shortfall = std::nullopt;  // of the plans that it holds for
};

Recomputed if_fitting(std::optional<double> bound, std::string source) {
  if (!bound) return {0, "a proof that does not fit this problem"};
  return {*bound, std::move(source)};
}

std::optional<double> replay(const Instance& instance, const segments::Proof& proof) {
  const std::optional<double> waiting = segments::proven_waiting(instance, proof);
  if (!waiting) return std::nullopt;
  std::optional<segments::OtherTerms> others;
  if (segments::has_other_terms(instance, proof.heaviest)) others.emplace(instance, Cancel());
  return segments::objective_bound(instance, others ? &*others : nullptr, proof.heaviest, *waiting);
}

Recomputed recompute(const Instance& instance, const ng_route::Proof& proof) {
  const auto splits =
      std::ranges::count_if(proof.steps, [](const auto& step) { return step.place != origin; });
  return if_fitting(
      ng_route::replay(instance, proof),
      fmt::format("the multipliers on walks (steps: {}, branchings: {})", proof.steps.size(), splits));
}

Recomputed recompute(const Instance& instance, const Certificate& certificate) {
  const Cancel never;
  switch (certificate.method) {
    case BoundMethod::none:
      break;
    case BoundMethod::simple:
      return {simple_bound(instance, Earliest(instance, never)), "the earliest arrivals"};
    case BoundMethod::reach:
      return {reach_bound(instance, Reach(instance, never)), "the crews' earliest arrivals"};
    case BoundMethod::subsets: {
      const Finding finding = solve_by_subsets(instance, never);
      return {finding.bound, "the dynamic program over subsets", finding.solution.shortfall};
    }
    case BoundMethod::intervals:
      return {solve_by_intervals(instance, never).bound, "the dynamic program over intervals"};
    case BoundMethod::moats:
      return {moat_bound(instance, Earliest(instance, never), never).bound, "the moats around clusters"};
    case BoundMethod::subtrees:
      return {tree_bound(instance, Earliest(instance, never), never).bound, "the knapsacks over subtrees"};
    case BoundMethod::expansion:
      return {expansion_bound(instance, Earliest(instance, never), never).bound,
              "the best order of the edges"};
    case BoundMethod::ng_route:
      return recompute(instance, certificate.proof);
    case BoundMethod::segments:
      if (!certificate.segments) break;
      return if_fitting(replay(instance, *certificate.segments), "the multipliers of the segment relaxation");
    case BoundMethod::tree_lp:
      if (!certificate.tree_lp) break;
      return if_fitting(tree_lp::replay(instance, *certificate.tree_lp),
                        "the multipliers of the tree's linear program");
    case BoundMethod::time_indexed:
      if (!certificate.time_indexed) break;
      return if_fitting(time_indexed::check(instance, *certificate.time_indexed),
                        "the multipliers on walks in time");
  }
  return {0, "an empty certificate"};
}

Recomputed recompute_for_crews(const Instance& instance, const Certificate& certificate) {
  if (certificate.method == BoundMethod::subsets) return recompute(instance, certificate);
  const Reach reach(instance, Cancel());
  if (takes_crews(certificate.method)) {
    Recomputed direct = recompute(instance, certificate);
    return {direct.bound, std::move(direct.source), reach.shortfall};
  }
  const Relaxation relaxation(instance, reach);
  const Recomputed plain = recompute(relaxation.plain(), certificate);
  return {relaxation.lift(plain.bound), plain.source + ", without the crews' limits", reach.shortfall};
}

}  // namespace

BoundVerdict check_bound(const Instance& instance, const Certificate& certificate, double claimed,
                         const std::optional<Shortfall>& shortfall) {
  const auto [bound, source, covered] = single_depot_features.cover(instance)
                                            ? recompute(instance, certificate)
                                            : recompute_for_crews(instance, certificate);
  if (claimed > 0 && shortfall > covered)
    return {false,
            fmt::format("the lower bound {} is not proven for plans that leave out as much as this one",
                        claimed)};
  if (claimed * (1 - 2 * optimality_tolerance) <= bound) {
    return {true, fmt::format("the lower bound {} was recomputed in full from {}", claimed, source)};
  }
  return {false,
          fmt::format("the lower bound {} is not proven: only {} follows from {}", claimed, bound, source)};
}

}  // namespace minlat
