#pragma once

#include "io/units/time_column.hpp"

namespace minlat {

// Turns the columns whose plain numbers are moments into those: Unix times, dates such as 20250130, a
// spreadsheet's dates, and clock times such as 0800. Where the numbers may be either, that is a doubt.
void read_numbered_moments(TimeColumns columns, const TimeSettings& settings, Remarks& remarks);

// Seconds or milliseconds since 1970, if they lie between the years 2001 and 2065.
std::optional<WallTime> unix_time(double number);

}  // namespace minlat
