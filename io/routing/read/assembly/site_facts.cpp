#include "io/routing/read/assembly/site_facts.hpp"

#include <utility>

namespace minlat {

SiteFacts::SiteFacts(std::vector<StopFacts>& tables, std::size_t sites)
    : has_clock_release(sites), has_clock_deadline(sites) {
  std::vector<double> start_by;
  for (StopFacts& table : tables) {
    const auto site_of = [&](std::size_t row) { return table.sites.empty() ? row : table.sites[row]; };
    const auto take = [&](std::vector<double>& by_row, Role role, std::vector<double>& by_site) {
      if (by_row.empty()) return;
      by_site = table.sites.empty() ? std::exchange(by_row, {}) : std::vector<double>();
      by_site.resize(sites, attribute_of(role).otherwise);
      for (std::size_t row = 0; row < table.sites.size(); ++row) by_site[table.sites[row]] = by_row[row];
    };
    if (!table.service.values.empty()) has_usual_service = table.has_usual_service;
    const auto mark_clocks = [&](const TimeColumn& times, std::vector<bool>& is_clock) {
      for (std::size_t row = 0; row < times.cells.size(); ++row)
        if (times.cells[row].is_moment()) is_clock[site_of(row)] = true;
    };
    if (!table.release.values.empty()) has_clock_release.assign(sites, false);
    if (!table.deadline.values.empty()) has_clock_deadline.assign(sites, false);
    mark_clocks(table.release, has_clock_release);
    mark_clocks(table.deadline, has_clock_deadline);
    mark_clocks(table.start_by, has_clock_deadline);
    take(table.weight, Role::weight, weight);
    take(table.service.values, Role::service, service);
    take(table.release.values, Role::release, release);
    take(table.deadline.values, Role::deadline, deadline);
    take(table.start_by.values, Role::start_by, start_by);
    take(table.demand, Role::demand, demand);
    take(table.penalty, Role::penalty, penalty);
    if (table.skill.cells.size() + table.crew.cells.size() > 0) needs.resize(sites);
    for (std::size_t row = 0; row < table.skill.cells.size(); ++row)
      needs[site_of(row)].skills = table.skill.cells[row];
    for (std::size_t row = 0; row < table.crew.cells.size(); ++row) {
      StopNeeds& own = needs[site_of(row)];
      own = {own.skills, table.crew.cells[row], &table.crew.file, table.crew.lines[row]};
    }
  }
  if (!start_by.empty()) deadline.resize(sites, no_limit);
  for (std::size_t site = 0; site < start_by.size(); ++site)
    deadline[site] = std::min(deadline[site], start_by[site] + (service.empty() ? 0 : service[site]));
}

}  // namespace minlat
