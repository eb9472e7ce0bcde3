#include "engine/bounds/certificate.hpp"

#include <fmt/core.h>

#include "engine/bounds/interval_dp.hpp"
#include "engine/bounds/precision.hpp"
#include "engine/bounds/simple_bound.hpp"
#include "engine/bounds/subset_dp.hpp"

namespace minlat {
namespace {

using namespace bounds;

struct Recomputed {
  double bound;
  std::string source;
};

Recomputed recompute(const Instance& instance, const Certificate& certificate) {
  const Cancel never;
  switch (certificate.method) {
    case BoundMethod::none:
      break;
    case BoundMethod::simple:
      return {simple_bound(instance, Earliest(instance, never)), "the earliest arrivals"};
    case BoundMethod::subsets:
      return {solve_by_subsets(instance, never).bound, "the dynamic program over subsets"};
    case BoundMethod::intervals:
      return {solve_by_intervals(instance, never).bound, "the dynamic program over intervals"};
  }
  return {0, "an empty certificate"};
}

}  // namespace

BoundVerdict check_bound(const Instance& instance, const Certificate& certificate, double claimed) {
  const auto [bound, source] = recompute(instance, certificate);
  if (claimed * (1 - 2 * optimality_tolerance) <= bound) {
    return {true, fmt::format("the lower bound {} was recomputed in full from {}", claimed, source)};
  }
  return {false,
          fmt::format("the lower bound {} is not proven: only {} follows from {}", claimed, bound, source)};
}

}  // namespace minlat
