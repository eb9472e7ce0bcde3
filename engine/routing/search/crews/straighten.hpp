#pragma once

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/search/crews/cell.hpp"

namespace minlat::crews {

Work straighten(const Instance& instance, Stint& stint, Work work, Random& random, const Cancel& cancel);

}  // namespace minlat::crews
