#include "io/roads/car_profile.hpp"

#include <array>

#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat::osm {
namespace {

struct RoadClass {
  std::string_view highway;
  double speed;  // in km/h, where no limit is mapped
  RoadRank rank;
};

constexpr auto road_classes = std::to_array<RoadClass>({
    {"motorway", 110, RoadRank::major},
    {"motorway_link", 60, RoadRank::major},
    {"trunk", 90, RoadRank::major},
    {"trunk_link", 50, RoadRank::major},
    {"primary", 70, RoadRank::major},
    {"primary_link", 40, RoadRank::major},
    {"secondary", 60, RoadRank::major},
    {"secondary_link", 40, RoadRank::major},
    {"tertiary", 50, RoadRank::minor},
    {"tertiary_link", 30, RoadRank::minor},
    {"unclassified", 40, RoadRank::minor},
    {"residential", 30, RoadRank::minor},
    {"road", 30, RoadRank::minor},
    {"service", 20, RoadRank::track},
    {"track", 15, RoadRank::track},
    {"living_street", 10, RoadRank::minor},
});
constexpr double walking_speed = 7;
constexpr double urban_speed = 50;
constexpr double ferry_speed = 15;
// Anything above this is a slip of the mapper's.
constexpr double greatest_speed = 200;
constexpr double kilometres_per_mile = 1.609344;
constexpr double kilometres_per_sea_mile = 1.852;

// The first of the keys that the object has.
std::string_view first_of(const Tags& tags, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const std::string_view value = tags(key); !value.empty()) return value;
  }
  return "";
}

// The more specific key overrides the more general one.
std::string_view access_of(const Tags& tags) {
  return first_of(tags, {"motorcar", "motor_vehicle", "vehicle", "access"});
}

// At each key, one with the direction comes first.
std::string_view access_of(const Tags& way, bool is_forward) {
  return is_forward
             ? first_of(way, {"motorcar:forward", "motorcar", "motor_vehicle:forward", "motor_vehicle",
                              "vehicle:forward", "vehicle", "access:forward", "access"})
             : first_of(way, {"motorcar:backward", "motorcar", "motor_vehicle:backward", "motor_vehicle",
                              "vehicle:backward", "vehicle", "access:backward", "access"});
}

// Of several values, the most lenient counts.
Access meaning_of(std::string_view access) {
  Access lenient = access.empty() ? Access::open : Access::denied;
  for (const std::string_view value : split(access, ";")) {
    if (is_one_of(value, {"no", "agricultural", "forestry", "emergency", "military", "psv", "bus", "taxi"}))
      continue;
    lenient = std::min(lenient, is_one_of(value, {"private", "permit"}) ? Access::for_visits : Access::open);
  }
  return lenient;
}

// "50", "30 mph", "5 knots", "walk", "DE:urban" or "DE:zone30". Others, such as "none", give no speed.
std::optional<double> speed_limit(std::string_view value) {
  const std::size_t digit = value.find_first_of("0123456789");
  if (digit == std::string_view::npos) {
    if (value == "walk" || value.ends_with(":walk") || value.ends_with(":living_street"))
      return walking_speed;
    return value.ends_with(":urban") ? std::optional(urban_speed) : std::nullopt;
  }
  const bool is_british_zone = value.starts_with("GB:") || value.starts_with("UK:");
  value.remove_prefix(digit);
  const std::size_t end = std::min(value.find_first_not_of("0123456789."), value.size());
  const std::string_view unit = is_british_zone ? "mph" : trim(value.substr(end));
  const double factor = unit == "mph"                                 ? kilometres_per_mile
                        : unit == "knots"                             ? kilometres_per_sea_mile
                        : is_one_of(unit, {"", "km/h", "kmh", "kph"}) ? 1
                                                                      : 0;
  const double speed = factor * parse_number(value.substr(0, end)).value_or(0);
  return speed >= 1 && speed <= greatest_speed ? std::optional(speed) : std::nullopt;
}

// Of several limits, the lowest counts.
double speed_of(const Tags& way, const char* directed_key, const RoadClass& kind) {
  std::optional<double> lowest;
  for (const std::string_view value : split(first_of(way, {directed_key, "maxspeed"}), ";|")) {
    if (const std::optional<double> limit = speed_limit(value))
      lowest = std::min(*limit, lowest.value_or(*limit));
  }
  // The limit on a track is that of the open country, and says nothing of its surface.
  const double speed = lowest.value_or(kind.speed);
  return kind.highway == "track" ? std::min(speed, kind.speed) : speed;
}

