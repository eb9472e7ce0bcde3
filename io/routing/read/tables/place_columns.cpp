#include "io/routing/read/tables/place_columns.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

double degrees_in(const Table& table, Column column, std::string_view hemispheres) {
  const std::string_view cell = table.text(column);
  if (const std::optional<double> degrees = parse_degrees(cell, hemispheres)) return *degrees;
  table.fail(column,
             cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a finite number of degrees");
}

}  // namespace

std::optional<PlaceColumns> PlaceColumns::choose(Columns& columns, bool prefers_plane) {
  using enum Role;
  using Pair = std::pair<Role, Role>;
  std::vector<Pair> pairs{{longitude, latitude}, {x, y}, {point, point}};
  std::erase_if(pairs,
                [&](const Pair& pair) { return !columns.find(pair.first) || !columns.find(pair.second); });
  const auto rank = [&](const Pair& pair) {
    return std::tuple(columns.is_chosen(pair.first) || columns.is_chosen(pair.second),
                      !columns.table().sample(columns.require(pair.first)).empty(),
                      prefers_plane && pair.first == x);
  };
  const std::optional<Pair> best =
      pairs.empty() ? std::nullopt : std::optional(std::ranges::max(pairs, {}, rank));
  for (const Role role : place_roles) {
    if (!best || (role != best->first && role != best->second)) columns.dismiss(role);
  }
  if (!best) return std::nullopt;
  return PlaceColumns(columns, best->first, best->second, prefers_plane);
}

PlaceColumns::PlaceColumns(Columns& columns, Role across, Role up, bool prefers_plane)
    : table_(&columns.table()),
      across_(columns.require(across)),
      up_(columns.require(up)),
      on_globe_(across != Role::x) {
  if (across == Role::point) {
    on_globe_ = points_.emplace(*table_, up_, prefers_plane).on_globe();
    if (const std::optional<std::string_view> order = points_->inferred_order())
      columns.source().note(fmt::format("column {} holds {}", in_quotes(table_->name(up_)), *order));
    return;
  }
  if (across_ == up_) throw UsageError("--column: the two coordinates need a column each");
  if (on_globe_) return;
  unit_ = unit_named(table_->heading(across_).unit, MeasureUnit::Kind::length);
  const std::optional<MeasureUnit> up_unit = unit_named(table_->heading(up_).unit, MeasureUnit::Kind::length);
  if (unit_ && up_unit) up_factor_ = up_unit->size / unit_->size;
}

PlaceColumns::Place PlaceColumns::read_row() const {
  if (points_) {
    const std::string_view cell = table_->text(up_);
    if (const std::optional<Place> place = points_->place_in(cell)) return *place;
    table_->fail(up_, cell.empty() ? "the cell is empty" : in_quotes(cell) + " is not a point");
  }
  if (!on_globe_) return {table_->number(across_), up_factor_ * table_->number(up_)};
  const double latitude = degrees_in(*table_, up_, "NS");
  return {degrees_in(*table_, across_, "EW"), latitude};
}

}  // namespace minlat
