#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/units/time_scale.hpp"
#include "io/units/units.hpp"

namespace minlat {

// A time column holds times as a file writes them. What they come to is known only when all files are read.
struct TimeColumn {
  enum class Meaning : std::uint8_t { duration, available, release, limit };
  enum class Form : std::uint8_t { number, duration, time_of_day, date, zoned_time_of_day, zoned_date };

  Meaning meaning = Meaning::duration;
  std::string file{}, name{};
  std::optional<MeasureUnit> header_unit = std::nullopt;  // of the plain numbers
  std::vector<double> values{};              // any form but a number is in seconds, and in UTC if zoned
  std::vector<Form> forms{};                 // may end early; the rest are numbers
  std::vector<MeasureUnit> cell_units{};     // each once
  std::optional<int> offset = std::nullopt;  // of the first zoned cell
  bool may_be_dropped = false;               // with a warning, if its times cannot be converted
  std::size_t first_line = 0;                // that is not a number

  Form form_of(std::size_t row) const { return row < forms.size() ? forms[row] : Form::number; }
};

// What the flags and the travel times say about time.
struct TimeSettings {
  std::optional<MeasureUnit> unit;
  bool is_stated = false;
  std::optional<WallTime> start;
  bool takes_unit_from_durations = false;  // if they all have one, as for jobs
};

// Turns every value into a number of the problem's unit of time, counted from its start. Throws InputError if
// that takes a unit or a start which is not known.
TimeScale settle_times(const std::vector<TimeColumn*>& columns, TimeSettings settings,
                       std::vector<std::string>& warnings);

}  // namespace minlat
