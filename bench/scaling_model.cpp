// A model of a run of ten minutes on many ranks. It plays real rounds of the width that they would get, and
// replays each on them all. It prints how many cores they keep busy, and the root's share of busy time.
//
//   scaling_model FILE search|bound REPAIRMEN RANKS

#include <fmt/format.h>

#include "bench/modelled_ranks.hpp"
#include "io/routing/read_problem.hpp"
#include "partition/routing/routing_run.hpp"
#include "partition/runtime/width.hpp"

namespace minlat::model {
namespace {

constexpr double seconds_of_run = 600;
// After so many seconds of this program, the rest of the run is taken to go like the last third of what it
// has played. The bound has no stand-ins, and never gets further.
constexpr double seconds_to_play = 240;

struct Totals {
  double played = 0, wall = 0, root = 0, computing = 0;
};

std::vector<Totals> course_of(const Instance& instance, Turn stage, int workers) {
  const Cancel cancel;
  const WorkerContext context(instance, cancel);
  ModelledRanks executor(context, workers);
  Options options;
  options.scheme = false;
  RoutingRun run(instance, options);
  run.settings.width = default_width(run, workers);
  run.begin(context);
  run.step(Turn::dispatch, executor, std::nullopt);
  std::vector<Totals> course{{}};
  while (course.back().wall < seconds_of_run && course.back().played < seconds_to_play &&
         !run.bound.finished()) {
    // The run loop too goes by the pace so far.
    const double busy = std::max(workers / 2.0, run.work() / executor.wall());
    run.step(stage, executor, (seconds_of_run - executor.wall()) * busy);
    course.push_back({cpu_seconds(), executor.wall(), executor.root(), executor.computing()});
  }
  return course;
}

void print_figures(const std::vector<std::string>& arguments) {
  ProblemOptions options;
  options.file = arguments.at(0);
  options.repairmen = std::stoi(arguments.at(2));
  const std::vector<Totals> course =
      course_of(read_problem(options).instance, arguments.at(1) == "bound" ? Turn::bound : Turn::search,
                std::stoi(arguments.at(3)) - 1);
  const Totals& last = course.back();
  const Totals& earlier = course[(course.size() - 1) * 2 / 3];
  const double rest = std::max(0.0, seconds_of_run - last.wall) / (last.wall - earlier.wall);
  const auto in_all = [&](double Totals::* figure) {
    return last.*figure + rest * (last.*figure - earlier.*figure);
  };
  fmt::print("{} {} {}\n", in_all(&Totals::computing) / in_all(&Totals::wall),
             in_all(&Totals::root) / in_all(&Totals::wall), last.wall);
}

}  // namespace
}  // namespace minlat::model

int main(int argc, char** argv) try {
  if (argc != 5) throw std::invalid_argument("usage: scaling_model FILE search|bound REPAIRMEN RANKS");
  minlat::model::print_figures({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
