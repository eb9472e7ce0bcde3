#pragma once

#include <memory>
#include <optional>
#include <string>

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/world.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// The workers of a run, and what there is to say about them.
struct Deployment {
  std::unique_ptr<Executor> executor;
  int threads = 1;  // the most in any rank
  std::optional<std::string> note;
  std::optional<double> spare_memory;  // in bytes over all ranks, if any has a limit
};

// Puts every rank to work on `subject`, with `threads` each or else its share of the cores and
// of the memory. Throws MemoryError if that is too little.
// The root may call this again once the executor is gone.
Deployment deploy(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                  std::optional<int> threads);

}  // namespace minlat
