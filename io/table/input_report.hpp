#pragma once

#include <string>
#include <vector>

#include "io/units/time_scale.hpp"

namespace minlat {

// An input report says how the files of a problem were read.
struct InputReport {
  std::vector<std::string> roles, used;  // side by side: a role, and the column that has it
  std::vector<std::string> ignored;
  std::vector<std::string> readings;  // see Remarks
  std::string speed;                  // as it was given
  std::string roads;                  // their file and closures, in words, or empty
  TimeScale times;
};

}  // namespace minlat
