#pragma once

#include "io/table/columns.hpp"
#include "io/table/point_column.hpp"
#include "io/units/units.hpp"

namespace minlat {

// These are the columns that give a row's place: x and y, a latitude and a longitude, or one column for both.
class PlaceColumns {
 public:
  using Place = PointColumn::Place;

  // Keeps one of these ways among the settled columns. It is the globe, unless `prefers_plane` or the user
  // says otherwise.
  static std::optional<PlaceColumns> choose(Columns& columns, bool prefers_plane);

  bool on_globe() const { return on_globe_; }
  // Of x and y, if their header has one.
  std::optional<MeasureUnit> unit() const { return unit_; }
  Column last() const { return std::max(across_, up_); }

  bool is_blank() const {
    return minlat::is_blank(table_->text(across_)) && minlat::is_blank(table_->text(up_));
  }
  Place read_row() const;

 private:
  PlaceColumns(Columns& columns, Role across, Role up, bool prefers_plane);

  Table* table_;
  Column across_, up_;
  bool on_globe_;
  std::optional<PointColumn> points_;
  std::optional<MeasureUnit> unit_;
  double up_factor_ = 1;
};

}  // namespace minlat
