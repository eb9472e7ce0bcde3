#include <unordered_map>

#include "io/roads/osm_extract.hpp"

namespace minlat::osm {
namespace {

using roads::Junction;
using roads::Lane;
using roads::no_junction;
using Lanes = std::vector<Lane>;

// Real restrictions have a few members. More would multiply without end.
constexpr std::size_t most_members = 16;
constexpr std::size_t most_via_lanes = 200;

// A map builder cuts the ways into segments where they meet, and spells out the restrictions as lanes.
class MapBuilder {
 public:
  MapBuilder(const Extract& extract, const std::vector<Piece>& pieces)
      : extract_(extract),
        pieces_(pieces),
        junction_of_point_(extract.points.size(), no_junction),
        uses_(extract.points.size()) {
    for (const Extract::Way& way : extract.ways) {
      for (const std::uint32_t point : std::span(extract.way_points).subspan(way.first, way.end - way.first))
        uses_[point] = std::min(2, uses_[point] + 1);
    }
    for (const Extract::Restriction& restriction : extract.restrictions) {
      for (const std::vector<Id>* role : {&restriction.from, &restriction.via_ways, &restriction.to}) {
        for (const Id id : *role) lanes_of_way_[id];
      }
    }
    for (const Extract::Way& way : extract.ways) add_way(way);
    add_private_gates();
    // This comes before the closures, which make no public road a private one.
    roads::make_private(map_.network, private_segments_);
    for (const std::int32_t segment : closed_segments_) map_.network.close(segment);
    const roads::Digraph leaving = roads::lanes_by_junction(map_.network);
    for (const Extract::Restriction& restriction : extract.restrictions)
      add_restriction(restriction, leaving);
    roads::forbid_turning_between_junctions(map_.network);
    for (std::size_t name = 0; name < extract.names.size(); ++name) map_.names.push_back(extract.names[name]);
  }

  RoadMap take() && { return std::move(map_); }

 private:
  // Each road ends at a barrier in a junction of its own.
  Junction junction_at(const Extract::Way& way, std::size_t position) {
    const Access access = extract_.point_at(position).access;
    if (access == Access::for_visits) gate_sides_.push_back({&way, position, map_.network.junctions});
    return access == Access::open ? shared_junction_at(position) : map_.network.junctions++;
  }
  Junction shared_junction_at(std::size_t position) {
    Junction& junction = junction_of_point_[extract_.way_points[position]];
    if (junction == no_junction) junction = map_.network.junctions++;
    return junction;
  }

  bool ends_segment(const Extract::Way& way, std::size_t position) const {
    return position + 1 == way.end || !extract_.point_at(position + 1).is_known ||
           extract_.point_at(position).access != Access::open || uses_[extract_.way_points[position]] > 1 ||
           (pieces_[position] == Piece::closed) != (pieces_[position + 1] == Piece::closed);
  }

  void add_way(const Extract::Way& way) {
    const std::int32_t first_segment = map_.segments();
    std::vector<double> kilometres;
    for (std::size_t start = way.first, position = start + 1; position < way.end; ++position) {
      if (!extract_.point_at(position - 1).is_known || !extract_.point_at(position).is_known) {
        start = position;
        continue;
      }
      if (pieces_[position] != Piece::open) closed_segments_.push_back(map_.segments());
      if (!ends_segment(way, position)) continue;
      if (way.passage.is_private) private_segments_.push_back(map_.segments());
      add_segment({junction_at(way, start), junction_at(way, position)}, way, start, position);
      kilometres.push_back(map_.kilometres_of(map_.segments() - 1));
      start = position;
    }
    const double total = std::accumulate(kilometres.begin(), kilometres.end(), 0.0);
    const auto minutes = [&](double length, double speed) {
      if (speed == 0) return roads::impassable;
      return way.passage.minutes && total > 0 ? *way.passage.minutes * length / total : 60 * length / speed;
    };
    const auto restricted = lanes_of_way_.find(way.id);
    for (std::int32_t segment = first_segment; const double length : kilometres) {
      map_.network.segments[segment].forward = minutes(length, way.passage.forward_speed);
      map_.network.segments[segment].backward = minutes(length, way.passage.backward_speed);
      if (restricted != lanes_of_way_.end()) restricted->second.push_back(roads::lane_of(segment, false));
      ++segment;
    }
  }

  // Private segments without a length join the sides of such a gate.
  void add_private_gates() {
    for (const auto& [way, position, side] : gate_sides_) {
      private_segments_.push_back(map_.segments());
      add_segment({side, shared_junction_at(position), 0, 0}, *way, position, position);
      map_.roadsides.back() = Roadside::none;
    }
  }

