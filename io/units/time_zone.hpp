#pragma once

#include <optional>
#include <string>

namespace date {
class time_zone;  // NOLINT(readability-identifier-naming): the library's, whose header is slow to compile
}

namespace minlat {

// A zone of the system's database, or a fixed offset. All times are in seconds.
class TimeZone {
 public:
  explicit TimeZone(int offset = 0) : offset_(offset) {}
  // Such as America/Chicago.
  static std::optional<TimeZone> named(const std::string& name);

  int offset_at(double utc) const;
  // Nothing if the clocks skip that time, or show it twice.
  std::optional<double> to_utc(double local) const;

 private:
  const date::time_zone* zone_ = nullptr;
  int offset_;
};

}  // namespace minlat
