#include "engine/routing/search/path/contracted_route.hpp"

namespace minlat::search {

ContractedRoute contract(const Instance& instance, const Route& route) {
  ContractedRoute contracted;
  contracted.nodes.reserve(route.size() + 2);
  contracted.weights.reserve(route.size() + 2);
  contracted.add(origin, 0);
  for (const Node stop : route) contracted.add(stop, instance.latency_weight * instance.weight[stop]);
  // Whatever is charged for the length of the route waits at its end.
  const double return_weight = instance.closed ? instance.latency_weight : 0;
  contracted.add(instance.closed ? origin : ContractedRoute::open_end,
                 return_weight + instance.length_weight);
  return contracted;
}

}  // namespace minlat::search
