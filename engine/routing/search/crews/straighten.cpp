#include "engine/routing/search/crews/straighten.hpp"

#include "engine/routing/search/regional/improve.hpp"

namespace minlat::crews {

Work straighten(const Instance& instance, Stint& stint, Random& random, const Cancel& cancel) {
  if (!is_worth_straightening(std::ssize(stint.stops))) return 0;
  const Terms terms = stint.terms(instance);
  if (std::ranges::any_of(stint.stops, [&](Node stop) { return instance.release[stop] > terms.departure; }))
    return 0;
  search::ContractedRoute route;
  route.add(stint.start, 0);
  for (const Node stop : stint.stops) route.add(stop, instance.latency_weight * instance.weight[stop]);
  route.add(terms.end.value_or(search::ContractedRoute::open_end),
            terms.end_weight + instance.length_weight / instance.repairmen());
  const search::Improvement improvement = search::improve(instance, route, 0, random.next(), cancel);
  Stint straight = stint;
  for (std::size_t place = 0; place < stint.stops.size(); ++place)
    straight.stops[place] = route.nodes[improvement.order[place + 1]];
  if (!outcome_of(instance, straight).is_late) stint = std::move(straight);
  return improvement.work;
}

}  // namespace minlat::crews
