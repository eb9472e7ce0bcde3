#include "io/routing/read/features/feature_table.hpp"

#include <fmt/format.h>

#include <numbers>

#include "io/text/json_events.hpp"
#include "io/text/strings.hpp"
#include "io/text/xml.hpp"

namespace minlat {
namespace {

// The first two columns keep these headings if they do not give the places.
constexpr std::array<std::string_view, 2> vertex_headings{"feature (across)", "feature (up)"};

std::array<double, 2> degrees_of_web_mercator(double x, double y) {
  constexpr double radius = 6'378'137;
  constexpr double degrees = 180 / std::numbers::pi;
  return {x / radius * degrees, std::atan(std::sinh(y / radius)) * degrees};
}

}  // namespace

// By the code of EPSG or Esri. The datums of those in degrees differ by too little to matter for a route.
FeatureTable::System FeatureTable::system_named(std::string_view name) {
  const std::string_view code = name.substr(name.find_last_of(":/") + 1);
  const auto is_in = [number = parse_number(code)](double first, double last) {
    return number >= first && number <= last;
  };
  if (name.empty() || name.starts_with("GEOGC") || code.starts_with("CRS8") || is_in(4000, 4999) ||
      is_one_of(code, {"6318", "6668", "7844"}))
    return System::degrees;
  if (is_one_of(code, {"3857", "102100", "102113", "900913"})) return System::web_mercator;
  const bool is_utm =
      is_in(32601, 32660) || is_in(32701, 32760) || is_in(25828, 25838) || is_in(26901, 26923);
  return is_utm ? System::utm : System::unknown;
}

FeatureTable::FeatureTable(Source& source, std::string system)
    : source_(source),
      table_(source.name, source.text.size() / 10),
      system_name_(std::move(system)),
      system_(system_named(system_name_)) {
  for (const std::string_view heading : vertex_headings) table_.set(heading, "");
}

void FeatureTable::end_feature(std::size_t line, std::string_view shape,
                               const std::vector<std::string_view>& coordinates) {
  if (coordinates.size() >= 2) {
    const std::optional<double> x = parse_number(coordinates[0]), y = parse_number(coordinates[1]);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (system_ == System::web_mercator && x && y) {
        table_.set(axis, fmt::format("{}", degrees_of_web_mercator(*x, *y).at(axis)));
      } else {
        table_.set(axis, coordinates[axis],
                   system_ == System::utm && x && y ? TableText::Kind::number : TableText::Kind::text);
      }
    }
    has_points_ |= shape == "Point";
  }
  if (!is_one_of(shape, {"", "Point"})) {
    has_other_shapes_ = true;
    const std::string cause = fmt::format(
        "feature {} is not a Point but a {}; make it one, delete it, or name its coordinates with --column "
        "lat=NAME --column lon=NAME",
        table_.rows() + 1, printable(shape));
    if (coordinates.size() < 2) source_.fail(line, cause);
    source_.doubt_if_used(0, line, cause);
  }
  table_.end_row(line);
}

void FeatureTable::write(const Reading& reading) && {
  using enum Role;
  std::vector<Heading> headings;
  for (const std::string& name : table_.headings()) headings.emplace_back(name);
  const auto is_spelled = [&](Role role) {
    return std::ranges::any_of(
        headings, [=](const Heading& one) { return match_of(one, attribute_of(role)) >= Match::named; });
  };
  const auto is_chosen = [&](Role role) {
    const std::string key = Heading(reading.choice_for(role)).key;
    return !key.empty() && std::ranges::count(headings, key, &Heading::key) > 0;
  };
  const bool has_pair = (is_spelled(latitude) && is_spelled(longitude)) || (is_spelled(x) && is_spelled(y));
  const bool uses_properties =
      std::ranges::any_of(place_roles, is_chosen) ||
      (has_pair && (has_other_shapes_ || !has_points_ || system_ == System::unknown));
  if (!uses_properties && (has_points_ || has_other_shapes_)) {
    if (system_ == System::unknown)
      source_.fail(fmt::format("the coordinates are in {}; export them as WGS 84", in_quotes(system_name_)));
    for (Column column = 2; column < headings.size(); ++column) {
      const auto spells = [&](Role role) {
        return match_of(headings[column], attribute_of(role)) == Match::exact;
      };
      if (std::ranges::any_of(std::array{x, y, latitude, longitude}, spells))
        table_.rename(column, fmt::format("property ({})", headings[column].name));
    }
    table_.rename(0, system_ == System::utm ? "x (m)" : "lon");
    table_.rename(1, system_ == System::utm ? "y (m)" : "lat");
  }
  std::move(table_).write_to(source_);
}

Conversion convert_to_table(Source& source, const Reading& reading) {
  if (looks_like_json(source)) return convert_json(source, reading);
  if (source.is_converted() || !looks_like_xml(source)) return Conversion::none;
  convert_placemarks(source, reading);
  return Conversion::features;
}

}  // namespace minlat
