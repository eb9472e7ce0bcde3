#include "io/routing/read/benchmarks/tsplib_fleet.hpp"

#include <fmt/format.h>

#include <set>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr const char* distance_keyword = "VEHICLES_MAX_DISTANCE";
constexpr const char* duration_keyword = "VEHICLES_MAX_DURATION";

// The rows of these sections are vehicles, and not nodes.
bool is_by_vehicle(std::string_view section) {
  return is_one_of(section, {"CAPACITY_SECTION", "VEHICLES_DEPOT_SECTION", "VEHICLES_MAX_DISTANCE_SECTION",
                             "VEHICLES_MAX_DURATION_SECTION"});
}

}  // namespace

double TsplibFleet::amount(std::string_view word, std::string_view what) const {
  const double value = scanner_.number(word);
  if (value < 0) scanner_.fail(fmt::format("the {} {} is negative", what, value));
  return value;
}

bool TsplibFleet::read_entry(const std::string& keyword, const std::string& word) {
  if (keyword == "SERVICE_TIME") {
    service_ = amount(word, "service time");
  } else if (is_one_of(keyword, {"VEHICLES", "SALESMEN"})) {
    const std::optional<double> count = parse_number(word);
    if (count && *count >= 1 && *count <= limits::nodes && *count == std::floor(*count)) {
      vehicles_.vehicles = static_cast<int>(*count);
    } else if (!options_.ignore_capacity && !options_.repairmen) {
      scanner_.fail(fmt::format("{} must be a whole number from 1 to {}", keyword, limits::nodes));
    }
  } else if (!is_one_of(keyword, {"CAPACITY", "DISTANCE", distance_keyword, duration_keyword})) {
    return false;
  } else if (options_.ignore_capacity) {
    return true;
  } else if (keyword == "CAPACITY") {
    vehicles_.capacity = amount(word, "capacity");
  } else if (const double limit = amount(word, "limit"); keyword != "DISTANCE") {
    (keyword == distance_keyword ? vehicles_.longest_way : vehicles_.longest_time) = {keyword, limit};
  } else if (limit > 0) {  // some files write 0 for none
    distance_ = limit;
  }
  return true;
}

bool TsplibFleet::read_section(const std::string& keyword) {
  const bool has_windows = keyword == "TIME_WINDOW_SECTION";
  const bool has_depots = keyword == "DEPOT_SECTION";
  if (!has_windows && !has_depots && !is_by_vehicle(keyword) &&
      !is_one_of(keyword, {"DEMAND_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION"}))
    return false;
  if ((keyword == "DEMAND_SECTION" || is_by_vehicle(keyword)) && options_.ignore_capacity) {
    scanner_.skip_section();
    return true;
  }
  std::string what = lower_case(keyword.substr(0, keyword.rfind('_')));
  std::ranges::replace(what, '_', ' ');
  std::vector<Mention>& rows = sections_[keyword];
  while (scanner_.has_data()) {
    Mention row{scanner_.word(), scanner_.line()};
    if (row.id == "-1") break;
    if (!has_depots) {
      // A second kind of demand or a second window must not be read as a further row.
      const std::vector<std::string_view> words = split(scanner_.rest_of_line(), " \t");
      if (words.size() != (has_windows ? 2 : 1))
        scanner_.fail(fmt::format("expected a {}'s number and one {}",
                                  is_by_vehicle(keyword) ? "vehicle" : "node", what));
      row.word = words.front();
      row.value = amount(words.front(), what);
      row.second = amount(words.back(), what);
      if (row.second < row.value) scanner_.fail("the time window ends before it starts");
    }
    rows.push_back(row);
  }
  return true;
}

bool TsplibFleet::mentions(std::string_view id) const {
  return std::ranges::any_of(sections_, [&](const auto& section) {
    return !is_by_vehicle(section.first) && std::ranges::count(section.second, id, &Mention::id) > 0;
  });
}

Site TsplibFleet::site_of(std::string_view id, std::size_t line, const Sites& sites) const {
  if (const std::optional<std::size_t> site = sites.ids.find(id)) return static_cast<Site>(*site);
  source_.fail(line, fmt::format("there is no node {}", in_quotes(id)));
}

std::vector<double> TsplibFleet::by_site(const std::string& section, const Sites& sites, double otherwise,
                                         double Mention::* member) const {
  const auto rows = sections_.find(section);
  if (rows == sections_.end()) return {};
  std::vector<double> values(sites.ids.size(), otherwise);
  for (const Mention& row : rows->second) values[site_of(row.id, row.line, sites)] = row.*member;
  return values;
}

