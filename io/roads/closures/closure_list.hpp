#pragma once

#include "io/roads/closures/closures.hpp"

namespace minlat {

// "4711", "way/4711", "w4711", or the address of its page.
std::optional<osm::Id> way_id(std::string_view cell);

// A closure list collects what a file closes on a map, in whatever notation, and doubts what it cannot mean.
class ClosureList {
 public:
  explicit ClosureList(Source& source) : source_(source) {}

  // All that follows stands on this line.
  void move_to(std::size_t line) { line_ = line; }
  void add_way(osm::Id id) { closures_.ways.emplace(id, line_); }
  void add_point(Degrees place);
  void add_area(Closures::Rings rings);
  // An export has the same flaw in every row, so it is named once.
  void doubt(const std::string& cause);
  void doubt_line();
  Closures take() && { return std::move(closures_); }

 private:
  bool is_on_globe(Degrees place);

  Source& source_;
  Closures closures_;
  std::size_t line_ = 1;
  std::set<std::string> causes_;
};

Closures::Rings rings_of(const auto& polygon, const auto& degrees_of) {
  Closures::Rings rings;
  for (const auto& ring : polygon)
    std::ranges::transform(ring, std::back_inserter(rings.emplace_back()), degrees_of);
  return rings;
}

// Says whether the cell is WKT.
bool add_wkt(std::string_view cell, ClosureList& list);
// `text` is a feature or a geometry.
void add_geojson(std::string_view text, ClosureList& list);

}  // namespace minlat
