#include "io/routing/read/benchmarks/tsplib_fleet.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {

double TsplibFleet::amount(std::string_view word, std::string_view what) const {
  const double value = scanner_.number(word);
  if (value < 0) scanner_.fail(fmt::format("the {} {} is negative", what, value));
  return value;
}

bool TsplibFleet::read_entry(const std::string& keyword, const std::string& word) {
  if (keyword == "SERVICE_TIME") {
    service_ = amount(word, "service time");
  } else if (keyword == "CAPACITY") {
    if (!options_.ignore_capacity) vehicles_.capacity = amount(word, "capacity");
  } else if (keyword == "DISTANCE") {
    // Some files write 0 for no limit.
    if (!options_.ignore_capacity && amount(word, "distance") > 0)
      vehicles_.longest_route = scanner_.number(word);
  } else if (is_one_of(keyword, {"VEHICLES", "SALESMEN"})) {
    vehicles_keyword_ = keyword;
    vehicles_word_ = word;
    vehicles_line_ = scanner_.line();
  } else {
    return false;
  }
  return true;
}

bool TsplibFleet::read_section(const std::string& keyword) {
  const bool has_windows = keyword == "TIME_WINDOW_SECTION";
  const bool has_depots = keyword == "DEPOT_SECTION";
  if (!has_windows && !has_depots &&
      !is_one_of(keyword, {"DEMAND_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION"}))
    return false;
  if (keyword == "DEMAND_SECTION" && options_.ignore_capacity) {
    scanner_.skip_section();
    return true;
  }
  std::string what = lower_case(keyword.substr(0, keyword.rfind('_')));
  std::ranges::replace(what, '_', ' ');
  std::vector<Mention>& rows = sections_[keyword];
  while (scanner_.has_data()) {
    Mention row{scanner_.word(), scanner_.line()};
    if (row.id == "-1") break;
    if (!has_depots) row.value = amount(scanner_.word(), what);
    if (has_windows) row.second = amount(scanner_.word(), what);
    if (has_windows && row.second < row.value) scanner_.fail("the time window ends before it starts");
    // Several kinds of demand would otherwise be read as further rows.
    if (keyword == "DEMAND_SECTION" && (scanner_.line() != row.line || !scanner_.rest_of_line().empty()))
      source_.fail(row.line, "expected a node's number and one demand");
    rows.push_back(row);
  }
  return true;
}

bool TsplibFleet::mentions(std::string_view id) const {
  return std::ranges::any_of(sections_, [&](const auto& section) {
    return std::ranges::count(section.second, id, &Mention::id) > 0;
  });
}

Site TsplibFleet::site_of(const Mention& mention, const Sites& sites) const {
  if (const std::optional<std::size_t> site = sites.ids.find(mention.id)) return static_cast<Site>(*site);
  source_.fail(mention.line, fmt::format("there is no node {}", in_quotes(mention.id)));
}

std::vector<double> TsplibFleet::by_site(const std::string& section, const Sites& sites, double otherwise,
                                         double Mention::* member) const {
  const auto rows = sections_.find(section);
  if (rows == sections_.end()) return {};
  std::vector<double> values(sites.ids.size(), otherwise);
  for (const Mention& row : rows->second) values[site_of(row, sites)] = row.*member;
  return values;
}

// A file that poses no vehicle routing problem has one route, whatever it says.
void TsplibFleet::count_vehicles(const std::string& type, DepotFleet& fleet) {
  if (vehicles_keyword_.empty()) return;
  const std::optional<double> count = parse_number(vehicles_word_);
  const bool is_vrp = type.find("VRP") != std::string::npos || lower_case(source_.name).ends_with(".vrp") ||
                      fleet.capacity < no_limit;
  if (options_.ignore_capacity || !is_vrp) {
    if (count != options_.repairmen.value_or(1) && options_.crews_file.empty())
      source_.warn(fmt::format("{} {} is ignored; --repairmen is {}", vehicles_keyword_, vehicles_word_,
                               options_.repairmen.value_or(1)));
    return;
  }
  if (!count || *count < 1 || *count > limits::nodes || *count != std::floor(*count))
    source_.fail(vehicles_line_,
                 fmt::format("{} must be a whole number from 1 to {}", vehicles_keyword_, limits::nodes));
  fleet.vehicles = static_cast<int>(*count);
}

void TsplibFleet::apply(const std::string& type, Sites& sites) {
  StopFacts& facts = sites.facts;
  facts.service.values = by_site("SERVICE_TIME_SECTION", sites, service_);
  if (service_ > 0) facts.service.values.resize(sites.ids.size(), service_);
  facts.has_usual_service = service_ > 0;
  facts.release.values = by_site("RELEASE_TIME_SECTION", sites, 0);
  facts.demand = by_site("DEMAND_SECTION", sites, 0);
  if (const auto demands = sections_.find("DEMAND_SECTION");
      demands != sections_.end() && demands->second.size() + 1 < sites.ids.size())
    source_.warn(fmt::format("DEMAND_SECTION has {} rows for {} nodes, and the others get no demand",
                             demands->second.size(), sites.ids.size()));
  const TimeWindows windows{by_site("TIME_WINDOW_SECTION", sites, 0),
                            by_site("TIME_WINDOW_SECTION", sites, no_limit, &Mention::second)};
  apply_windows(windows, facts);

  for (const Mention& depot : sections_["DEPOT_SECTION"]) {
    if (const Site site = site_of(depot, sites); std::ranges::count(vehicles_.depots, site) == 0)
      vehicles_.depots.push_back(site);
  }
  if (vehicles_.depots.empty()) vehicles_.depots = {0};
  if (type == "CCVRP" && std::exchange(vehicles_.longest_route, no_limit) < no_limit)
    source_.warn("DISTANCE is ignored, as in the literature on the cumulative problem");
  count_vehicles(type, vehicles_);
  add_vehicles(vehicles_, windows, "", sites, source_, options_);
}

}  // namespace minlat
