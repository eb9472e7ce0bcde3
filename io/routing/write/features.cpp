#include <cmath>

#include "io/output/json_writer.hpp"
#include "io/roads/walking.hpp"
#include "io/routing/write/formats.hpp"
#include "io/routing/write/itinerary.hpp"

namespace minlat {
namespace {

constexpr double date_line = 180;

struct Position {
  double x = 0, y = 0;
};
using Line = std::vector<Position>;

Position position_of(const Coordinates& coordinates, Node node) {
  const double x = coordinates.x[node];
  return {coordinates.on_globe && x > date_line ? x - 2 * date_line : x, coordinates.y[node]};
}

// GeoJSON wants a line cut where it crosses the 180th meridian, or maps draw it around the world.
std::vector<Line> lines_of(const Coordinates& coordinates, const Shift& shift) {
  std::vector<Line> lines(1);
  for (const Visit& visit : shift) {
    const Position to = position_of(coordinates, visit.node);
    if (coordinates.on_globe && !lines.back().empty() && std::abs(to.x - lines.back().back().x) > date_line) {
      const Position from = lines.back().back();
      const double edge = std::copysign(date_line, from.x);
      const double span = to.x + 2 * edge - from.x;
      const double y = span == 0 ? from.y : from.y + (to.y - from.y) * (edge - from.x) / span;
      lines.back().push_back({edge, y});
      lines.push_back({{-edge, y}});
    }
    lines.back().push_back(to);
  }
  return lines;
}

// OpenStreetMap has no road across that meridian.
std::vector<Line> lines_of(const std::vector<RoadLeg>& legs) {
  const auto rounded = [](Degrees point) {
    constexpr double scale = RoadMap::units_per_degree;
    return Position{std::round(point.longitude * scale) / scale, std::round(point.latitude * scale) / scale};
  };
  Line line{rounded(legs.front().line.front())};
  for (Degrees at = legs.front().line.front(); const RoadLeg& leg : legs) {
    std::transform(leg.line.begin() + (leg.line.front() == at ? 1 : 0), leg.line.end(),
                   std::back_inserter(line), rounded);
    at = leg.line.back();
  }
  // A line string needs two positions.
  if (line.size() == 1) line.push_back(line.front());
  return {line};
}

void write_position(JsonWriter& json, Position position) {
  json.array([&] {
    json.value(position.x);
    json.value(position.y);
  });
}

void write_feature(JsonWriter& json, std::string_view type, const auto& write_coordinates,
                   const auto& write_properties) {
  json.object([&] {
    json.field("type", "Feature");
    json.key("geometry").object([&] {
      json.field("type", type);
      json.key("coordinates");
      write_coordinates();
    });
    json.key("properties").object(write_properties);
  });
}

void write_route(JsonWriter& json, const std::vector<Line>& lines, const auto& write_properties) {
  const auto write_lines = [&] {
    for (const Line& line : lines) {
      json.array([&] {
        for (const Position position : line) write_position(json, position);
      });
    }
  };
  const bool cut = lines.size() > 1;
  write_feature(
      json, cut ? "MultiLineString" : "LineString", [&] { cut ? json.array(write_lines) : write_lines(); },
      write_properties);
}

}  // namespace

void write_features(Sink& sink, const Problem& problem, const RoutingResult& result) {
  const Coordinates coordinates(problem);
  const Handout handout(problem, result);
  const Itinerary itinerary = itinerary_of(problem, handout);
  JsonWriter json(sink);
  const TimeScale& times = problem.report.times;
  // Crews are numbered from 1, and 0 stands for none.
  const auto write_crew = [&](std::size_t crew) {
    json.key("crew");
    crew == 0                      ? json.raw("null")
    : problem.crew_ids.size() == 0 ? json.value(crew)
                                   : json.value(handout.crews[crew - 1]);
  };
  const auto write_point = [&](Node node, const auto& write_properties) {
    write_feature(
        json, "Point", [&] { write_position(json, position_of(coordinates, node)); }, write_properties);
  };
  const auto write_visit = [&](const Visit& visit, std::string_view id, std::size_t crew,
                               std::size_t position) {
    write_point(visit.node, [&] {
      json.field("id", id);
      write_crew(crew);
      json.field("position", position);
      json.field("arrival", visit.arrival);
      json.field("completion", visit.completion);
      if (problem.map) {
        json.field("road", problem.map->road_at(visit.node));
        json.field("metres_from_road", metres_from_road(problem, visit.node));
      }
      if (!times.start) return;
      json.field("arrival_time", times.clock_at(visit.arrival));
      json.field("completion_time", times.clock_at(visit.completion));
    });
  };
  const auto write_all = [&] {
    for (const Node base : problem.instance.bases()) write_visit({base}, problem.ids[base], 0, 0);
    for (std::size_t crew = 1; const Shift& shift : handout.shifts) {
      write_route(json, itinerary.empty() ? lines_of(coordinates, shift) : lines_of(itinerary[crew - 1]),
                  [&] { write_crew(crew); });
      const Ids ids = ids_along(shift, problem.ids);
      for (std::size_t position = 1; position < shift.size(); ++position) {
        if (shift[position].is_stop) write_visit(shift[position], ids[position], crew, position);
      }
      ++crew;
    }
    for (const LeftOut& stop : handout.left_out) {
      write_point(stop.node, [&] {
        json.field("id", problem.ids[stop.node]);
        json.field("unserved", stop.reason);
      });
    }
  };
  json.object([&] {
    json.field("type", "FeatureCollection");
    json.field("name", problem.name);
    if (problem.map) json.field("attribution", map_credit);
    json.key("features").array(write_all, true);
  });
}

}  // namespace minlat