std::optional<RoadClass> class_of(const Tags& way) {
  const std::string_view highway = way("highway");
  if (const auto* known = std::ranges::find(road_classes, highway, &RoadClass::highway);
      known != road_classes.end())
    return *known;
  const bool names_cars = !first_of(way, {"motorcar", "motor_vehicle"}).empty();
  if (names_cars && is_one_of(highway, {"path", "footway", "cycleway", "bridleway", "pedestrian", "busway"}))
    return RoadClass{highway, walking_speed, RoadRank::track};
  if (!is_one_of(way("route"), {"ferry", "shuttle_train"})) return std::nullopt;
  // A ferry that names only other users takes no cars.
  const auto names = [&](const char* user) { return !is_one_of(way(user), {"", "no"}); };
  if (!names_cars && way("vehicle").empty() && (names("foot") || names("bicycle"))) return std::nullopt;
  return RoadClass{"", ferry_speed, RoadRank::ferry};
}

// "25" is in minutes, and "1:05" in hours and minutes.
std::optional<double> minutes_of(std::string_view duration) {
  const double minutes =
      parse_number(duration).value_or(parse_duration(duration).value_or(0) / minute_unit.size);
  return minutes > 0 && minutes < day_unit.size ? std::optional(minutes) : std::nullopt;
}

// A class of road in that tag is left over from when the way was highway=construction.
bool is_under_construction(const Tags& way) {
  const std::string_view construction = way("construction");
  return !is_one_of(construction, {"", "no", "minor", "widening"}) &&
         std::ranges::count(road_classes, construction, &RoadClass::highway) == 0;
}

Roadside roadside_of(const Tags& way, const RoadClass& kind) {
  if (kind.rank == RoadRank::ferry) return Roadside::none;
  if (!is_one_of(way("tunnel"), {"", "no", "building_passage"})) return Roadside::tunnel;
  return kind.highway.starts_with("motorway") ? Roadside::motorway : Roadside::open;
}

}  // namespace

std::optional<Passage> passage_of(const Tags& way) {
  const std::optional<RoadClass> kind = class_of(way);
  if (!kind || is_under_construction(way) || way("area") == "yes" || way("impassable") == "yes" ||
      way("smoothness") == "impassable" || (way("service") == "emergency_access" && access_of(way).empty()))
    return std::nullopt;
  std::string_view oneway =
      first_of(way, {"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"});
  if (oneway.empty() &&
      (kind->highway == "motorway" || is_one_of(way("junction"), {"roundabout", "circular"})))
    oneway = "yes";
  // A reversible road changes its direction at times that the map does not give.
  const Access forward =
      is_one_of(oneway, {"-1", "reverse", "reversible"}) ? Access::denied : meaning_of(access_of(way, true));
  const Access backward = is_one_of(oneway, {"yes", "true", "1", "reversible"})
                              ? Access::denied
                              : meaning_of(access_of(way, false));
  // A road that is public in one direction only is driven in that one.
  const Access access = std::min(forward, backward);
  if (access == Access::denied) return std::nullopt;
  return Passage{forward == access ? speed_of(way, "maxspeed:forward", *kind) : 0,
                 backward == access ? speed_of(way, "maxspeed:backward", *kind) : 0,
                 kind->rank == RoadRank::ferry ? minutes_of(way("duration")) : std::nullopt,
                 kind->rank,
                 roadside_of(way, *kind),
                 access == Access::for_visits};
}

Access access_through(const Tags& node) {
  const std::string_view barrier = node("barrier");
  if (!barrier.empty() && node("locked") == "yes") return Access::denied;
  if (const std::string_view access = access_of(node); !access.empty()) return meaning_of(access);
  const bool opens =
      is_one_of(barrier, {"", "no", "gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate",
                          "hampshire_gate", "entrance", "toll_booth", "border_control", "cattle_grid",
                          "sally_port", "height_restrictor", "kerb"});
  return opens ? Access::open : Access::denied;
}

TurnRule turn_rule_of(const Tags& relation) {
  const auto is_car = [](std::string_view vehicle) {
    return is_one_of(vehicle, {"motorcar", "motor_vehicle", "vehicle"});
  };
  if (!is_one_of(relation("type"), {"restriction", "restriction:motorcar"}) ||
      std::ranges::any_of(split(relation("except"), ";"), is_car))
    return TurnRule::none;
  const std::string_view rule = first_of(
      relation, {"restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction"});
  // Such a turn is allowed on green.
  if (rule.ends_with("_on_red")) return TurnRule::none;
  return rule.starts_with("no_")     ? TurnRule::forbidden
         : rule.starts_with("only_") ? TurnRule::mandatory
                                     : TurnRule::none;
}

}  // namespace minlat::osm
