#include "jobs/flags/command_line.hpp"

#include <fmt/format.h>

#include <functional>
#include <memory>

#include "engine/core/errors.hpp"
#include "io/result/version.hpp"
#include "jobs/flags/flags.hpp"

namespace minlat {
namespace {

// It has taken effect before the command line is parsed.
void add_no_mpi_flag(CLI::App& command) {
  command.add_flag("--no-mpi")
      ->description("Run alone, whatever a launcher has started; MINLAT_MPI=0 does the same")
      ->group("Launching");
}

class Commands {
 public:
  Commands() {
    app_.set_version_flag("--version", fmt::format("minlat {}", version()));
    app_.require_subcommand(0, 1);
    add_no_mpi_flag(app_);
    app_.footer(
        "Examples:\n"
        "  minlat solve stops.csv --output route.html\n"
        "  minlat solve --help\n\n"
        "Exit codes: 0 done, 1 verify found a fault, 2 wrong usage, 3 bad input or checkpoint,\n"
        "4 a file could not be read or written, 5 stops are left out, 70 internal error, 71 out of memory,\n"
        "75 stopped by a signal.");
  }

  template <class CommandOptions>
  void add(const char* name, const char* purpose, void (*add_flags)(CLI::App&, CommandOptions&),
           const auto& action, const std::string& examples) {
    const auto options = std::make_shared<CommandOptions>();
    CLI::App& command = *app_.add_subcommand(name, purpose);
    command.footer("Examples:\n" + examples);
    add_flags(command, *options);
    add_no_mpi_flag(command);
    command.callback([this, options, run = action] { chosen_ = [options, run] { return run(*options); }; });
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& help_or_version) {
      return app_.exit(help_or_version);
    } catch (const CLI::ParseError& error) {
      const auto given = app_.get_subcommands();
      if (given.empty() && argc > 1 && argv[1][0] != '-') {
        throw UsageError(fmt::format("{} is not a command\n\n{}", argv[1], app_.help()));
      }
      const std::string command = given.empty() ? "" : given.front()->get_name() + " ";
      throw UsageError(fmt::format("{}\nSee: minlat {}--help", error.what(), command));
    }
    if (!chosen_) throw UsageError("a command is needed\n\n" + app_.help());
    return chosen_();
  }

 private:
  CLI::App app_{"Finds routes that minimise the total waiting time, and proves how good they are.", "minlat"};
  std::function<int()> chosen_;
};

}  // namespace

int run_command(int argc, char** argv, const Process& process) {
  Commands commands;
  commands.add("solve", "Find routes that minimise the total waiting time", add_solve_flags,
               std::bind_front(find_routes, process),
               "  minlat solve stops.csv --time-limit 10 --output route.html\n"
               "  minlat solve stops.csv --repairmen 3 --epsilon 0.05 --time-limit 60 --json\n"
               "  minlat solve faults.xlsx --crews crews.csv --roads county.osm.pbf --output plan.html\n"
               "  minlat solve small.tsp --exhaustive --delta 2 --segments 2\n"
               "  mpirun minlat solve large.tsp --effort 1000 --width 256 --checkpoint run.h5");
  commands.add("schedule", "Order jobs on one machine to minimise the total weighted completion time",
               add_schedule_flags, std::bind_front(schedule, process),
               "  minlat schedule jobs.csv --output gantt.svg --output times.csv\n"
               "  minlat schedule project.sm --epsilon 0.01 --time-limit 60 --json\n"
               "  minlat schedule small.csv --exhaustive --delta 2 --segments 2");
  commands.add("search-ratio", "Find a random choice of route that is fair to near and far stops",
               add_search_ratio_flags, std::bind_front(find_search_ratio, process),
               "  minlat search-ratio stops.csv\n"
               "  minlat search-ratio stops.csv --epsilon 0.1 --time-limit 60 --json");
  commands.add("resume", "Continue a run from its checkpoint", add_resume_flags,
               std::bind_front(resume, process),
               "  minlat resume run.h5 --output route.json\n"
               "  mpirun minlat resume run.h5 --time-limit 3600");
  commands.add("inspect", "Show a checkpoint's settings, progress, tables and best result", add_inspect_flags,
               inspect, "  minlat inspect run.h5\n  minlat inspect run.h5 --output route.svg");
  commands.add("verify", "Check a result's routes or schedule, objective and lower bound from scratch",
               add_verify_flags, verify,
               "  minlat verify stops.csv result.json\n  minlat verify stops.csv result.json --closed");
  commands.add("matrix", "Write the travel times between all places, in a form that solve reads",
               add_matrix_flags, std::bind_front(write_matrix, process),
               "  minlat matrix stops.csv --roads county.osm.pbf --output minutes.csv\n"
               "  minlat matrix stops.csv --speed 45km/h");
  commands.add("plan", "Say what an exhaustive run would guarantee and cost", add_plan_flags, plan,
               "  minlat plan small.csv --epsilon 3\n  minlat plan tree.csv --delta 2 --segments 2 --json");
  commands.add("segments", "Find a tour that serves given numbers of stops by given deadlines",
               add_segments_flags, segments,
               "  minlat segments small.csv --deadlines 40,150 --counts 2,6\n"
               "  minlat segments tree.csv --stops faults.csv --deadlines 5000 --counts 100");
  return commands.run(argc, argv);
}

}  // namespace minlat