// A section that lacks a stop has been cut short.
void TsplibFleet::check_rows(const Sites& sites) {
  for (const auto& [section, rows] : sections_) {
    if (is_by_vehicle(section) || section == "DEPOT_SECTION") continue;
    std::vector<bool> has_row(sites.ids.size());
    for (const Mention& row : rows) {
      const Site site = site_of(row.id, row.line, sites);
      if (has_row[site])
        source_.fail(row.line, fmt::format("the node {} has two rows in {}", row.id, section));
      has_row[site] = true;
    }
    for (const Site depot : vehicles_.depots) has_row[depot] = true;
    const std::size_t missing = std::ranges::find(has_row, false) - has_row.begin();
    if (missing < has_row.size() && (section != "SERVICE_TIME_SECTION" || service_ == 0))
      source_.doubt(fmt::format("{} has no row for the node {}; give it one for each node", section,
                                in_quotes(sites.ids[missing])));
  }
  if (vehicles_.capacity < no_limit && !sections_.contains("DEMAND_SECTION") && options_.stops_file.empty())
    source_.doubt("there is a CAPACITY, but no DEMAND_SECTION; add that, or pass --ignore-capacity");
}

// One fleet, or one for each vehicle if a section tells them apart.
std::vector<DepotFleet> TsplibFleet::fleets(const Sites& sites) const {
  std::vector<DepotFleet> fleets;
  for (const auto& [section, rows] : sections_) {
    if (!is_by_vehicle(section)) continue;
    const std::size_t count = fleets.empty() ? vehicles_.vehicles.value_or(rows.size()) : fleets.size();
    if (rows.size() != count || count == 0 || count * vehicles_.depots.size() > limits::nodes ||
        count > limits::crews)
      source_.fail(fmt::format("{} has {} rows, but needs one for each vehicle, and at most {}", section,
                               rows.size(), limits::crews));
    fleets.resize(count, vehicles_);
    for (std::size_t index = 0; index < count; ++index) {
      const Mention& row = rows[index];
      DepotFleet& fleet = fleets[index];
      if (parse_number(row.id) != static_cast<double>(index + 1))
        source_.fail(row.line, fmt::format("expected the vehicle {}", index + 1));
      fleet.id = std::to_string(index + 1);
      fleet.vehicles = 1;
      if (section == "CAPACITY_SECTION") fleet.capacity = row.value;
      if (section.starts_with(distance_keyword)) fleet.longest_way = {section, row.value};
      if (section.starts_with(duration_keyword)) fleet.longest_time = {section, row.value};
      if (section == "VEHICLES_DEPOT_SECTION") fleet.depots = {site_of(row.word, row.line, sites)};
    }
  }
  if (fleets.empty()) return {vehicles_};
  fleets.push_back(idle_fleet(vehicles_.depots));
  return fleets;
}

void TsplibFleet::apply(const std::string& type, Sites& sites) {
  StopFacts& facts = sites.facts;
  facts.service.values = by_site("SERVICE_TIME_SECTION", sites, service_);
  if (service_ > 0) facts.service.values.resize(sites.ids.size(), service_);
  facts.has_usual_service = service_ > 0;
  facts.release.values = by_site("RELEASE_TIME_SECTION", sites, 0);
  facts.demand = by_site("DEMAND_SECTION", sites, 0);
  const TimeWindows windows{by_site("TIME_WINDOW_SECTION", sites, 0),
                            by_site("TIME_WINDOW_SECTION", sites, no_limit, &Mention::second)};
  apply_windows(windows, facts);

  std::set<Site> depots;
  for (const Mention& depot : sections_["DEPOT_SECTION"]) {
    if (const Site site = site_of(depot.id, depot.line, sites); depots.insert(site).second)
      vehicles_.depots.push_back(site);
  }
  if (vehicles_.depots.empty())
    vehicles_.depots = {static_cast<Site>(sites.ids.find(options_.origin_id.value_or("")).value_or(0))};
  check_rows(sites);
  vehicles_.is_open = type == "OVRP";
  vehicles_.has_several = type.find("VRP") != std::string::npos || type == "MTRP";
  if (distance_ && type == "CCVRP") {
    source_.note("DISTANCE is no part of a CCVRP, as in the literature");
  } else if (distance_ && *distance_ / options_.speed.amount < vehicles_.longest_time.amount) {
    vehicles_.longest_time = {"DISTANCE", *distance_ / options_.speed.amount};
  }
  if (options_.ignore_capacity) vehicles_.vehicles.reset();
  set_vehicles(fleets(sites), windows, sites, source_, options_);
}

}  // namespace minlat
