#include "io/table/time_reader.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {

TimeReader::TimeReader(Columns& columns, Column column, TimeColumn::Meaning meaning, bool has_spans)
    : table_(&columns.table()),
      source_(&columns.source()),
      column_(column),
      has_spans_(has_spans),
      times_{meaning, source_->name, table_->name(column), columns.number()} {
  const Heading& heading = table_->heading(column);
  is_in_utc_ = heading.unit == "utc" || heading.key.ends_with("utc");
  times_.header_unit = unit_named(heading.unit, MeasureUnit::Kind::time);
  // As in "Hours on site".
  for (const std::string& word : heading.words) {
    if (!times_.header_unit && meaning == TimeColumn::Meaning::duration && word.size() > 1)
      times_.header_unit = unit_named(word, MeasureUnit::Kind::time);
  }
  times_.first_line = source_->original_line(table_->header_line());
}

std::string_view TimeReader::own_end(std::string_view span) const {
  const auto ends = ends_of_span(span);
  if (!ends)
    table_->fail(column_, fmt::format("{} is not one span of time like 08:00-10:00; minlat keeps only one",
                                      in_quotes(span)));
  const bool is_opening =
      times_.meaning == TimeColumn::Meaning::release || times_.meaning == TimeColumn::Meaning::available;
  return is_opening ? ends->first : ends->second;
}

void TimeReader::read(std::string_view cell) {
  constexpr std::size_t clock_digits = 4;
  const bool is_duration = times_.meaning == TimeColumn::Meaning::duration;
  if (has_spans_) cell = own_end(cell);
  times_.has_padded_number |= cell.size() == clock_digits && cell.front() == '0' && is_digits(cell);
  if (const std::optional<double> number = has_spans_ ? parse_number(cell) : std::nullopt;
      number && *number >= 0)
    return append(*number > limits::magnitude ? HUGE_VAL : *number);
  if (!has_spans_ && (cell.empty() || is_digits(cell) || spelled_number(cell).exists()))
    return append(table_->amount(column_));
  if ((!is_duration && read_moment(cell)) || read_duration(cell)) return;
  const std::string cause =
      is_duration          ? "is not a finite number, nor a time like 45 min or 0:45:00"
      : any_moment(cell)   ? "may have the day or the month first; write it like 2025-03-01"
      : ends_of_span(cell) ? "is a span of time; call such a column \"window\", or for crews \"shift\""
                           : "is not a finite number, nor a time like 08:30 or 2025-03-01T08:30";
  table_->fail(column_, in_quotes(cell) + " " + cause);
}

bool TimeReader::read_moment(std::string_view cell) {
  using enum TimeColumn::Form;
  const std::optional<WallTime> time = moment_in(cell);
  if (!time) return false;
  append(time->seconds,
         !time->has_date    ? time_of_day
         : names_hour(cell) ? date
                            : day,
         is_in_utc_ && !time->offset ? 0 : time->offset);
  return true;
}

bool TimeReader::read_duration(std::string_view cell) {
  std::optional<double> seconds = parse_duration(cell);
  if (!seconds || *seconds < 0) return false;
  if (std::ranges::count(cell, ':') == 1) {
    const std::string& format = table_->heading(column_).unit;
    if (format.starts_with('m') && format.find(':') != std::string::npos) {
      *seconds /= minute_unit.size;
    } else if (times_.header_unit && times_.header_unit->size <= minute_unit.size) {
      table_->fail(column_, fmt::format("{} may be hours and minutes, or minutes and seconds; write H:MM:SS",
                                        in_quotes(cell)));
    } else if (format.find(':') == std::string::npos && !times_.header_unit) {
      short_clock_ = cell;
    }
  }
  const std::optional<Quantity> quantity = parse_quantity(cell, MeasureUnit::Kind::time);
  const MeasureUnit unit = quantity ? quantity->unit : minute_unit;
  if (std::ranges::count(times_.cell_units, unit) == 0) times_.cell_units.push_back(unit);
  append(*seconds, TimeColumn::Form::duration, std::nullopt);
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

void TimeReader::append(double seconds, TimeColumn::Form form, std::optional<int> offset) {
  const std::size_t line = source_->original_line(table_->line());
  if (times_.cells.empty()) times_.first_line = line;
  times_.cells.resize(times_.values.size());
  times_.cells.push_back({form, offset, static_cast<std::uint32_t>(line)});
  times_.values.push_back(seconds);
}

TimeColumn TimeReader::take() && {
  if (!short_clock_.empty())
    times_.note(source_->remarks,
                fmt::format("holds hours and minutes, such as {}", in_quotes(short_clock_)));
  return std::move(times_);
}

}  // namespace minlat
