#pragma once

#include "io/table/columns.hpp"
#include "io/units/units.hpp"

namespace minlat {

// A length reader reads lengths or travel times whose unit stands in the cell, in a column of units or in the
// header. It converts them to the first unit that it meets, and clock times to minutes.
class LengthReader {
 public:
  // Of a table with both, it reads the one that the user chose, or else the times if `prefers_times`.
  LengthReader(Columns& columns, bool prefers_times);

  Column column() const { return column_; }
  bool reads_times() const { return role_ == Role::time; }
  double read_row();
  std::optional<MeasureUnit> unit() const { return unit_; }
  // Whether any cell has a unit of its own.
  bool has_cell_units() const { return has_cell_units_; }

 private:
  Quantity quantity_in_row();

  Table& table_;
  Role role_;
  Column column_;
  MeasureUnit::Kind kind_;
  std::optional<Column> units_column_;
  std::optional<MeasureUnit> header_unit_, unit_;
  bool has_cell_units_ = false, has_bare_numbers_ = false;
};

}  // namespace minlat
