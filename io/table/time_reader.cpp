#include "io/table/time_reader.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {

TimeReader::TimeReader(Table& table, Column column, TimeColumn::Meaning meaning,
                       std::optional<double> otherwise)
    : table_(&table),
      column_(column),
      otherwise_(otherwise),
      times_{meaning, table.source().name, table.name(column)} {
  const Heading& heading = table.heading(column);
  times_.header_unit = unit_named(heading.unit.empty() ? heading.key : heading.unit, MeasureUnit::Kind::time);
}

std::optional<std::string> TimeReader::first_misfit() {
  TimeReader trial = *this;
  for (CsvRows row = table_->rows(); row.next();) {
    const std::string_view cell = row[column_];
    if (!cell.empty() && !spelled_number(cell).exists() && !trial.read_text(cell)) return std::string(cell);
  }
  return std::nullopt;
}

void TimeReader::read_row() {
  const std::string_view cell = table_->text(column_);
  if (cell.empty() || is_digits(cell) || spelled_number(cell).exists()) {
    times_.values.push_back(otherwise_ ? table_->amount(column_, *otherwise_) : table_->amount(column_));
  } else if (!read_text(cell)) {
    if (parse_wall_time(cell, DateOrder::day_first) && times_.meaning != TimeColumn::Meaning::duration)
      table_->fail(column_, fmt::format("{} may have the day or the month first; write it like 2025-03-01",
                                        in_quotes(cell)));
    table_->fail(column_,
                 fmt::format("{} is not a finite number, nor a time like {}", in_quotes(cell),
                             times_.meaning == TimeColumn::Meaning::duration ? "45 min or 0:45:00"
                                                                             : "08:30 or 2025-03-01T08:30"));
  }
}

bool TimeReader::read_text(std::string_view cell) {
  using enum TimeColumn::Form;
  const std::optional<WallTime> time =
      times_.meaning == TimeColumn::Meaning::duration ? std::nullopt : moment_in(cell);
  if (!time) return read_duration(cell);
  if (!times_.offset) times_.offset = time->offset;
  append(time->seconds - time->offset.value_or(0), time->offset
                                                       ? (time->has_date ? zoned_date : zoned_time_of_day)
                                                       : (time->has_date ? date : time_of_day));
  return true;
}

bool TimeReader::read_duration(std::string_view cell) {
  std::optional<double> seconds = parse_duration(cell);
  if (!seconds || *seconds < 0) return false;
  if (std::ranges::count(cell, ':') == 1) {
    const std::string& format = table_->heading(column_).unit;
    if (format.starts_with('m') && format.find(':') != std::string::npos) *seconds /= minute_unit.size;
    if (format.find(':') == std::string::npos && !format.starts_with('h')) short_clock_ = cell;
  }
  const std::optional<Quantity> quantity = parse_quantity(cell, MeasureUnit::Kind::time);
  const MeasureUnit unit = quantity ? quantity->unit : minute_unit;
  if (std::ranges::count(times_.cell_units, unit) == 0) times_.cell_units.push_back(unit);
  append(*seconds, TimeColumn::Form::duration);
  return true;
}

// Where 3/1/2025 could be either day, a date in the same column that can be read in only one way decides.
std::optional<WallTime> TimeReader::moment_in(std::string_view cell) {
  if (is_digits(cell.substr(0, 4))) return parse_wall_time(cell);
  if (!std::exchange(has_looked_for_order_, true)) {
    for (CsvRows row = table_->rows(); !order_ && row.next();) {
      const bool day_first = parse_wall_time(row[column_], DateOrder::day_first).has_value();
      if (day_first != parse_wall_time(row[column_], DateOrder::month_first).has_value())
        order_ = day_first ? DateOrder::day_first : DateOrder::month_first;
    }
  }
  return order_ ? parse_wall_time(cell, *order_) : parse_wall_time(cell);
}

void TimeReader::append(double seconds, TimeColumn::Form form) {
  if (times_.forms.empty()) times_.first_line = table_->source().original_line(table_->line());
  times_.forms.resize(times_.values.size(), TimeColumn::Form::number);
  times_.forms.push_back(form);
  times_.values.push_back(seconds);
}

TimeColumn TimeReader::take(Source& source) && {
  if (!short_clock_.empty())
    source.warn(fmt::format("column {}: {} is read as hours and minutes; to be sure, write H:MM:SS",
                            in_quotes(times_.name), in_quotes(short_clock_)));
  return std::move(times_);
}

}  // namespace minlat
