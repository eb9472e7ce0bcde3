#pragma once

#include "io/table/columns.hpp"
#include "io/units/units.hpp"

namespace minlat {

// These are the columns that give a row's place: x and y, a latitude and a longitude, or one column for both.
class PlaceColumns {
 public:
  struct Place {
    double x = 0, y = 0;  // on the globe, x is the longitude
  };

  static bool are_in(const Table& table, const Reading& reading);
  // The table must have them.
  explicit PlaceColumns(Columns& columns);

  bool on_globe() const { return on_globe_; }
  // Of x and y, if their header has one.
  std::optional<MeasureUnit> unit() const { return unit_; }
  Column last() const { return std::max(across_, up_); }

  bool is_blank() const { return table_.text(across_).empty() && table_.text(up_).empty(); }
  Place read_row() const;

 private:
  void claim_single_column(Columns& columns);

  Table& table_;
  Column across_ = 0, up_ = 0;
  bool on_globe_ = false;
  bool is_latitude_first_ = false;  // in a single column
  std::optional<MeasureUnit> unit_;
  double up_factor_ = 1;
};

}  // namespace minlat
