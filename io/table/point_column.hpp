#pragma once

#include "io/table/table.hpp"

namespace minlat {

// A point column has both coordinates of a place in each cell, in an order that all its cells share.
class PointColumn {
 public:
  struct Place {
    double x = 0, y = 0;  // on the globe, x is the longitude
  };

  PointColumn(const Table& table, Column column, bool prefers_plane);

  bool on_globe() const { return on_globe_; }
  bool is_latitude_first() const { return is_latitude_first_; }
  // The order in words, unless the heading or the notation states it.
  std::optional<std::string_view> inferred_order() const;
  std::optional<Place> place_in(std::string_view cell) const;

 private:
  bool on_globe_ = true;
  bool is_latitude_first_ = false;
  bool is_inferred_ = false;
};

}  // namespace minlat
