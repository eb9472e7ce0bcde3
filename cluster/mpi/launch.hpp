#pragma once

#include <cstdint>

namespace minlat {

// A launch is how this process was started, as far as its environment tells.
struct Launch {
  enum class Launcher : std::uint8_t {
    none,
    plain_srun,  // starts tasks that know nothing of each other
    open_mpi,
    hydra,  // the mpiexec of MPICH and its relatives
    pmi,    // any other that offers PMIx or PMI, such as srun --mpi=pmix
  };

  Launcher launcher = Launcher::none;
  int copies = 0;            // processes that were started together; 0 if the launcher does not say
  int copy = 0;              // which of them this is
  bool on_one_host = false;  // whether they are known to share a host

  // With MINLAT_MPI=0 in the environment, the process is on its own.
  static Launch from_environment();

  // Whether the launcher started other copies too, or may have.
  bool has_company() const { return launcher != Launcher::none && copies != 1; }
  // MPI_Init takes longer than many a whole run, so a lone process goes without.
  bool needs_mpi() const { return has_company() && launcher != Launcher::plain_srun; }
};

// The value of an environment variable that holds a whole number, or else `otherwise`.
int environment_number(const char* name, int otherwise);

}  // namespace minlat
