#pragma once

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/world.hpp"
#include "cluster/resources/memory.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

// The threads of every rank, as the root sees them. One thread has the world to itself for as long as the
// executor exists, and hands out units as ranks become free. The other side is in serve.hpp.
//
// There is an allotment for each rank. The root's may have no threads.
std::unique_ptr<Executor> rank_executor(World& world, const Catalogue& catalogue, Subject subject,
                                        Cancel& cancel, const std::vector<Allotment>& allotments);

}  // namespace minlat
