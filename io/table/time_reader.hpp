#pragma once

#include "io/table/table.hpp"
#include "io/units/time_column.hpp"

namespace minlat {

// A time reader appends the cells of one column to a TimeColumn.
class TimeReader {
 public:
  // An empty cell is `otherwise`, or an error if there is none.
  TimeReader(Table& table, Column column, TimeColumn::Meaning meaning, std::optional<double> otherwise);

  // Whether every cell of the column is a time, or else the first that is not.
  std::optional<std::string> first_misfit();
  void read_row();
  // `source` is that of the table, and gets any warning.
  TimeColumn take(Source& source) &&;

 private:
  bool read_text(std::string_view cell);
  bool read_duration(std::string_view cell);
  std::optional<WallTime> moment_in(std::string_view cell);
  void append(double seconds, TimeColumn::Form form);

  Table* table_;
  Column column_;
  std::optional<double> otherwise_;
  TimeColumn times_;
  std::optional<DateOrder> order_;
  bool has_looked_for_order_ = false;
  std::string short_clock_;  // a duration such as 1:30
};

}  // namespace minlat