  void add_segment(const roads::Segment& segment, const Extract::Way& way, std::size_t first,
                   std::size_t last) {
    map_.network.segments.push_back(segment);
    const auto add_point = [&](std::size_t position) {
      map_.x.push_back(extract_.point_at(position).x);
      map_.y.push_back(extract_.point_at(position).y);
    };
    add_point(first);
    for (std::size_t position = first + 1; position < last; ++position) add_point(position);
    add_point(last);
    map_.shape_ends.push_back(std::ssize(map_.x));
    map_.ranks.push_back(way.passage.rank);
    map_.roadsides.push_back(way.passage.roadside);
    map_.name_numbers.push_back(way.name);
  }

  // The lanes of a way in order, from whichever of its ends lie at `start`.
  std::vector<Lanes> drives_from(Junction start, Id way) const {
    const Lanes& forward = lanes_of_way_.at(way);
    Lanes backward(forward.rbegin(), forward.rend());
    std::ranges::transform(backward, backward.begin(), roads::opposite);
    std::vector<Lanes> drives{forward, backward};
    std::erase_if(drives,
                  [&](const Lanes& lanes) { return lanes.empty() || map_.network.tail(lanes[0]) != start; });
    return drives;
  }

  // The lanes from `entry` through the via ways, unless the members do not join up.
  std::optional<Lanes> through_via(Lane entry, const Extract::Restriction& restriction) const {
    Lanes lanes{entry};
    if (!restriction.via_nodes.empty()) {
      const std::optional<std::uint32_t> point = extract_.point_number(restriction.via_nodes[0]);
      const bool is_there = point && junction_of_point_[*point] == map_.network.head(entry);
      return is_there ? std::optional(lanes) : std::nullopt;
    }
    for (const Id way : restriction.via_ways) {
      const std::vector<Lanes> drives = drives_from(map_.network.head(lanes.back()), way);
      if (drives.empty()) return std::nullopt;
      lanes.insert(lanes.end(), drives[0].begin(), drives[0].end());
    }
    return lanes.size() <= most_via_lanes ? std::optional(lanes) : std::nullopt;
  }

  void add_restriction(const Extract::Restriction& restriction, const roads::Digraph& leaving) {
    if (restriction.via_nodes.size() != (restriction.via_ways.empty() ? 1 : 0) ||
        restriction.from.size() + restriction.via_ways.size() + restriction.to.size() > most_members)
      return;
    for (const Id from : restriction.from) {
      const Lanes& lanes = lanes_of_way_.at(from);
      if (lanes.empty()) continue;
      for (const Lane entry : {lanes.back(), roads::opposite(lanes.front())}) {
        const std::optional<Lanes> via = through_via(entry, restriction);
        if (!via) continue;
        Lanes exits;
        for (const Id to : restriction.to) {
          for (const Lanes& drive : drives_from(map_.network.head(via->back()), to))
            exits.push_back(drive[0]);
        }
        if (restriction.rule == TurnRule::mandatory) {
          forbid_all_but(*via, exits, leaving);
        } else {
          for (const Lane exit : exits) forbid(*via, exit);
        }
      }
    }
  }

  // Where the prescribed way is closed, a crew has to take another.
  void forbid_all_but(const Lanes& via, const Lanes& exits, const roads::Digraph& leaving) {
    const auto is_open = [&](Lane lane) { return map_.network.is_open(lane); };
    if (!std::ranges::all_of(via, is_open) || std::ranges::none_of(exits, is_open)) return;
    for (Lanes driven; const Lane lane : via) {
      driven.push_back(lane);
      const Lanes allowed = driven.size() == via.size() ? exits : Lanes{via[driven.size()]};
      for (const roads::Digraph::Exit& exit : leaving.exits(map_.network.head(lane))) {
        if (std::ranges::count(allowed, exit.arc) == 0) forbid(driven, exit.arc);
      }
    }
  }

  void forbid(Lanes lanes, Lane exit) {
    lanes.push_back(exit);
    if (std::ranges::all_of(lanes, [&](Lane lane) { return map_.network.is_open(lane); }))
      map_.network.forbidden.push_back(std::move(lanes));
  }

  struct GateSide {
    const Extract::Way* way;
    std::size_t position;
    Junction junction;
  };

  const Extract& extract_;
  const std::vector<Piece>& pieces_;
  RoadMap map_;
  std::vector<std::int32_t> private_segments_, closed_segments_;
  std::vector<GateSide> gate_sides_;
  std::vector<Junction> junction_of_point_;
  std::vector<std::uint8_t> uses_;              // by point: 1, or 2 for more
  std::unordered_map<Id, Lanes> lanes_of_way_;  // forward, for the members of restrictions
};

}  // namespace

RoadMap build_map(const Extract& extract, const std::vector<Piece>& pieces) {
  return MapBuilder(extract, pieces).take();
}

}  // namespace minlat::osm
