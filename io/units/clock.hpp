#pragma once

#include "io/units/time_column.hpp"

namespace minlat {

// Finds time 0, if the problem has a clock, and turns every moment into the seconds since then. A time
// without a date gets its day, and one without an offset its zone. docs/tables.md has the rules.
std::optional<WallTime> count_from_start(TimeColumns columns, const TimeSettings& settings, Remarks& remarks);

}  // namespace minlat
