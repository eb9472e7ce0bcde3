#pragma once

#include "io/routing/read/assembly/selection.hpp"

namespace minlat {

// The cells of a stop's columns `skill` and `crew`, and where the second stands.
struct StopNeeds {
  std::string_view skills, crew;
  const std::string* file = nullptr;
  std::size_t line = 0;
};

// Gives a problem the crews of `fleet`, whose times are settled, and its stops their `needs`, which are by
// node or empty. Each need becomes a Skill that exactly the crews who may serve the stop have.
void staff(Problem& problem, const Fleet& fleet, const Selection& selection,
           const std::vector<StopNeeds>& needs, std::vector<std::string>& warnings);

}  // namespace minlat
