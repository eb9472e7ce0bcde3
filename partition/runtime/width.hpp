#pragma once

#include <optional>
#include <string>

#include "partition/runtime/run.hpp"

// The width is the number of units in a round.
namespace minlat {

// The width that a run gets by default. With an effort it depends on the problem alone, so that the run can
// be repeated on any workers.
int default_width(const Run& run, int workers);

// A width that the run can afford, and why it is less than the one that was asked for, if it is.
struct AffordableWidth {
  int width = 1;
  std::optional<std::string> note{};
};

AffordableWidth affordable_width(const Run& run, int wanted, int workers);

}  // namespace minlat
