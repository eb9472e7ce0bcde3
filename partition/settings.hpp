#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "engine/oracles/oracle_options.hpp"

namespace minlat {

// The choices that shape a run's units. A checkpoint keeps them.
struct Settings {
  std::uint64_t seed = 1;
  int width = 1;  // units in a round
  bool improve = true;
  bool scheme = true;
  bool bound = true;
  std::optional<double> epsilon;

  bool exhaustive = false;
  std::optional<double> delta;
  std::optional<int> segments;
  std::string oracle;  // empty for the best that applies
  OracleOptions oracle_options;

  void fields(auto&& field) {
    field("seed", seed);
    field("width", width);
    field("improve", improve);
    field("scheme", scheme);
    field("bound", bound);
    field("epsilon", epsilon);
    field("exhaustive", exhaustive);
    field("delta", delta);
    field("segments", segments);
    field("oracle", oracle);
    field("oracle_options", oracle_options);
  }
};

}  // namespace minlat
