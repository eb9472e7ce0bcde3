#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"

namespace minlat {

// Returns the distance that is covered in one unit of time. If the speed or the distances have a unit, that
// also settles the unit of time, which on roads is minutes unless --time-unit says otherwise. It doubts
// distances whose unit does not suit the speed or the `columns`. Throws UsageError if the flags contradict
// the file.
double settle_speed(const Speed& speed, const Sites& sites, bool on_roads, TimeColumns columns,
                    TimeSettings& times, Source& source);

// As the summary shows it: "45 km/h".
std::string speed_in_words(const Speed& speed);

}  // namespace minlat
