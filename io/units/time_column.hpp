#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/text/remarks.hpp"
#include "io/units/time_scale.hpp"
#include "io/units/units.hpp"

namespace minlat {

// A time column holds times as a file writes them. What they come to is known only when all files are read.
struct TimeColumn {
  enum class Meaning : std::uint8_t { duration, available, until, release, deadline };
  // A day is a date without an hour.
  enum class Form : std::uint8_t { number, duration, time_of_day, day, date };

  struct Cell {
    Form form = Form::number;
    std::optional<int> offset = std::nullopt;
    std::uint32_t line = 0;

    bool is_moment() const { return form >= Form::time_of_day; }
    bool has_date() const { return form >= Form::day; }
  };

  Meaning meaning = Meaning::duration;
  std::string file{}, name{};
  std::size_t table = 0;                                  // the same for the columns of one table
  std::optional<MeasureUnit> header_unit = std::nullopt;  // of the plain numbers
  std::vector<double> values{};                           // any form but a number is in seconds
  std::vector<Cell> cells{};                              // may end early; the rest are numbers
  std::vector<MeasureUnit> cell_units{};                  // each once
  std::size_t first_line = 1;                             // that is not a number, if there is one
  bool has_padded_number = false;                         // such as 0800

  Cell cell(std::size_t row) const { return row < cells.size() ? cells[row] : Cell(); }
  bool is_limit() const { return meaning == Meaning::until || meaning == Meaning::deadline; }
  // An empty cell is 0 or infinite, whatever the unit.
  static bool is_given(double number) { return number != 0 && std::isfinite(number); }

  // These say "FILE: column NAME" and then the rest. A `line` of 0 stands for the first.
  void note(Remarks& remarks, const std::string& reading) const;
  void doubt(Remarks& remarks, const std::string& cause, std::size_t line = 0) const;
};

using TimeColumns = std::span<TimeColumn* const>;

// What the flags and the travel times say about time.
struct TimeSettings {
  std::optional<MeasureUnit> unit;
  bool is_stated = false;
  std::optional<WallTime> start;
  std::optional<std::string> zone = std::nullopt;
  bool takes_unit_from_durations = false;  // if they all have one, as for jobs
  bool has_bare_distances = false;         // without any unit, so that a number is only a number

  // How to give the problem a unit of time.
  std::string_view advice_on_unit() const {
    return takes_unit_from_durations ? "name one with --time-unit"
                                     : "give --speed with a unit, such as 45km/h, or --time-unit";
  }
};

// Turns every value into a number of the problem's unit of time, counted from its start. Only a release may
// then be negative. After a doubt, the values mean nothing.
TimeScale settle_times(TimeColumns columns, TimeSettings settings, Remarks& remarks);

}  // namespace minlat
