#include "engine/ptas/interval_orders/model.hpp"

#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <numeric>

#include "engine/core/errors.hpp"
#include "engine/scheduling/decomposition/parts.hpp"
#include "engine/scheduling/model/precedence_graph.hpp"

namespace minlat::scheduling {
namespace {

// A table then takes 1 MB. Repeated square roots give the same bits everywhere.
constexpr int square_roots = 9;
constexpr int most_steps = 1 << square_roots;
constexpr double greatest_whole = 1e15;
// Sums of weights are not exact.
constexpr double tolerance = 1e-12;

// The greatest whole number that divides every weight, or 0 if there is none.
double common_unit(const std::vector<double>& weights) {
  std::int64_t unit = 0;
  for (const double weight : weights) {
    if (weight != std::floor(weight) || weight > greatest_whole) return 0;
    unit = std::gcd(unit, static_cast<std::int64_t>(weight));
  }
  return static_cast<double>(unit);
}

[[noreturn]] void refuse(const std::string& reason) {
  throw UsageError(
      reason +
      ". The default mode, without `exhaustive`, takes any jobs; there a lower bound proves `epsilon`.");
}

}  // namespace

JobWeightLevels::JobWeightLevels(const std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const double unit = common_unit(weights);
  std::vector<double> waiting;
  if (unit > 0 && total <= unit * most_steps) {
    for (auto units = static_cast<int>(total / unit); units > 0; --units) waiting.push_back(units * unit);
  } else if (total > 0) {
    double least = total;
    for (const double weight : weights) least = weight > 0 ? std::min(least, weight) : least;
    double high = total;
    for (int root = 0; root < square_roots; ++root) high = std::sqrt(high), least = std::sqrt(least);
    loss_ = high / least;
    waiting.push_back(total);
    while (loss_ > 1 && std::ssize(waiting) <= most_steps) waiting.push_back(waiting.back() / loss_);
  }
  waiting.push_back(0);
  // Only differences of rates count, and these lose no light weight beside a heavy one.
  for (const double weight : waiting) {
    grid_.counts.push_back(total - weight);
    grid_.rates.push_back(-weight);
  }
}

Level JobWeightLevels::level_while(double waiting) const {
  return static_cast<Level>(std::ranges::upper_bound(grid_.rates, -waiting * (1 - tolerance)) -
                            grid_.rates.begin()) -
         1;
}

SchemeModel::SchemeModel(const Jobs& given, const Cancel& cancel) {
  if (given.size() > Relation::most_jobs) {
    refuse(fmt::format("an exhaustive run of more than {} jobs is too large to be worth starting",
                       Relation::most_jobs));
  }
  const PrecedenceGraph network(given);
  const std::vector<double> starts = earliest_starts(given, network);
  originals = order_by(network, starts);
  std::optional<Jobs> intervals = with_intervals(renumbered(given, originals));
  if (!intervals) refuse("the paper's scheme needs an interval order, and these precedences are not one");
  cancel.poll();
  jobs = std::move(*intervals);
  has_precedences = scheduling::has_precedences(jobs);

  double first = infinity;
  for (Job job = 0; job < jobs.size(); ++job) {
    jobs.release[job] = starts[originals[job]];
    double needed = 0;
    for (Job other = 0; other < job; ++other)
      needed += jobs.right[other] < jobs.left[job] ? jobs.duration[other] : 0;
    earliest_completion.push_back(completion_of(jobs, job, needed));
    if (earliest_completion.back() == 0) {
      jobs.weight[job] = 0;
    } else {
      first = std::min(first, earliest_completion.back());
    }
    longest = completion_of(jobs, job, longest);
  }
  longest += jobs.release.back();
  time_unit = first < infinity ? first : 1;
  levels = JobWeightLevels(jobs.weight);
  const std::vector<double> ratios = smith_ratios(jobs);
  by_ratio = numbered_order(jobs.size());
  std::ranges::stable_sort(by_ratio, {}, [&](Job job) { return ratios[job]; });
}

}  // namespace minlat::scheduling
