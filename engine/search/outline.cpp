#include "engine/search/outline.hpp"

namespace minlat::search {

Outline outline_of(const Instance& instance, const Route& route) {
  Outline outline;
  outline.add(origin, 0);
  for (const Node stop : route) outline.add(stop, instance.latency_weight * instance.weight[stop]);
  // Whatever is charged for the length of the route waits at its end.
  const double return_weight = instance.closed ? instance.latency_weight : 0;
  outline.add(instance.closed ? origin : Outline::open_end, return_weight + instance.length_weight);
  return outline;
}

}  // namespace minlat::search
