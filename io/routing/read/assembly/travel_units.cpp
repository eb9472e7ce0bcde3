#include "io/routing/read/assembly/travel_units.hpp"

#include <fmt/format.h>

namespace minlat {
namespace {

// Plane coordinates that span more kilometres than this are likely to be metres.
constexpr double widest_likely_span = 2000;
// So are the lengths of a network whose edges are mostly longer than this.
constexpr double longest_likely_edge = 30;

void warn_of_metres(const Sites& sites, const MeasureUnit& assumed, Source& source) {
  if (assumed.size < kilometre_unit.size) return;
  if (const auto* const network = std::get_if<roads::Network>(&sites.geometry)) {
    const auto is_long = [](const roads::Segment& segment) {
      return std::min(segment.forward, segment.backward) > longest_likely_edge;
    };
    if (2 * std::ranges::count_if(network->segments, is_long) > std::ssize(network->segments))
      source.warn(fmt::format(
          "the lengths of the roads are taken in {}, as in --speed; for metres, give the speed in m/s",
          assumed.symbol));
  }
  const auto* const points = std::get_if<PointMetric>(&sites.geometry);
  if (points == nullptr) return;
  const auto [west, east] = std::ranges::minmax(points->x);
  if (east - west <= widest_likely_span) return;
  source.warn(
      fmt::format("x and y are taken in {}, as in --speed, and then span {:.0f} of them; for metres, head "
                  "the columns \"x (m)\" and \"y (m)\"",
                  assumed.symbol, east - west));
}

}  // namespace

double settle_speed(const Speed& speed, const Sites& sites, TimeSettings& times, Source& source) {
  const bool has_times = sites.unit && sites.unit->kind == MeasureUnit::Kind::time;
  if (speed.length && speed.time) {
    if (has_times)
      throw UsageError(fmt::format("--speed: {} gives travel times, which need no speed", source.name));
    if (!sites.unit) warn_of_metres(sites, *speed.length, source);
    const MeasureUnit time = times.unit.value_or(minute_unit);
    times = {time, true, times.start};
    return speed.amount * (speed.length->size / sites.unit.value_or(*speed.length).size) * time.size /
           speed.time->size;
  }
  // A plain speed divides the times, into a unit that only the user knows.
  if (!has_times || speed.amount != 1) return speed.amount;
  if (times.unit) return times.unit->size / sites.unit.value_or(second_unit).size;
  times = {sites.unit, sites.states_unit, times.start};
  return 1;
}

double settle_speed_on_roads(const Speed& speed, const Sites& sites, TimeSettings& times, Source& source) {
  const MeasureUnit unit = times.unit.value_or(minute_unit);
  times = {unit, true, times.start};
  if (speed.length) return settle_speed(speed, sites, times, source);
  if (sites.unit && sites.unit->kind == MeasureUnit::Kind::time)
    return speed.amount * unit.size / sites.unit->size;
  if (sites.unit && speed.amount == 1)
    source.warn(fmt::format(
        "the roads have lengths in {}, but there is no speed; give --speed with a unit, such as 45km/h",
        sites.unit->symbol));
  return speed.amount;
}

std::string speed_in_words(const Speed& speed) {
  if (speed.length && speed.time)
    return fmt::format("{} {}/{}", speed.amount, speed.length->symbol, speed.time->symbol);
  return fmt::format("{}", speed.amount);
}

}  // namespace minlat
