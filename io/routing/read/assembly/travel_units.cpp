#include "io/routing/read/assembly/travel_units.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// In kilometres or miles, and for an edge also in minutes. Larger numbers are likely to be in a smaller unit.
constexpr double longest_likely_trip = 500;
constexpr double longest_likely_edge = 30;
constexpr double widest_coordinate = 20'000;

bool most_exceed(const auto& items, double limit, const auto& length_of) {
  const auto exceeds = [&](const auto& item) { return length_of(item) > limit && length_of(item) != no_way; };
  return 3 * std::ranges::count_if(items, exceeds) > std::ssize(items);
}

bool are_large(const PointMetric& points) {
  return std::ranges::any_of(std::array{&points.x, &points.y}, [](const std::vector<double>* axis) {
    const auto [least, most] = std::ranges::minmax(*axis);
    return most - least > longest_likely_trip || std::max(-least, most) > widest_coordinate;
  });
}
bool are_large(const MatrixMetric& matrix) {
  return most_exceed(matrix.entries, longest_likely_trip, std::identity());
}
bool are_large(const Edges& edges) {
  return most_exceed(edges, longest_likely_edge, std::mem_fn(&Edge::length));
}
bool are_large(const roads::Network& network) {
  return most_exceed(network.segments, longest_likely_edge, [](const roads::Segment& segment) {
    return std::min(segment.forward, segment.backward);
  });
}

bool has_large_numbers(const Sites& sites) {
  return std::visit([](const auto& geometry) { return are_large(geometry); }, sites.geometry);
}

// Without a speed, a kilometre would count as a minute.
void doubt_lack_of_speed(const Sites& sites, bool on_roads, TimeColumns columns, const TimeSettings& times,
                         Source& source) {
  const auto with_unit = std::ranges::find_if(columns, [&](const TimeColumn* column) {
    return (column->header_unit || times.is_stated || (on_roads && !column->cells.empty())) &&
           std::ranges::any_of(column->values, TimeColumn::is_given);
  });
  const std::string clash = with_unit == columns.end()
                                ? "the plan is in " + std::string(times.unit.value_or(minute_unit).symbol)
                                : fmt::format("the column {} holds times", in_quotes((*with_unit)->name));
  if (sites.unit && (on_roads || with_unit != columns.end())) {
    source.doubt(fmt::format("the distances are in {}, but {}; give --speed with a unit, such as 45km/h",
                             sites.unit->symbol, clash));
  } else if (on_roads && with_unit != columns.end() && has_large_numbers(sites)) {
    source.doubt(
        fmt::format("{}, and the roads' numbers look like seconds or metres; head their column like \"time "
                    "(s)\" or \"length (m)\"",
                    clash));
  }
}

}  // namespace

double settle_speed(const Speed& speed, const Sites& sites, bool on_roads, TimeColumns columns,
                    TimeSettings& times, Source& source) {
  const bool has_times = sites.unit && sites.unit->kind == MeasureUnit::Kind::time;
  times.has_bare_distances = !sites.unit;
  if (!has_times && speed == Speed()) doubt_lack_of_speed(sites, on_roads, columns, times, source);
  const MeasureUnit unit = times.unit.value_or(minute_unit);
  if (on_roads || speed.length) {
    times.unit = unit;
    times.is_stated = true;
  }
  if (speed.length && speed.time) {
    if (has_times)
      throw UsageError(fmt::format("--speed: {} gives travel times, which need no speed", source.name));
    if (!sites.unit && speed.length->size >= kilometre_unit.size && has_large_numbers(sites))
      source.doubt(fmt::format(
          "the distances have no unit, and look like metres or feet rather than the {0} of --speed; give it "
          "in m/s or ft/s, or head the columns like \"x (m)\" or \"length ({0})\"",
          speed.length->symbol));
    return speed.amount * (speed.length->size / sites.unit.value_or(*speed.length).size) * unit.size /
           speed.time->size;
  }
  // Off the roads, a plain speed divides the times into a unit that only the user knows.
  if (!has_times || (speed.amount != 1 && !on_roads)) return speed.amount;
  if (times.unit) return speed.amount * unit.size / sites.unit.value_or(unit).size;
  times.unit = sites.unit;
  times.is_stated = sites.states_unit;
  return 1;
}

std::string speed_in_words(const Speed& speed) {
  if (speed.length && speed.time)
    return fmt::format("{} {}/{}", speed.amount, speed.length->symbol, speed.time->symbol);
  return fmt::format("{}", speed.amount);
}

}  // namespace minlat
