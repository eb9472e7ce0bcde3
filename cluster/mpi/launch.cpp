#include "cluster/mpi/launch.hpp"

#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>

namespace minlat {
namespace {

std::string environment_text(const char* name) {
  const char* const text = std::getenv(name);
  return text == nullptr ? "" : text;
}

// Empty if the process is gone or hidden.
std::string process_file(int process, const char* name) {
  std::ostringstream text;
  text << std::ifstream("/proc/" + std::to_string(process) + "/" + name).rdbuf();
  return text.str();
}

// A Slurm task is the process that Slurm started: this one, or a shell or script above it.
struct SlurmTask {
  int process = environment_number("SLURM_TASK_PID", 0);
  bool exists = false;
  bool has_terminal = false;
  std::string daemon;  // the title of its parent, such as "slurmstepd: [17.batch]"

  SlurmTask() {
    // After the name come the state, the parent, the group, the session and the terminal.
    const std::string status = process_file(process, "stat");
    std::istringstream fields(status.substr(status.rfind(')') + 1));
    std::string skipped;
    int parent = 0;
    int terminal = 0;
    exists = static_cast<bool>(fields >> skipped >> parent >> skipped >> skipped >> terminal);
    has_terminal = terminal != 0;
    daemon = process_file(parent, "cmdline");
  }

  // A job that is submitted from within a step inherits that step's variables.
  bool is_batch_script() const {
    return daemon.find(".batch]") != std::string::npos ||
           process_file(process, "cmdline").find("/slurm_script") != std::string::npos ||
           environment_number("SLURM_NTASKS", 0) == 1;
  }

  // A command that is typed into `srun --pty bash` is not started by the other tasks. A step that is started
  // from there inherits the variable, but has no terminal.
  bool is_interactive_shell() const {
    const bool is_further_step =
        exists && !has_terminal && (daemon.empty() || daemon.starts_with("slurmstepd"));
    return !environment_text("SLURM_PTY_PORT").empty() && process != getpid() && !is_further_step;
  }
};

// Slurm names a step's PMIx world after its job.
bool is_pmix_of_another_job() {
  const std::string world = environment_text("PMIX_NAMESPACE");
  const std::string job = environment_text("SLURM_JOB_ID");
  return world.starts_with("slurm.pmix.") && !job.empty() && !world.starts_with("slurm.pmix." + job + ".") &&
         environment_text("SLURM_HET_SIZE").empty();
}

}  // namespace

int environment_number(const char* name, int otherwise) {
  int number = otherwise;
  const std::string text = environment_text(name);
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

Launch Launch::from_environment() {
  if (const std::string wish = environment_text("MINLAT_MPI"); wish == "0" || wish == "off" || wish == "no")
    return {};
  // An MPI's own launcher comes first: inside a Slurm job its ranks inherit the variables of a step.
  if (const int ranks = environment_number("OMPI_COMM_WORLD_SIZE", 0); ranks > 0) {
    return {Launcher::open_mpi, ranks, environment_number("OMPI_COMM_WORLD_RANK", 0),
            environment_number("OMPI_COMM_WORLD_LOCAL_SIZE", 0) == ranks};
  }
  // Where Hydra offers a port, it names the rank PMI_ID and does not say how many there are.
  const int pmi_rank = environment_number("PMI_RANK", environment_number("PMI_ID", -1));
  const int local_ranks = environment_number("MPI_LOCALNRANKS", 0);
  if (pmi_rank >= 0 && (local_ranks > 0 || environment_text("PMI_RANK").empty()))
    return {Launcher::hydra, environment_number("PMI_SIZE", 0), pmi_rank};

  // Unlike SLURM_NTASKS, this one is not set for a batch script itself.
  const int tasks = environment_number("SLURM_STEP_NUM_TASKS", 0);
  if (tasks > 1) {
    if (const SlurmTask task; task.is_batch_script() || task.is_interactive_shell()) return {};
  }
  const int rank = is_pmix_of_another_job() ? -1 : environment_number("PMIX_RANK", pmi_rank);
  if (rank >= 0) return {Launcher::pmi, environment_number("PMI_SIZE", tasks), rank};
  return tasks > 1 ? Launch{Launcher::plain_srun, tasks, environment_number("SLURM_PROCID", 0)} : Launch();
}

}  // namespace minlat
