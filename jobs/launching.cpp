#include "jobs/launching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace minlat {
namespace {

constexpr std::string_view separate_runs =
    "If each is meant to be a run of its own, give --no-mpi or set MINLAT_MPI=0.";

bool has_flag(Arguments arguments, std::string_view flag) {
  const auto end = std::ranges::find(arguments, std::string_view("--"));
  return std::find(arguments.begin(), end, flag) != end;
}

std::string remedy_for(const Launch& launch) {
  const std::string_view own = World::mpi_name();
  if (own.empty()) return "This minlat was built without MPI: start it once, and it uses every core.";
  if (launch.launcher == Launch::Launcher::plain_srun)
    return fmt::format("That is what plain srun does. Use srun --mpi={} or mpirun.",
                       own == "MPICH" ? "pmi2" : "pmix");
  const std::string_view starter = launch.launcher == Launch::Launcher::hydra ? "the mpiexec of MPICH (Hydra)"
                                   : launch.launcher == Launch::Launcher::open_mpi
                                       ? "the mpirun of Open MPI"
                                       : "the launcher of another MPI";
  return fmt::format("They were started by {0}, but this minlat was built with {1}. Use the mpirun of {1}.",
                     starter, own);
}

std::optional<std::string> difference_between_ranks(World& world, Arguments arguments) {
  std::string own_line;
  for (const char* argument : arguments) own_line.append(argument).push_back('\0');
  std::string line = own_line;
  world.broadcast(line);
  // A rank without any arguments can only be meant to help the root.
  if (const std::optional<int> rank = world.first_rank_where(!arguments.empty() && line != own_line))
    return fmt::format("the command lines of ranks 0 and {} differ, but ranks share one run. {}", *rank,
                       separate_runs);
  std::error_code error;
  std::string folder = std::filesystem::current_path(error).string();
  world.broadcast(folder);
  // Another host need not have the root's folder.
  const bool is_elsewhere =
      std::filesystem::exists(folder, error) && !std::filesystem::equivalent(folder, ".", error);
  if (const std::optional<int> rank = world.first_rank_where(!arguments.empty() && is_elsewhere))
    return fmt::format("the folders of ranks 0 and {} differ, but ranks share one run. {}", *rank,
                       separate_runs);
  return std::nullopt;
}

}  // namespace

bool asks_for_help(Arguments arguments) {
  return has_flag(arguments, "--help") || has_flag(arguments, "-h") || has_flag(arguments, "--version");
}

Launch launch_for(Arguments arguments) {
  return has_flag(arguments, "--no-mpi") ? Launch() : Launch::from_environment();
}

std::optional<std::string> objection_to(const Launch& launch, World& world, Arguments arguments) {
  if (world.size() > 1) return difference_between_ranks(world, arguments);
  if (!launch.has_company() || world.is_formed()) return std::nullopt;
  return fmt::format("started as {} tasks that do not form an MPI world. {} {}",
                     launch.copies > 0 ? fmt::format("{} separate", launch.copies) : "separate",
                     remedy_for(launch), separate_runs);
}

}  // namespace minlat
