#include "io/units/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/core/errors.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"
#include "io/units/clock.hpp"
#include "io/units/numbered_moments.hpp"

namespace minlat {
namespace {

std::vector<MeasureUnit> units_in(const TimeColumn& column) {
  std::vector<MeasureUnit> units = column.cell_units;
  if (column.header_unit) units.push_back(*column.header_unit);
  return units;
}

std::optional<MeasureUnit> common_unit(TimeColumns columns) {
  std::optional<MeasureUnit> common;
  for (const TimeColumn* column : columns) {
    if (column->meaning != TimeColumn::Meaning::duration) continue;
    for (const MeasureUnit& unit : units_in(*column)) {
      if (unit != common.value_or(unit)) return std::nullopt;
      common = unit;
    }
  }
  return common;
}

// Without a unit, numbers stay as they are. That will do only if there are no other forms and all headers
// agree.
void require_plain(TimeColumns columns, const TimeSettings& settings, Remarks& remarks) {
  const std::string lack = fmt::format("the problem has no unit of time; {}", settings.advice_on_unit());
  const TimeColumn* with_unit = nullptr;
  for (const TimeColumn* column : columns) {
    if (!column->cells.empty()) {
      column->doubt(remarks, "it holds clock times, dates or units, but " + lack);
    } else if (column->header_unit) {
      if (with_unit != nullptr && with_unit->header_unit != column->header_unit)
        column->doubt(remarks,
                      fmt::format("its unit is not that of column {}, and {}", with_unit->name, lack));
      with_unit = column;
    }
  }
  if (settings.start)
    throw UsageError(fmt::format("--start needs a unit of time: {}", settings.advice_on_unit()));
}

// In a project plan a day has 8 hours or 24, and a week 5 days or 7.
void doubt_working_days(TimeColumns columns, Remarks& remarks) {
  std::set<double> scales;
  for (const TimeColumn* column : columns) {
    for (const MeasureUnit& unit : units_in(*column))
      scales.insert(unit.size >= day_unit.size ? unit.size : 0);
    if (scales.size() > 1)
      return column->doubt(
          remarks,
          "hours, days or weeks are mixed, and these may be working days or whole ones; write "
          "all times in one unit");
  }
}

void doubt_plain_numbers(const TimeColumn& column, const MeasureUnit& unit, Remarks& remarks) {
  bool has_numbers = false;
  for (std::size_t row = 0; row < column.values.size() && !column.cells.empty(); ++row) {
    // An export may write 0 for no limit.
    const bool is_zero_limit = column.values[row] == 0 && column.is_limit();
    has_numbers |= column.cell(row).form == TimeColumn::Form::number &&
                   (TimeColumn::is_given(column.values[row]) || is_zero_limit);
  }
  if (!has_numbers) return;
  if (std::ranges::any_of(column.cells, &TimeColumn::Cell::is_moment)) {
    column.doubt(remarks, "it mixes clock times with plain numbers; write all in one way");
  } else if (!column.header_unit && column.cell_units != std::vector{unit}) {
    column.doubt(remarks,
                 fmt::format("it mixes units with plain numbers; head it like \"{} ({})\" to give theirs",
                             column.name, column.cell_units.front().symbol));
  }
}

void convert(TimeColumn& column, const MeasureUnit& unit, Remarks& remarks) {
  const MeasureUnit of_numbers = column.header_unit.value_or(unit);
  bool is_beyond_limit = false;
  for (std::size_t row = 0; row < column.values.size(); ++row) {
    double& value = column.values[row];
    if (column.cell(row).form != TimeColumn::Form::number) {
      value = (column.meaning == TimeColumn::Meaning::release ? value : std::max(0.0, value)) / unit.size;
    } else if (of_numbers != unit) {
      value = value * of_numbers.size / unit.size;
    }
    is_beyond_limit |= std::isfinite(value) && value > limits::magnitude;
  }
  if (is_beyond_limit)
    column.doubt(remarks, fmt::format("a time is beyond the limit of {:g}", limits::magnitude));
}

}  // namespace

void TimeColumn::note(Remarks& remarks, const std::string& reading) const {
  remarks.note(file, fmt::format("column {} {}", in_quotes(name), reading));
}

void TimeColumn::doubt(Remarks& remarks, const std::string& cause, std::size_t line) const {
  remarks.doubt(file, line == 0 ? first_line : line, fmt::format("column {}: {}", name, cause));
}

TimeScale settle_times(TimeColumns columns, TimeSettings settings, Remarks& remarks) {
  if (!settings.unit && settings.takes_unit_from_durations) settings.unit = common_unit(columns);
  read_numbered_moments(columns, settings, remarks);
  if (!settings.unit) {
    require_plain(columns, settings, remarks);
    return {};
  }
  const MeasureUnit unit = *settings.unit;
  if (settings.takes_unit_from_durations) doubt_working_days(columns, remarks);
  for (const TimeColumn* column : columns) doubt_plain_numbers(*column, unit, remarks);
  const bool has_other_forms =
      std::ranges::any_of(columns, [](const TimeColumn* column) { return !column->cells.empty(); });
  const TimeScale scale{std::string(unit.symbol), unit.size,
                        settings.is_stated || settings.start || has_other_forms,
                        count_from_start(columns, settings, remarks), settings.zone};
  for (TimeColumn* column : columns) convert(*column, unit, remarks);
  return scale;
}

}  // namespace minlat
