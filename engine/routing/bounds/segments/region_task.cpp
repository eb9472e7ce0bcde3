#include "engine/routing/bounds/segments/region_task.hpp"

#include "engine/routing/bounds/segments/formulation.hpp"
#include "engine/routing/bounds/segments/pricing.hpp"
#include "engine/routing/bounds/segments/separation.hpp"
#include "engine/routing/bounds/segments/surplus.hpp"

namespace minlat::bounds::segments {
namespace {

constexpr Work work_to_deal_place = 1e-6;
constexpr Work work_per_step = 3.6e-9;  // of pricing and separation
constexpr Work work_to_formulate_entry = 80e-9;
constexpr Work work_to_iterate_entry = 1.9e-9;

Work work_of(const Program& program, int iterations) {
  const auto entries = static_cast<double>(8 * program.stops.size() + 2 * program.edges.size() +
                                           3 * program.cuts.size() + program.entries.size());
  const auto members = static_cast<double>(program.members.size());
  return work_to_formulate_entry * (entries + members / 8) +
         work_to_iterate_entry * iterations * (entries + 2 * members / program.crossing_period);
}

// The edges of the tables and the cheapest ones, each once and in the order of their tails.
Edges joined(const Region& region, const std::vector<std::pair<Place, Place>>& cheapest) {
  const Edges& known = region.tables.edges;
  const Buckets<std::pair<Place, int>> by_tail(region.places(), [&](const auto& put) {
    for (std::size_t edge = 0; edge < known.size(); ++edge)
      put(known.tails[edge], {known.heads[edge], static_cast<int>(edge)});
    for (const auto& [tail, head] : cheapest) put(tail, {head, -1});
  });
  Edges edges;
  std::vector<std::int64_t> edge_to(region.places(), -1);
  for (Place tail = 0; tail < region.places(); ++tail) {
    const auto first = std::ssize(edges.tails);
    for (const auto& [head, edge] : by_tail[tail]) {
      if (edge_to[head] < first) {
        edge_to[head] = std::ssize(edges.tails);
        edges.add(tail, head, BySegment<Fraction>{});
      }
      if (edge < 0) continue;
      for (int h = 0; h < segment_count; ++h)
        row_of(edges.flows, edge_to[head])[h] += row_of(known.flows, edge)[h];
    }
  }
  return edges;
}

}  // namespace

RegionTask::Result RegionTask::run(const Instance& instance, const BallTree& tree,
                                   const Cancel& cancel) const {
  const Region region(instance, tree, *this);
  Result result;
  result.weight_share = region.weight_share();
  const Pricing pricing = price(region, cancel);
  result.value = pricing.value;
  result.magnitude = pricing.magnitude;
  result.proof = Parcel(encode(region, result.proof_size));

  const Edges edges = joined(region, pricing.cheapest);
  Cuts cuts = region.tables.cuts;
  const std::int64_t separation_steps = separate(region, edges, cuts, cancel);
  result.cramped = cuts.bytes() >= cut_bytes;
  // As in the method of multipliers for a sharing problem, each region keeps what it serves now, less its
  // share of what all serve too much.
  std::vector<double> quota = surplus_of(region);
  for (std::size_t knot = 0; knot < surplus.size(); ++knot)
    quota[knot] -= result.weight_share * surplus[knot];
  Formulation formulation(region, edges, cuts, quota);
  iterate(formulation.program(), iterations, cancel);
  formulation.repair_hubs();

  const Shard shard{region.own_blocks, formulation.tables()};
  result.totals = formulation.totals();
  result.surplus = surplus_of(instance, tree, grid, shard, result.totals.starts);
  result.peaks = peaks_of(tree, grid, shard);
  result.shard = Parcel(shard);  // a copy, which has no spare capacity
  result.work = work_to_deal_place * region.places() +
                work_per_step * static_cast<double>(pricing.steps + separation_steps) +
                work_of(formulation.program(), iterations);
  return result;
}

}  // namespace minlat::bounds::segments
