#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/ptas/reduction/summary.hpp"
#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/model/solution.hpp"
#include "engine/scheduling/bounds/proof.hpp"
#include "engine/search_ratio/game.hpp"
#include "partition/runtime/settings.hpp"

namespace minlat {

enum class Status : std::uint8_t {
  optimal,
  proven,    // to be within 1 + epsilon of the optimum
  feasible,  // another limit ended the run
  interrupted,
  incomplete,  // the routes leave out a stop that has no penalty
};

// The best objective and the lower bound at one time of a run.
struct Moment {
  double seconds = 0;
  double objective = 0;
  double lower_bound = 0;  // 0 while there is none
};

// This is what the results of all problems have in common.
struct RunResult {
  std::optional<double> lower_bound;
  Status status = Status::feasible;
  std::string ended_because;    // a clause, such as "the time limit was reached"
  bool was_closing_in = false;  // on a plan that serves more stops
  // Set if a bound came out above the solution, which is a fault in minlat. The solution is valid all the
  // same, but the result has no bound.
  std::optional<std::string> internal_error;
  std::optional<SchemeSummary> scheme;
  Settings settings;  // those that were used, with the defaults filled in
  int ranks = 1;
  int threads = 1;  // in each rank
  double seconds = 0;
  std::vector<Moment> history;
  std::vector<std::string> notes;  // sentences about the run, such as why there is no guarantee
};

struct RoutingResult : RunResult {
  Solution solution;
  std::optional<Certificate> certificate;  // from which check_bound recomputes the lower bound
};

struct ScheduleResult : RunResult {
  scheduling::Schedule solution;
  std::optional<scheduling::Proof> certificate;  // the same, for scheduling::recompute_bound
};

struct SearchRatioResult : RunResult {
  search_ratio::Strategy solution;
};

}  // namespace minlat
