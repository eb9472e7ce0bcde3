#include "engine/ptas/oracles/meter.hpp"

#include <fmt/format.h>

#include "engine/core/errors.hpp"

namespace minlat {

void Meter::refuse_memory() const {
  throw UsageError(fmt::format(
      "the oracle would pass its memory limit of {} MiB, and has no answer: raise `memory_limit`, or ask for "
      "fewer stops or segments (for a tree, `rounding_loss` saves memory too)",
      memory_limit_));
}

}  // namespace minlat
