#include <csignal>
#include <thread>

#include "cluster/mpi/serve.hpp"
#include "cluster/resources/memory.hpp"
#include "engine/core/errors.hpp"
#include "io/text/strings.hpp"
#include "jobs/flags/command_line.hpp"
#include "jobs/launching.hpp"
#include "jobs/unit_catalogue.hpp"
#include "partition/runtime/failure.hpp"

namespace minlat {
namespace {

// The first task of plain srun speaks for all. srun lets it finish, unless it is told to --kill-on-bad-exit.
constexpr std::chrono::seconds head_start_of_first_task(1);

// A message has lines of its own, but a file name or a flag's value that it repeats must not begin one.
std::string with_words_on_one_line(std::string message, Arguments arguments) {
  for (std::string_view word : arguments) {
    if (word.starts_with("--")) word.remove_prefix(word.find('=') + 1);
    if (trim(word).find('\n') != std::string_view::npos)
      replace_all(message, word, with_controls_escaped(word));
  }
  return message;
}

int exit_code_of(Failure::Kind kind) {
  switch (kind) {
    case Failure::Kind::usage:
      return exit_usage;
    case Failure::Kind::input:
      return exit_bad_input;
    case Failure::Kind::file:
      return exit_file_error;
    case Failure::Kind::cancelled:
      return exit_interrupted;
    case Failure::Kind::memory:
      return exit_out_of_memory;
    case Failure::Kind::internal:
      break;
  }
  return exit_internal_error;
}

int run_process(int argc, char** argv) {
  const Clock::time_point start = Clock::now();
  // A closed pipe or a file size limit is a failed write to report, and the other outputs still matter.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const Arguments arguments(argv + std::min(argc, 1), argv + argc);
  Launch launch = launch_for(arguments);
  // Help needs no ranks, and must not wait for any.
  if (asks_for_help(arguments)) {
    if (launch.needs_mpi() && launch.copy != 0) return exit_success;
    launch = {};
  }
  if (launch.needs_mpi()) catch_stop_signals();
  World world(launch);
  const std::optional<MemoryLimit> memory = cgroup_memory("");
  if (memory) confine_memory(*memory);
  try {
    if (const std::optional<std::string> objection = objection_to(launch, world, arguments)) {
      if (launch.launcher == Launch::Launcher::plain_srun && launch.copy != 0) {
        std::this_thread::sleep_for(head_start_of_first_task);
        return exit_usage;
      }
      // Without a world each copy is a root and says why, since mpirun kills the rest once one has failed. A
      // worker rank waits for the root to dismiss it.
      if (world.is_root()) throw UsageError(*objection);
    }
    if (world.is_root()) return run_command(argc, argv, {world, start});
    serve(world, unit_catalogue());
    return exit_success;
  } catch (...) {
    // The one place where an error becomes a message and an exit code.
    const Failure failure = Failure::current(memory ? std::optional(memory->bytes) : std::nullopt);
    tell("minlat: " + with_flag_names(with_words_on_one_line(failure.message, arguments)));
    if (!world.is_root()) world.abort(exit_code_of(failure.kind));
    return exit_code_of(failure.kind);
  }
}

}  // namespace
}  // namespace minlat

int main(int argc, char** argv) { return minlat::run_process(argc, argv); }
