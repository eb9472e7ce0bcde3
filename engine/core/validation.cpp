#include "engine/core/validation.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engine/core/errors.hpp"

namespace minlat {

void require_size(std::string_view name, std::size_t size, std::size_t expected) {
  if (size != expected) throw InputError(fmt::format("{} has {} entries, not {}", name, size, expected));
}

void require_finite(std::string_view name, std::span<const double> values) {
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (std::isfinite(values[index])) continue;
    throw InputError(fmt::format("{}[{}] must be a finite number, not {}", name, index, values[index]));
  }
}

void require_not_negative(std::string_view name, std::span<const double> values) {
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (std::isfinite(values[index]) && values[index] >= 0) continue;
    require_not_negative(fmt::format("{}[{}]", name, index), values[index]);
  }
}

void require_not_negative(std::string_view name, double value) {
  if (std::isfinite(value) && value >= 0) return;
  throw InputError(fmt::format("{} must be a finite number of at least 0, not {}", name, value));
}

}  // namespace minlat
