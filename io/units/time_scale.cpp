#include "io/units/time_scale.hpp"

#include "io/units/time_zone.hpp"

namespace minlat {
namespace {

// The clocks may have changed since the start.
WallTime wall_time_at(const TimeScale& scale, const WallTime& start, double time) {
  const double seconds = start.seconds + time * scale.unit_seconds;
  const std::optional<TimeZone> zone = scale.zone ? TimeZone::named(*scale.zone) : std::nullopt;
  if (!zone || !start.offset) return {seconds, start.has_date, start.offset};
  const int offset = zone->offset_at(seconds - *start.offset);
  return {seconds - *start.offset + offset, true, offset};
}

}  // namespace

std::string TimeScale::clock_at(double time) const {
  return start ? to_text(wall_time_at(*this, *start, time)) : "";
}

std::string TimeScale::hour_at(double time) const {
  return start ? hour_and_minute(*start, wall_time_at(*this, *start, time).seconds - start->seconds) : "";
}

}  // namespace minlat
