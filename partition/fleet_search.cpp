#include "partition/fleet_search.hpp"

#include "engine/model/random.hpp"

namespace minlat {

// Moves random stops to random places, and keeps what is no worse.
Work FleetSearch::step(Workers& workers, const Settings& settings, std::optional<Work> /*work_left*/,
                       Solution& best) {
  const Instance& instance = workers.bench().instance();
  Random random(settings.seed, rounds_);
  Solution current = best;
  const int trials = 1 + 1'000'000 / (instance.nodes() + 20);
  for (int trial = 0; trial < trials; ++trial) {
    workers.bench().cancel().poll();
    Routes routes = current.routes;
    routes.resize(std::clamp(instance.stops(), 1, instance.repairmen));
    Route& from = routes[random.below(std::ssize(routes))];
    Route& to = routes[random.below(std::ssize(routes))];
    if (from.empty()) continue;
    const auto place = from.begin() + random.below(std::ssize(from));
    const Node stop = *place;
    from.erase(place);
    to.insert(to.begin() + random.between(0, std::ssize(to)), stop);
    Solution moved(instance, std::move(routes));
    if (moved.objective <= current.objective) current = std::move(moved);
  }
  ++rounds_;
  best.keep_better(current);
  pool_ = {best};
  return 1e-2;
}

}  // namespace minlat
