#include "io/units/time_zone.hpp"

#include <date/tz.h>

#include "io/units/moment.hpp"

namespace minlat {

std::optional<TimeZone> TimeZone::named(const std::string& name) {
  TimeZone zone;
  try {
    zone.zone_ = date::locate_zone(name);
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
  return zone;
}

int TimeZone::offset_at(double utc) const {
  if (zone_ == nullptr) return offset_;
  return static_cast<int>(
      zone_->get_info(date::sys_seconds(std::chrono::seconds(calendar_seconds(utc)))).offset.count());
}

std::optional<double> TimeZone::to_utc(double local) const {
  if (zone_ == nullptr) return local - offset_;
  const date::local_info info =
      zone_->get_info(date::local_seconds(std::chrono::seconds(calendar_seconds(local))));
  if (info.result != date::local_info::unique) return std::nullopt;
  return local - static_cast<double>(info.first.offset.count());
}

}  // namespace minlat
