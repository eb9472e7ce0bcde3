#include "engine/routing/bounds/methods.hpp"

#include "engine/routing/bounds/exact/interval_dp.hpp"
#include "engine/routing/bounds/exact/subset_dp.hpp"
#include "engine/routing/bounds/expansion.hpp"
#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/profile/profile_bound.hpp"
#include "engine/routing/bounds/profile/tree_dp.hpp"
#include "engine/routing/bounds/segments/objective.hpp"
#include "engine/routing/bounds/simple_bound.hpp"

namespace minlat::bounds {
namespace {

Work next_to_nothing(const Instance& /*instance*/) { return 0; }

template <class Proof, auto checker>
Method iterative(BoundMethod id, const char* name, std::string_view source, bool takes_crews = false) {
  return {id,
          name,
          source,
          takes_crews,
          nullptr,
          nullptr,
          Payload(std::in_place_type<Proof>),
          [](const Instance& instance, const Payload& payload) {
            const Proof* const proof = std::get_if<Proof>(&payload);
            return proof == nullptr ? std::nullopt : checker(instance, *proof);
          }};
}

std::optional<double> check_tree_lp(const Instance& instance, const tree_lp::Proof& proof) {
  return tree_lp::replay(instance, proof);
}

std::optional<double> check_segments(const Instance& instance, const segments::Proof& proof) {
  const std::optional<double> waiting = segments::proven_waiting(instance, proof);
  if (!waiting) return std::nullopt;
  std::optional<segments::OtherTerms> others;
  if (segments::has_other_terms(instance, proof.heaviest)) others.emplace(instance, Cancel());
  return segments::objective_bound(instance, others ? &*others : nullptr, proof.heaviest, *waiting);
}

}  // namespace

std::span<const Method> methods() {
  using enum BoundMethod;
  static const std::vector<Method> table{
      {none, "none", "an empty certificate"},
      {simple, "simple", "the earliest arrivals", false, next_to_nothing,
       [](const Premises& on) {
         return Finding{simple_bound(on.instance, on.earliest()), {}, on.earliest().work};
       }},
      {subsets, "subsets", "the dynamic program over subsets", true,
       [](const Instance& instance) { return subset_work(instance); },
       [](const Premises& on) { return solve_by_subsets(on.instance, on.cancel); }},
      {intervals, "intervals", "the dynamic program over intervals", false, next_to_nothing,
       [](const Premises& on) { return solve_by_intervals(on.instance, on.cancel); }},
      {moats, "moats", "the moats around clusters", false,
       [](const Instance& instance) { return moat_work(instance); },
       [](const Premises& on) { return moat_bound(on.instance, on.earliest(), on.cancel); }},
      {subtrees, "subtrees", "the knapsacks over subtrees", false,
       [](const Instance& instance) { return tree_dp_work(instance); },
       [](const Premises& on) { return tree_bound(on.instance, on.earliest(), on.cancel); }},
      iterative<ng_route::Proof, ng_route::replay>(ng_route, "walks", "the multipliers on walks"),
      {expansion, "expansion", "the best order of the edges", false, expansion_work,
       [](const Premises& on) { return expansion_bound(on.instance, on.earliest(), on.cancel); }},
      iterative<segments::Proof, check_segments>(segments, "segments",
                                                 "the multipliers of the segment relaxation"),
      iterative<tree_lp::Proof, check_tree_lp>(tree_lp, "tree_lp",
                                               "the multipliers of the tree's linear program"),
      iterative<time_indexed::Proof, time_indexed::check>(time_indexed, "time_indexed",
                                                          "the multipliers on walks in time", true),
      {reach, "reach", "the crews' earliest arrivals", true,
       [](const Instance& instance) { return single_depot_features.cover(instance) ? infinity : 0; },
       [](const Premises& on) { return Finding{reach_bound(on.instance, on.reach()), {}, on.reach().work}; }},
  };
  return table;
}

std::optional<Certificate> blank_certificate(std::string_view name) {
  const auto method = std::ranges::find(methods(), name, &Method::name);
  return method == methods().end() ? std::nullopt : std::optional(Certificate{method->id, method->blank});
}

}  // namespace minlat::bounds
