#pragma once

#include <optional>
#include <string>

#include "io/units/moment.hpp"

namespace minlat {

// A time scale says what a problem's times mean, as far as its input tells.
struct TimeScale {
  std::string unit;               // a symbol, or empty
  double unit_seconds = 0;        // 0 without a unit
  bool is_stated = false;         // by a flag or by the cells, and not just implied by the format
  std::optional<WallTime> start;  // time 0
  std::optional<std::string> zone = std::nullopt;  // of the clocks, such as America/Chicago

  // " min", or nothing.
  std::string suffix() const { return unit.empty() ? "" : " " + unit; }
  // " (min)", or nothing.
  std::string in_brackets() const { return unit.empty() ? "" : " (" + unit + ")"; }
  // The clock at `time`, or nothing without a start.
  std::string clock_at(double time) const;
  // The same to the minute, as people say it: "08:45", and "08:45 +1" on the next day.
  std::string hour_at(double time) const;
  // ", time 0 is 08:00:00", or nothing.
  std::string start_remark() const { return start ? ", time 0 is " + clock_at(0) : ""; }
};

}  // namespace minlat
