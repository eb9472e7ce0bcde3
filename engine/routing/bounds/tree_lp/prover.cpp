#include "engine/routing/bounds/tree_lp/prover.hpp"

#include <algorithm>
#include <array>

namespace minlat::bounds::tree_lp {
namespace {

struct Grid {
  int cells;
  std::int64_t most_multipliers;
};

// The first two grids prove nearly all, and may take about 300 MiB. The others add less than 1%, for which
// a certificate should not grow much beyond a megabyte.
constexpr std::array grids{Grid{8, 6'000'000}, Grid{16, 6'000'000}, Grid{24, 1'000'000}, Grid{32, 1'000'000}};

// A grid has stalled when twice the iterations gain less than this share. It is left sooner for a finer one.
constexpr double least_gain = 3e-4;
constexpr double least_gain_before_finer = 4e-3;
// Before this many iterations the bound may stand still and then leap.
constexpr int first_mark = 200;

bool fits(const Instance& instance, Grid grid) {
  return count_multipliers(instance, grid.cells) <= grid.most_multipliers;
}

}  // namespace

GridTask::Result GridTask::run(const Instance& instance, const Cancel& cancel) const {
  Advance done = advance(instance, *iterate.open(), work, cancel);
  const int iterations = done.iterate.iterations;
  return {Parcel(std::move(done.iterate)),
          Parcel(std::move(done.proof)),
          iterations,
          done.waiting,
          done.bound,
          done.work};
}

bool Prover::supports(const Instance& instance) {
  return instance.stops() > 0 && features.cover(instance) && fits(instance, grids.front());
}

void Prover::open(const Instance& instance, int lanes) {
  opened_ = true;
  if (!supports(instance)) return;
  for (const Grid grid : grids) {
    if (!fits(instance, grid)) break;
    if (std::ssize(later_) < lanes) next_work_ += least_work(instance, grid.cells);
    later_.push_back(grid.cells);
  }
}

std::vector<GridTask> Prover::plan(const Instance& instance, const Routes& routes, int lanes,
                                   Work work) const {
  std::vector<GridTask> tasks;
  tasks.reserve(grids.size());
  for (const Climb& climb : climbs_) tasks.push_back({climb.iterate, work});
  for (const int cells : later_) {
    if (std::ssize(tasks) >= lanes) break;
    Iterate iterate = first_iterate(instance, routes, cells);
    if (!iterate.times.empty()) tasks.push_back({Parcel(std::move(iterate)), work});
  }
  std::ranges::reverse(tasks);
  return tasks;
}

void Prover::merge(std::vector<GridTask::Result> results) {
  // An empty plan means that no grid has anything to prove.
  const auto started = results.empty() ? std::ssize(later_) : std::ssize(results) - std::ssize(climbs_);
  later_.erase(later_.begin(), later_.begin() + started);
  std::ranges::reverse(results);
  climbs_.resize(results.size());
  next_work_ = 0;
  for (std::size_t i = 0; i < results.size(); ++i) {
    GridTask::Result& result = results[i];
    next_work_ += result.work;
    climbs_[i].iterate = std::move(result.iterate);
    climbs_[i].iterations = result.iterations;
    climbs_[i].waiting = std::max(climbs_[i].waiting, result.waiting);
    if (result.waiting <= waiting_) continue;
    waiting_ = result.waiting;
    bound_ = result.bound;
    proof_ = std::move(result.proof);
  }
  work_ += next_work_;
  retire_climbs();
}

void Prover::retire_climbs() {
  double finer = 0;
  for (auto i = std::ssize(climbs_) - 1; i >= 0; --i) {
    Climb& climb = climbs_[i];
    const bool is_overtaken = climb.iterations >= first_mark && climb.waiting < finer;
    finer = std::max(finer, climb.waiting);
    if (is_overtaken || climb.stalls(later_.empty() ? least_gain : least_gain_before_finer)) {
      climbs_.erase(climbs_.begin() + i);
    }
  }
}

bool Prover::Climb::stalls(double share) {
  if (iterations < std::max(first_mark, 2 * marked_iterations)) return false;
  // A climb that has proven nothing yet gets this many times the first mark.
  constexpr int patience = 16;
  const bool is_judged = marked_waiting > 0 || iterations >= patience * first_mark;
  const bool has_gained = waiting > marked_waiting * (1 + share);
  marked_waiting = waiting;
  marked_iterations = iterations;
  return is_judged && !has_gained;
}

}  // namespace minlat::bounds::tree_lp
