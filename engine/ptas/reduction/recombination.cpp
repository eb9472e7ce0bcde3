#include "engine/ptas/reduction/recombination.hpp"

#include <limits>
#include <numeric>

#include "engine/core/random.hpp"

namespace minlat {
namespace {

// This is the state after some prefix of one route.
struct Prefix {
  std::uint64_t served = 0;  // a hash of its set of stops
  Node last = origin;
  double waiting = 0;  // what a unit of time adds to the objective from here on
  double cost = 0;     // the least of any way to get here
};

}  // namespace

Solution recombine_routes(const Instance& instance, const Routes& routes) {
  const std::size_t count = routes.size();
  const double all_weight =
      std::accumulate(instance.weight.begin(), instance.weight.end(), instance.closed ? 1.0 : 0.0);
  std::vector<Prefix> prefixes(count,
                               {.waiting = instance.latency_weight * all_weight + instance.length_weight});
  std::vector<Prefix> longer(count);
  std::vector<std::size_t> came_from(instance.stops() * count);
  for (Node place = 0; place < instance.stops(); ++place) {
    for (std::size_t route = 0; route < count; ++route) {
      const Prefix& own = prefixes[route];
      const Node stop = routes[route][place];
      longer[route] = {own.served ^ Random::scramble(stop), stop,
                       own.waiting - instance.latency_weight * instance.weight[stop],
                       std::numeric_limits<double>::infinity()};
      came_from[place * count + route] = route;
      for (std::size_t other = 0; other < count; ++other) {
        if (prefixes[other].served != own.served) continue;
        const double cost =
            prefixes[other].cost + own.waiting * instance.completion(prefixes[other].last, 0, stop);
        if (cost >= longer[route].cost) continue;
        longer[route].cost = cost;
        came_from[place * count + route] = other;
      }
    }
    prefixes.swap(longer);
  }
  for (Prefix& whole : prefixes) {
    if (instance.closed) whole.cost += whole.waiting * instance.travel_time(whole.last, origin);
  }

  std::size_t route = std::ranges::min_element(prefixes, {}, &Prefix::cost) - prefixes.begin();
  Routes child{Route(instance.stops())};
  for (Node place = instance.stops() - 1; place >= 0; --place) {
    child[0][place] = routes[route][place];
    route = came_from[place * count + route];
  }
  // Two sets could have the same hash.
  return {instance, is_complete(instance, child) ? std::move(child) : Routes{routes.front()}};
}

}  // namespace minlat
