#include "io/scheduling/audit.hpp"

#include <fmt/format.h>

#include "engine/scheduling/bounds/precision.hpp"
#include "io/scheduling/claim.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

// Start times may be written with 15 digits. The tolerance of sums would hide a short job's overlap.
bool is_before(double start, double moment) { return moment - start > std::min(moment * 1e-14, 0.5); }

Check check_starts(const JobProblem& problem, const Order& order, const std::vector<double>& starts) {
  if (starts.size() != order.size())
    return {false, fmt::format("there are {} start times for {} jobs", starts.size(), order.size())};
  double clock = 0;
  for (std::size_t at = 0; at < order.size(); ++at) {
    const double release = problem.instance.release[order[at]];
    if (is_before(starts[at], std::max(release, clock))) {
      return {false, fmt::format("the job {} starts at {}, but {} at {}", in_quotes(problem.ids[order[at]]),
                                 starts[at], release >= clock ? "is released" : "the machine is free",
                                 std::max(release, clock))};
    }
    clock = starts[at] + problem.instance.duration[order[at]];
  }
  return {true, "no job starts before its release or while another runs"};
}

Check check_lower_bound(const Jobs& jobs, double bound, double objective, const Proof& proof) {
  if (!at_most(bound, objective))
    return {false, fmt::format("the lower bound {} is above the objective", bound)};
  const double proven = recompute_bound(jobs, proof);
  if (at_most(bound, proven) || reaches(proven, bound, jobs.size()))
    return {true, fmt::format("the lower bound {} was recomputed in full", bound)};
  return {false, fmt::format("the lower bound {} is not proven: only {} follows from the certificate", bound,
                             proven)};
}

}  // namespace

std::vector<Check> audit(const JobProblem& problem, const Source& result) {
  const Jobs& jobs = problem.instance;
  const JobClaim claim = read_claim(result, problem);
  if (claim.fault) return {{false, *claim.fault}};
  std::vector<Check> checks = {{true, "the order has every job once and keeps every precedence"}};
  if (claim.starts) checks.push_back(check_starts(problem, claim.order, *claim.starts));
  if (!checks.back().passed) return checks;
  const std::vector<double> starts = claim.starts.value_or(starts_of(jobs, claim.order));
  double objective = 0;
  for (Job at = 0; at < jobs.size(); ++at)
    objective += jobs.weight[claim.order[at]] * (starts[at] + jobs.duration[claim.order[at]]);
  checks.push_back(check_objective(claim.objective, objective));
  if (!checks.back().passed) return checks;
  if (claim.lower_bound)
    checks.push_back(check_lower_bound(jobs, *claim.lower_bound, objective, claim.proof));
  check_conclusions(claim, objective, checks);
  return checks;
}

}  // namespace minlat::scheduling
