#pragma once

#include "engine/core/work.hpp"
#include "engine/routing/search/path/path_problem.hpp"

namespace minlat::search {

// An improvement is the outcome of searching one contracted route.
struct Improvement {
  Order order;  // no worse than the given one
  Work work = 0;
};

// Improves a contracted route by a descent, and then by iterated local search or, with enough `work`, by a
// population.
Improvement improve(const Instance& instance, const ContractedRoute& contracted, Work work,
                    std::uint64_t seed, const Cancel& cancel);

// The work of making a contracted route of `size` nodes ready for that.
Work set_up_work(int size);

}  // namespace minlat::search
