#pragma once

#include <ctime>
#include <numeric>
#include <queue>

#include "jobs/unit_catalogue.hpp"
#include "partition/routing/levels.hpp"
#include "partition/routing/search_stage.hpp"
#include "partition/runtime/executor.hpp"

// This executor runs the units of each round one at a time, and works out how long the round would have taken
// on many single-threaded ranks.
namespace minlat::model {

// Assumed, for a plain 10 Gbit network. Everything else is measured.
inline constexpr double seconds_per_message = 5e-6;  // of the root's time
inline constexpr double seconds_per_byte = 1e-9;
inline constexpr double latency = 2e-4;  // one way, with the pause between two polls

inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

struct UnitCost {
  double sending = 0, running = 0, receiving = 0;  // in seconds; the first and the last are the root's
};

struct Totals {
  double units = 0, bytes = 0;
  double running = 0;    // in all units
  double messaging = 0;  // at the root
  double rounds = 0;     // modelled wall time
  double measuring = 0;  // CPU time of this program inside rounds
};

// The root sends a unit to each worker, and then one more to whoever answers.
inline double modelled_seconds(const std::vector<UnitCost>& units, int workers) {
  using Answer = std::pair<double, std::size_t>;
  std::priority_queue<Answer, std::vector<Answer>, std::greater<>> answers;
  double root = 0;
  for (std::size_t next = 0; next < units.size() || !answers.empty();) {
    if (next < units.size() && std::ssize(answers) < workers) {
      root += units[next].sending;
      answers.emplace(root + units[next].running + 2 * latency, next);
      ++next;
    } else {
      root = std::max(root, answers.top().first) + units[answers.top().second].receiving;
      answers.pop();
    }
  }
  return root;
}

// A unit of the search does the work that it is given. So a few that are run tell the time of the others,
// whose stand-ins return their routes as they came.
struct StandIn {
  Work work = 0;
  std::any result;  // if empty, the result of the last unit that ran will do
};

inline std::optional<StandIn> stand_in_for(const std::any& unit) {
  if (const auto* task = std::any_cast<search::IslandTask>(&unit)) {
    if (task->newcomers > 0) return StandIn{task->work, {}};
    return StandIn{task->work,
                   search::IslandTask::Result{task->residents, task->residents.front(), task->work}};
  }
  if (const auto* task = std::any_cast<search::PathTask>(&unit)) {
    search::Order order(task->contracted.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    const Work work = task->work + search::set_up_work(static_cast<int>(order.size()));
    return StandIn{work, search::Improvement{std::move(order), 0, work}};
  }
  if (const auto* task = std::any_cast<crews::CellTask>(&unit))
    return StandIn{task->cooling.work, crews::Annealed{.cell = task->cell, .work = task->cooling.work}};
  if (const auto* on_level = std::any_cast<LevelUnit<crews::CellTask>>(&unit))
    return stand_in_for(on_level->task);
  return std::nullopt;
}

class ModelledRanks : public Executor {
 public:
  // With `units_to_run`, about that many units of a round are run, and the others get stand-ins.
  ModelledRanks(const WorkerContext& context, int workers, std::optional<std::size_t> units_to_run)
      : context_(context), workers_(workers), units_to_run_(units_to_run) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return workers_; }

  void restart() {
    totals_ = {};
    start_ = cpu_seconds();
  }
  const Totals& totals() const { return totals_; }
  // Both count from the restart. The root's serial work is all that happens between rounds.
  double serial_seconds() const { return cpu_seconds() - start_ - totals_.measuring; }
  double wall_seconds() const { return serial_seconds() + totals_.rounds; }

 private:
  void run_round(Round& round) override {
    const double start = cpu_seconds();
    std::vector<UnitCost> costs(round.units.size());
    const std::size_t stride = units_to_run_ ? costs.size() / *units_to_run_ + 1 : 1;
    for (std::size_t unit = 0; unit < costs.size(); ++unit)
      costs[unit] = measure(round.units[unit], unit % stride == 0, round.results[unit]);
    totals_.rounds += modelled_seconds(costs, workers_);
    totals_.measuring += cpu_seconds() - start;
  }

  UnitCost measure(const std::any& unit, bool must_run, std::any& result) {
    const UnitKind& kind =
        *std::ranges::find(unit_catalogue(), std::type_index(unit.type()), &UnitKind::type);
    std::optional<StandIn> stand_in = stand_in_for(unit);
    double clock = cpu_seconds();
    const auto lap = [&] {
      const double before = std::exchange(clock, cpu_seconds());
      return clock - before;
    };
    const auto wire_time = [&](const std::string& bytes) {
      totals_.bytes += bytes.size();
      return seconds_per_message + seconds_per_byte * bytes.size();
    };
    UnitCost cost;
    std::string bytes = kind.pack_unit(unit);
    cost.sending = lap() + wire_time(bytes);
    const bool runs = must_run || !stand_in;
    if (runs) {
      latest_result_ = kind.run_packed(std::move(bytes), context_);
      cost.running = lap();
      if (stand_in) seconds_per_work_ = cost.running / stand_in->work;
    }
    bytes = latest_result_;
    cost.receiving = wire_time(bytes);
    result = kind.unpack_result(std::move(bytes));
    cost.receiving += lap();
    if (!runs) {
      cost.running = seconds_per_work_ * stand_in->work;
      if (stand_in->result.has_value()) result = std::move(stand_in->result);
    }
    totals_.units += 1;
    totals_.running += cost.running;
    totals_.messaging += cost.sending + cost.receiving;
    return cost;
  }

  const WorkerContext& context_;
  int workers_;
  std::optional<std::size_t> units_to_run_;
  Totals totals_;
  double start_ = cpu_seconds();
  std::string latest_result_;
  double seconds_per_work_ = 0;
};

}  // namespace minlat::model
