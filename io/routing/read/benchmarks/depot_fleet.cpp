#include "io/routing/read/benchmarks/depot_fleet.hpp"

#include <fmt/format.h>

#include <numeric>

namespace minlat {
namespace {

int fewest_vehicles(const DepotFleet& vehicles, const Sites& sites, Source& source) {
  const double demand = std::accumulate(sites.facts.demand.begin(), sites.facts.demand.end(), 0.0);
  if (vehicles.capacity == no_limit || !(demand > vehicles.capacity) || vehicles.capacity == 0) return 1;
  const auto count =
      static_cast<int>(std::min<double>(std::ceil(demand / vehicles.capacity), sites.ids.size()));
  source.warn(
      fmt::format("VEHICLES is not given, so there are {}, the fewest that can carry the demand; --repairmen "
                  "sets their number",
                  count));
  return count;
}

}  // namespace

void apply_windows(const TimeWindows& windows, StopFacts& facts) {
  if (windows.earliest.empty()) return;
  facts.release.values.resize(windows.earliest.size());
  facts.deadline.values = windows.latest;
  for (std::size_t site = 0; site < windows.earliest.size(); ++site) {
    facts.release.values[site] = std::max(facts.release.values[site], windows.earliest[site]);
    facts.deadline.values[site] += facts.service.values.empty() ? 0 : facts.service.values[site];
  }
}

void add_vehicles(DepotFleet vehicles, const TimeWindows& windows, const std::string& id, Sites& sites,
                  Source& source, const ProblemOptions& options) {
  double opens = 0;
  double closes = no_limit;
  for (const Site depot : windows.earliest.empty() ? std::vector<Site>() : vehicles.depots) {
    if (depot != vehicles.depots.front() &&
        (windows.earliest[depot] != opens || windows.latest[depot] != closes))
      source.warn(
          "the depots have different hours, and the vehicles keep to those that all share; --crews can tell "
          "them apart");
    opens = std::max(opens, windows.earliest[depot]);
    closes = std::min(closes, windows.latest[depot]);
    sites.facts.release.values[depot] = 0;
    sites.facts.deadline.values[depot] = no_limit;
  }
  if (options.ignore_capacity) vehicles.capacity = vehicles.longest_route = no_limit;
  if (vehicles.longest_route < no_limit &&
      std::ranges::any_of(sites.facts.release.values, [](double release) { return release > 0; })) {
    source.warn(
        "the limit on a route's duration is ignored, since with time windows it depends on when a vehicle "
        "chooses to leave");
    vehicles.longest_route = no_limit;
  }
  vehicles.capacity = options.capacity.value_or(vehicles.capacity);
  closes = std::min(closes, opens + vehicles.longest_route / options.speed.amount);
  const bool is_counted = options.repairmen || vehicles.vehicles || !options.crews_file.empty();
  const int count = is_counted ? options.repairmen.value_or(vehicles.vehicles.value_or(1))
                               : fewest_vehicles(vehicles, sites, source);

  Fleet& fleet = sites.fleet ? *sites.fleet : sites.fleet.emplace();
  fleet.file = source.name;
  if (!sites.depot) sites.depot = vehicles.depots.front();
  // With --origin, they all leave from there.
  if (options.origin_id) vehicles.depots.clear();
  fleet.rows.push_back({id,
                        {.starts = vehicles.depots,
                         .returns = closes < no_limit,
                         .count = count,
                         .capacity = vehicles.capacity},
                        {},
                        1});
  fleet.available.values.push_back(opens);
  fleet.until.values.push_back(closes);
}

}  // namespace minlat
