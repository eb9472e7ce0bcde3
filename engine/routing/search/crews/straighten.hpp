#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/search/crews/cell.hpp"

namespace minlat::crews {

// Annealing gets shorter stints right by itself, and the matrix of a longer one would be too large.
inline bool is_worth_straightening(std::ptrdiff_t stops) { return stops >= 30 && stops <= 3000; }

// Gives a long stint a descent by the search for one route, which sees all of it and is far quicker at that
// than annealing. The stint stays as it is if it may have to wait, or would be late. Returns the work done.
Work straighten(const Instance& instance, Stint& stint, Random& random, const Cancel& cancel);

}  // namespace minlat::crews
