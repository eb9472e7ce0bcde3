#pragma once

#include "io/routing/read/sites.hpp"

namespace minlat {

// The cells of a stop's columns `skill` and `crew`, and where the second stands.
struct StopNeeds {
  std::string_view skills, crew;
  const std::string* file = nullptr;
  std::size_t line = 0;

  bool empty() const { return skills.empty() && crew.empty(); }
};

// What all tables together say of each site. A column is empty if none has it.
struct SiteFacts {
  std::vector<double> weight;  // not_given where it is not
  std::vector<double> service, release, deadline, demand, penalty;
  std::vector<StopNeeds> needs;
  std::vector<bool> has_clock_release, has_clock_deadline;  // which may well be time 0
  bool has_usual_service = false;

  // The times of `tables` are settled. It takes their numbers, and refers to their words. A later table's
  // column replaces an earlier one's.
  SiteFacts(std::vector<StopFacts>& tables, std::size_t sites);
};

}  // namespace minlat
