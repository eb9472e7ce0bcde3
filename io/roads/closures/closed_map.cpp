#include <fmt/format.h>

#include "io/roads/box_index.hpp"
#include "io/roads/closures/closures.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using osm::Piece;

// These are in kilometres. A point that is further from every road than the first means none of them.
constexpr double farthest_closing_point = 0.1;
// Roads whose distances from a point differ by less are equally near, as at a junction.
constexpr double tie_between_roads = 0.001;
// An area this far beyond the map belongs to another.
constexpr double margin_of_map = 25;

using Line = std::array<Degrees, 2>;

// Calls visit(position, line) for each piece of a way whose ends are known.
void for_each_piece(const osm::Extract& extract, const auto& visit) {
  for (const osm::Extract::Way& way : extract.ways) {
    for (std::size_t position = way.first + 1; position < way.end; ++position) {
      const osm::Extract::Point& from = extract.point_at(position - 1);
      const osm::Extract::Point& to = extract.point_at(position);
      if (from.is_known && to.is_known) visit(position, Line{from.degrees(), to.degrees()});
    }
  }
}

// It is positive to the left of the line, and negative to its right.
double side_of(const Line& line, Degrees point) {
  return (line[1].longitude - line[0].longitude) * (point.latitude - line[0].latitude) -
         (line[1].latitude - line[0].latitude) * (point.longitude - line[0].longitude);
}

// The edges of all areas are indexed, since the outline of a flood may have as many as the map has pieces.
class AreaIndex {
 public:
  explicit AreaIndex(const std::vector<Closures::Area>& areas)
      : edges_(edges_of(areas)),
        boxes_(edges_.size(), [&](std::int32_t edge) { return box_around(edges_[edge].line); }) {}

  bool meets(const Line& piece) const {
    const auto crosses = [&](std::int32_t number) {
      const Line& edge = edges_[number].line;
      return side_of(edge, piece[0]) * side_of(edge, piece[1]) <= 0 &&
             side_of(piece, edge[0]) * side_of(piece, edge[1]) <= 0;
    };
    return std::ranges::any_of(boxes_.within(box_around(piece)), crosses) || holds(piece[0]);
  }

 private:
  struct Edge {
    Line line;  // from south to north
    const Closures::Area* area;
  };

  static std::vector<Edge> edges_of(const std::vector<Closures::Area>& areas) {
    std::vector<Edge> edges;
    for (const Closures::Area& area : areas) {
      for (const std::vector<Degrees>& ring : area.rings) {
        for (Degrees last = ring.back(); const Degrees corner : ring) {
          edges.push_back({last.latitude < corner.latitude ? Line{last, corner} : Line{corner, last}, &area});
          last = corner;
        }
      }
    }
    return edges;
  }

  // A ray to the east leaves an area that holds the point once more than it enters.
  bool holds(Degrees point) const {
    std::set<const Closures::Area*> odd;
    for (const std::int32_t number : boxes_.within(box_around(Line{point, {180, point.latitude}}))) {
      const auto& [line, area] = edges_[number];
      if (point.latitude < line[1].latitude && side_of(line, point) > 0 && !odd.insert(area).second)
        odd.erase(area);
    }
    return !odd.empty();
  }

  std::vector<Edge> edges_;
  BoxIndex boxes_;
};

