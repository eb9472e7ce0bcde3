#pragma once

#include "io/table/columns.hpp"
#include "io/units/time_column.hpp"

namespace minlat {

// A time reader appends the cells of one column to a TimeColumn.
class TimeReader {
 public:
  // Of a column of spans, it reads the end that has this meaning.
  TimeReader(Columns& columns, Column column, TimeColumn::Meaning meaning, bool has_spans = false);

  // Fails if the cell, which is that of the table's present row, holds no time.
  void read(std::string_view cell);
  void append(double number) { times_.values.push_back(number); }
  TimeColumn take() &&;

 private:
  std::string_view own_end(std::string_view span) const;
  bool read_moment(std::string_view cell);
  bool read_duration(std::string_view cell);
  std::optional<WallTime> moment_in(std::string_view cell);
  void append(double seconds, TimeColumn::Form form, std::optional<int> offset);

  Table* table_;
  Source* source_;
  Column column_;
  bool has_spans_;
  bool is_in_utc_;  // by its heading
  TimeColumn times_;
  std::optional<DateOrder> order_;
  bool has_looked_for_order_ = false;
  std::string short_clock_;  // a duration such as 1:30
};

}  // namespace minlat
