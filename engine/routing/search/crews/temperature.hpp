#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "engine/core/random.hpp"

namespace minlat::crews {

// 2^exponent to within 6%, with the same bits on every processor.
inline double about_exp2(double exponent) {
  const double whole = std::floor(exponent);
  return std::ldexp(1 + exponent - whole, static_cast<int>(whole));
}

// A temperature, as a length of time. A leg costs its time for each unit of weight behind it, so the loss
// that a change may bring is scaled by the weight behind the place of that change.
struct Temperature {
  double time = 0;
  double least_weight = 0;  // keeps the ends of routes from freezing

  double allowance(double weight_behind, Random& random) const {
    // The bits of a double are about its logarithm, which makes this an exponential variate.
    const auto bits = std::bit_cast<std::int64_t>(1.0) - std::bit_cast<std::int64_t>(1 - random.fraction());
    return time * (weight_behind + least_weight) * static_cast<double>(bits) * 0x1p-52;
  }
};

}  // namespace minlat::crews
