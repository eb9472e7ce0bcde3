#include "io/routing/read/benchmarks/depot_fleet.hpp"

#include <fmt/format.h>

#include <set>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Each demand, from the largest, goes into the fullest vehicle that has room for it.
int vehicles_to_carry(std::vector<double> demands, double capacity) {
  std::ranges::sort(demands, std::greater());
  std::multiset<double> rooms;
  for (const double demand : demands) {
    if (demand > capacity) continue;
    const auto room = rooms.lower_bound(demand);
    rooms.insert((room == rooms.end() ? with_tolerance(capacity) : rooms.extract(room).value()) - demand);
  }
  return std::max(1, static_cast<int>(rooms.size()));
}

// CVRPLIB's names, such as E-n51-k5, end in the number of vehicles.
std::optional<int> vehicles_in_name(std::string_view name) {
  const std::size_t at = name.rfind("-k");
  const std::string_view digits = at == std::string_view::npos ? "" : name.substr(at + 2);
  const double count = is_digits(digits) ? parse_number(digits).value_or(0) : 0;
  return count >= 1 && count <= limits::crews ? std::optional(static_cast<int>(count)) : std::nullopt;
}

bool has_positive(const TimeColumn& times) {
  return std::ranges::any_of(times.values, [](double time) { return time > 0; });
}

// This turns the vehicles of a file into crews, and doubts the limits that crews cannot keep.
class FleetMaker {
 public:
  FleetMaker(const TimeWindows& windows, Sites& sites, Source& source, const ProblemOptions& options)
      : windows_(windows), sites_(sites), source_(source), options_(options) {}

  void make(std::vector<DepotFleet> fleets) {
    std::set<Site> depots;
    for (const DepotFleet& fleet : fleets) depots.insert(fleet.depots.begin(), fleet.depots.end());
    StopFacts& facts = sites_.facts;
    for (const Site depot : depots) {
      if (!facts.demand.empty()) facts.demand[depot] = 0;
      if (windows_.earliest.empty()) continue;
      facts.release.values[depot] = 0;
      facts.deadline.values[depot] = no_limit;
    }
    has_waiting_ = has_positive(facts.release);
    has_service_ = has_positive(facts.service);
    if (options_.repairmen && fleets.size() > 1) pool(fleets);
    if (options_.origin_id && depots.size() > 1) fleets.push_back(idle_fleet({depots.begin(), depots.end()}));
    fleet_.file = source_.name;
    for (const DepotFleet& fleet : fleets) add_row(fleet);
    sites_.depot = fleets.front().depots.front();
    sites_.fleet = std::move(fleet_);
    // --crews replaces all this.
    for (const std::string& doubt : options_.crews_file.empty() ? doubts_ : std::set<std::string>())
      source_.doubt(doubt);
  }

 private:
  // As in the literature on latency, the vehicles of --repairmen are free to choose their depots.
  static void pool(std::vector<DepotFleet>& fleets) {
    const auto limits_of = [](const DepotFleet& fleet) {
      return std::tuple(fleet.capacity, fleet.longest_time.amount, fleet.longest_way.amount);
    };
    DepotFleet all = fleets.front();
    all.id.clear();
    std::set<Site> depots(all.depots.begin(), all.depots.end());
    for (const DepotFleet& other : fleets) {
      if (other.vehicles != 0 && limits_of(other) != limits_of(all))
        throw UsageError("--repairmen: the file's vehicles differ, so describe them with --crews");
      std::ranges::copy_if(other.depots, std::back_inserter(all.depots),
                           [&](Site depot) { return depots.insert(depot).second; });
    }
    fleets = {all};
  }

  void add_row(const DepotFleet& fleet) {
    double opens = 0;
    double closes = no_limit;
    for (const Site depot :
         windows_.earliest.empty() || fleet.vehicles == 0 ? std::vector<Site>() : fleet.depots) {
      if (depot != fleet.depots.front() &&
          (windows_.earliest[depot] != opens || windows_.latest[depot] != closes))
        doubts_.insert(
            "the depots have different hours, which vehicles that choose their depot cannot keep; give each "
            "its own with --crews");
      opens = windows_.earliest[depot];
      closes = windows_.latest[depot];
    }
    if (!options_.ignore_capacity) closes = opens + longest_shift(fleet, closes - opens);
    const double capacity = options_.capacity.value_or(options_.ignore_capacity ? no_limit : fleet.capacity);
    // With --origin, they all leave from there.
    fleet_.rows.push_back(
        {fleet.id,
         {.starts = options_.origin_id && fleet.vehicles != 0 ? std::vector<Site>() : fleet.depots,
          .returns = closes < no_limit && !fleet.is_open,
          .count = count_of(fleet, capacity, closes < no_limit),
          .capacity = capacity},
         {},
         1});
    fleet_.available.values.push_back(opens);
    fleet_.until.values.push_back(closes);
  }

  // A shift begins when the depot opens, and counts waiting and service. A limit that does not is another
  // rule.
  double longest_shift(const DepotFleet& fleet, double hours) {
    const auto keep = [&](const RouteLimit& limit, double speed, std::string_view obstacle) {
      if (limit.amount == no_limit || (limit.amount / speed >= hours && !options_.speed.length)) return;
      hours = std::min(hours, limit.amount / speed);
      if (options_.speed.length) obstacle = "a --speed with a unit";
      if (!obstacle.empty())
        doubts_.insert(fmt::format("minlat cannot keep {} beside {}; remove it, or give shifts with --crews",
                                   limit.name, obstacle));
    };
    const std::string_view waiting = has_waiting_ ? "time windows" : "";
    keep(fleet.longest_time, 1, waiting);
    keep(fleet.longest_way, options_.speed.amount, has_service_ ? "service times" : waiting);
    return hours;
  }

  int count_of(const DepotFleet& fleet, double capacity, bool has_shift) {
    if (fleet.vehicles == 0) return 0;
    if (options_.repairmen || fleet.vehicles) return options_.repairmen.value_or(fleet.vehicles.value_or(1));
    if (options_.ignore_capacity || !options_.crews_file.empty()) return 1;
    const std::optional<int> named = options_.capacity ? std::nullopt : vehicles_in_name(sites_.name);
    if (named && capacity < no_limit) {
      source_.note(fmt::format("{} vehicles, as its NAME says", *named));
      return *named;
    }
    if ((has_shift || !windows_.earliest.empty()) && (fleet.has_several || capacity < no_limit))
      doubts_.insert("it limits the routes in time, but lacks the number of VEHICLES; pass --repairmen");
    const int count = capacity < no_limit ? vehicles_to_carry(sites_.facts.demand, capacity) : 1;
    if (count > 1) source_.note(fmt::format("no VEHICLES, so {}, which can carry the demand", count));
    return count;
  }

  const TimeWindows& windows_;
  Sites& sites_;
  Source& source_;
  const ProblemOptions& options_;
  Fleet fleet_;
  std::set<std::string> doubts_;
  bool has_waiting_ = false, has_service_ = false;
};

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

void set_vehicles(std::vector<DepotFleet> fleets, const TimeWindows& windows, Sites& sites, Source& source,
                  const ProblemOptions& options) {
  FleetMaker(windows, sites, source, options).make(std::move(fleets));
}

}  // namespace minlat
