#pragma once

#include "engine/bounds/earliest.hpp"

namespace minlat::bounds {

// A bound for every instance, from each stop's earliest completion and its shortest way in.
double simple_bound(const Instance& instance, const Earliest& earliest);

}  // namespace minlat::bounds
