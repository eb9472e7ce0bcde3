// A model of a run on many ranks. It plays real rounds of the width that so many ranks would get,
// one unit at a time, and then works out how long each round would have taken on them all: a whole
// enumeration, or some rounds of the main epoch of a search that has ten minutes.
//
//   scaling_model FILE [DELTA SEGMENTS]    with the last two, the exhaustive mode

#include <fmt/core.h>

#include <ctime>
#include <queue>

#include "engine/core/epoch.hpp"
#include "engine/routing/construction/first_routes.hpp"
#include "io/routing/read_problem.hpp"
#include "jobs/unit_catalogue.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/routing/search_units.hpp"
#include "partition/runtime/width.hpp"

namespace minlat {
namespace {

// Assumed, for a plain 10 Gbit network. Everything else is measured.
constexpr double seconds_per_message = 5e-6;  // of the root's time
constexpr double seconds_per_byte = 1e-9;
constexpr double latency = 2e-4;  // one way, with the pause between two polls

constexpr double seconds_of_search = 600;
// The opening and the founding of the population come before the rounds that fill the time.
constexpr int turns_unmeasured = 2;
constexpr int turns_measured = 3;
// Islands are alike, so only this many in a round are run, and each stands in for those after it.
constexpr std::size_t islands_run = 8;

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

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
double modelled_seconds(const std::vector<UnitCost>& units, int workers) {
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

class MeasuringWorkers : public Executor {
 public:
  MeasuringWorkers(const WorkerContext& context, int count) : context_(context), count_(count) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return count_; }

  Totals totals;

 private:
  std::vector<std::any> run_round(const Round& round) override {
    const double start = cpu_seconds();
    std::vector<std::any> results(round.units.size());
    std::vector<UnitCost> costs(round.units.size());
    for (std::size_t unit = 0; unit < costs.size(); ++unit) {
      const bool is_island = round.units[unit].type() == typeid(IslandUnit);
      const bool is_run = !is_island || unit % (costs.size() / islands_run + 1) == 0;
      costs[unit] = measure(round.units[unit], is_run, results[unit]);
    }
    totals.rounds += modelled_seconds(costs, count_);
    totals.measuring += cpu_seconds() - start;
    return results;
  }

  UnitCost measure(const std::any& unit, bool is_run, std::any& result) {
    const UnitKind& kind =
        *std::ranges::find(unit_catalogue(), std::type_index(unit.type()), &UnitKind::type);
    double clock = cpu_seconds();
    const auto lap = [&] {
      const double before = std::exchange(clock, cpu_seconds());
      return clock - before;
    };
    const auto wire_time = [&](const std::string& bytes) {
      totals.bytes += bytes.size();
      return seconds_per_message + seconds_per_byte * bytes.size();
    };
    UnitCost cost;
    std::string bytes = kind.pack_unit(unit);
    cost.sending = lap() + wire_time(bytes);
    if (is_run) {
      latest_result_ = kind.run_packed(std::move(bytes), context_);
      latest_running_ = lap();
    }
    cost.running = latest_running_;
    bytes = latest_result_;
    cost.receiving = wire_time(bytes);
    result = kind.unpack_result(std::move(bytes));
    cost.receiving += lap();
    totals.units += 1;
    totals.running += cost.running;
    totals.messaging += cost.sending + cost.receiving;
    return cost;
  }

  const WorkerContext& context_;
  int count_;
  std::string latest_result_;
  double latest_running_ = 0;
};

// Leaves out the short epochs with which a search begins: the next one takes all of `work_left`.
void skip_early_epochs(auto& state, Work work_left) {
  if constexpr (std::is_same_v<decltype(state), Epoch&>) {
    state = {.length = work_left, .spent = work_left};
  } else if constexpr (Record<std::remove_reference_t<decltype(state)>>) {
    state.fields([&](const char*, auto& field) { skip_early_epochs(field, work_left); });
  }
}

void print_row(const WorkerContext& context, const Settings& settings, int ranks) {
  const Instance& instance = context.instance();
  MeasuringWorkers executor(context, ranks - 1);
  RoutingRun run;
  run.settings = settings;
  run.settings.width = default_width(run, executor.count());
  run.offer({instance, first_routes(instance)});
  const Turn measured = settings.exhaustive ? Turn::scheme : Turn::search;
  while (run.next_turn() != measured) run.play_turn(executor, std::nullopt);
  const Work work_left = seconds_of_search * executor.count();
  skip_early_epochs(run.search, work_left);
  for (int turn = 0; turn < turns_unmeasured && !settings.exhaustive; ++turn) {
    run.step(measured, executor, work_left);
  }

  executor.totals = {};
  const double start = cpu_seconds();
  for (int turn = 0; settings.exhaustive ? !run.scheme.finished() : turn < turns_measured; ++turn) {
    run.step(measured, executor, work_left);
  }
  const Totals& totals = executor.totals;
  const double serial = cpu_seconds() - start - totals.measuring;
  const double wall = serial + totals.rounds;
  fmt::print("| {} | {:.1f} | {:.1f} | {:.0f} | {:.0f} | {:.0f}% | {:.0f} |\n", ranks,
             1e3 * totals.running / totals.units, 1e-3 * totals.bytes / totals.units,
             1e6 * totals.messaging / totals.units, 1e6 * serial / totals.units,
             100 * (serial + totals.messaging) / wall, (serial + totals.running) / wall);
  std::fflush(stdout);
}

void print_table(const std::vector<std::string>& arguments) {
  ProblemOptions options;
  options.file = arguments[0];
  const Problem problem = read_problem(options);
  Settings settings;
  settings.bound = false;
  settings.scheme = settings.exhaustive = arguments.size() == 3;
  if (settings.exhaustive) {
    settings.delta = std::stod(arguments[1]);
    settings.segments = std::stoi(arguments[2]);
  }
  settle_scheme(problem.instance, settings);
  const Cancel cancel;
  const WorkerContext context(problem.instance, cancel);
  fmt::print(
      "| ranks | unit, ms | kB per unit | root's messaging, µs per unit | root's serial work, µs per unit | "
      "root busy | speed-up |\n|---|---|---|---|---|---|---|\n");
  for (const int ranks : {16, 64, 256, 1000}) print_row(context, settings, ranks);
}

}  // namespace
}  // namespace minlat

int main(int argc, char** argv) try {
  if (argc != 2 && argc != 4) throw std::invalid_argument("usage: scaling_model FILE [DELTA SEGMENTS]");
  minlat::print_table({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