void block_at_points(const osm::Extract& extract, const std::vector<Closures::Point>& points,
                     std::vector<Piece>& pieces, Source& source) {
  const BoxIndex index(points.size(), [&](std::int32_t number) {
    return box_around({&points[number].place, 1}, farthest_closing_point);
  });
  // By point, the distance and the position of each piece near it.
  std::vector<std::vector<std::pair<double, std::size_t>>> nearby(points.size());
  for_each_piece(extract, [&](std::size_t position, const Line& line) {
    for (const std::int32_t number : index.within(box_around(line))) {
      const Degrees place = points[number].place;
      const double kilometres = Approach(place, squeeze_at(place), line[0], line[1]).kilometres;
      if (kilometres <= farthest_closing_point) nearby[number].emplace_back(kilometres, position);
    }
  });
  for (std::size_t number = 0; number < points.size(); ++number) {
    if (nearby[number].empty()) {
      const auto& [place, line] = points[number];
      source.doubt(line,
                   fmt::format("no road lies within {:g} m of latitude {}, longitude {}; move the point onto "
                               "the closed road, or remove it",
                               1000 * farthest_closing_point, place.latitude, place.longitude));
      continue;
    }
    const double least = std::ranges::min(nearby[number]).first;
    for (const auto& [kilometres, position] : nearby[number]) {
      if (kilometres < least + tie_between_roads)
        pieces[position] = std::max(pieces[position], Piece::blocked);
    }
  }
}

// Some areas of a wide flood may well lie beyond the map, but not all, and none just by a swap.
void doubt_distant_areas(const osm::Extract& extract, const std::vector<Closures::Area>& areas,
                         Source& source) {
  std::vector<Degrees> corners;
  for (const osm::Extract::Point& point : extract.points) {
    if (point.is_known) corners.push_back(point.degrees());
  }
  const Box map = box_around(corners, margin_of_map);
  const auto is_near = [&](const Closures::Area& area, bool is_swapped) {
    corners.clear();
    for (const std::vector<Degrees>& ring : area.rings) {
      for (const auto [east, north] : ring)
        corners.push_back(is_swapped ? Degrees{north, east} : Degrees{east, north});
    }
    return boost::geometry::intersects(box_around(corners), map);
  };
  const auto swapped = std::ranges::find_if(
      areas, [&](const Closures::Area& area) { return !is_near(area, false) && is_near(area, true); });
  if (swapped != areas.end()) {
    source.doubt(
        swapped->line,
        "this polygon lies on the map only if its coordinates are swapped; write the longitude first");
  } else if (std::ranges::none_of(areas, [&](const Closures::Area& area) { return is_near(area, false); })) {
    source.doubt("no polygon lies anywhere near the map; give those of this region, or remove them");
  }
}

void note_closed(const osm::Extract& extract, const std::vector<Piece>& pieces, const RoadMap& map,
                 Source& source) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> names;
  IdIndex known;
  for (const osm::Extract::Way& way : extract.ways) {
    const auto own = std::span(pieces).subspan(way.first, way.end - way.first);
    if (std::ranges::all_of(own, [](Piece piece) { return piece == Piece::open; })) continue;
    const std::string_view name = extract.names[way.name];
    std::string words = name.empty() ? fmt::format("way {}", way.id) : std::string(name);
    if (known.intern(words) == names.size()) names.push_back(std::move(words));
  }
  double kilometres = 0;
  for (std::int32_t segment = 0; segment < map.segments(); ++segment)
    kilometres += map.is_closed(segment) ? map.kilometres_of(segment) : 0;
  source.note(names.empty()
                  ? "it closes no road that cars use"
                  : fmt::format("it closes {:.2f} km of {}", kilometres, listed(names, most_named)));
}

}  // namespace

RoadMap build_closed_map(const osm::Extract& extract, const Closures& closures, Source& source) {
  std::vector<Piece> pieces(extract.way_points.size());
  for (const osm::Extract::Way& way : extract.ways) {
    if (closures.ways.contains(way.id))
      std::fill_n(pieces.data() + way.first, way.end - way.first, Piece::closed);
  }
  if (!closures.points.empty()) block_at_points(extract, closures.points, pieces, source);
  if (!closures.areas.empty()) {
    doubt_distant_areas(extract, closures.areas, source);
    const AreaIndex index(closures.areas);
    for_each_piece(extract, [&](std::size_t position, const Line& line) {
      if (index.meets(line)) pieces[position] = Piece::closed;
    });
  }
  RoadMap map = osm::build_map(extract, pieces);
  if (closures.size() > 0) note_closed(extract, pieces, map, source);
  return map;
}

}  // namespace minlat
