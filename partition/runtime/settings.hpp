#pragma once

#include "engine/ptas/scheme_settings.hpp"

namespace minlat {

// This is enough for the whole segment relaxation at a million stops.
inline constexpr int default_bound_memory = 8192;

// The choices that shape a run's units. A checkpoint keeps them.
struct Settings : SchemeSettings {
  int width = 1;  // units in a round
  bool improve = true;
  bool bound = true;
  int bound_memory = default_bound_memory;  // in MiB
  // The bytes that the cgroups of this process and its ranks leave, if they have limits. No checkpoint keeps
  // it.
  std::optional<double> spare_memory{};

  void fields(auto&& field) {
    field("seed", seed);
    field("width", width);
    field("improve", improve);
    field("scheme", scheme);
    field("bound", bound);
    field("bound_memory", bound_memory);
    field("epsilon", epsilon);
    field("exhaustive", exhaustive);
    field("delta", delta);
    field("segments", segments);
    field("oracle", oracle);
    field("oracle_options", oracle_options);
  }
};

}  // namespace minlat
