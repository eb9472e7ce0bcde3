#include "io/routing/read/tables/length_reader.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {

namespace {

Role measure_of(Columns& columns, bool prefers_times) {
  const bool by_time = !columns.find(Role::length) || columns.is_chosen(Role::time) ||
                       (prefers_times && columns.find(Role::time) && !columns.is_chosen(Role::length));
  columns.dismiss(by_time ? Role::length : Role::time);
  return by_time ? Role::time : Role::length;
}

}  // namespace

LengthReader::LengthReader(Columns& columns, bool prefers_times)
    : table_(columns.table()),
      role_(measure_of(columns, prefers_times)),
      column_(columns.require(role_)),
      kind_(reads_times() ? MeasureUnit::Kind::time : MeasureUnit::Kind::length) {
  const Heading& heading = table_.heading(column_);
  // A column called "length" may hold times.
  if (unit_named(heading.unit) &&
      unit_named(heading.unit) == unit_named(heading.unit, MeasureUnit::Kind::time))
    kind_ = MeasureUnit::Kind::time;
  unit_ = header_unit_ = unit_named(heading.unit.empty() ? heading.key : heading.unit, kind_);
  // "Unit" may also be a team or a piece of equipment.
  const auto is_unit = [&](const std::string& cell) { return unit_named(cell, kind_).has_value(); };
  units_column_ = columns.find(Role::unit);
  if (units_column_ && std::ranges::any_of(table_.sample(*units_column_), is_unit)) return;
  columns.dismiss(Role::unit);
  units_column_.reset();
}

// A number without any unit has one of size 0.
Quantity LengthReader::quantity_in_row() {
  const std::string_view cell = table_.text(column_);
  if (!cell.empty() && !spelled_number(cell).exists()) {
    std::optional<Quantity> quantity = parse_quantity(cell, kind_);
    const std::optional<double> seconds = quantity ? std::nullopt : parse_duration(cell);
    if (seconds && (kind_ == MeasureUnit::Kind::time || !unit_))
      quantity = Quantity{*seconds / minute_unit.size, minute_unit};
    has_cell_units_ |= quantity.has_value();
    if (quantity && quantity->amount >= 0 && quantity->amount <= limits::magnitude) return *quantity;
  }
  const double amount = table_.amount(column_);
  if (!units_column_ || table_.text(*units_column_).empty())
    return {amount, header_unit_.value_or(MeasureUnit{.symbol = {}, .size = 0})};
  has_cell_units_ = true;
  if (const std::optional<MeasureUnit> unit = unit_named(table_.text(*units_column_), kind_))
    return {amount, *unit};
  table_.fail(*units_column_,
              fmt::format("{} is not a unit that fits the others", in_quotes(table_.text(*units_column_))));
}

double LengthReader::read_row() {
  const auto [amount, unit] = quantity_in_row();
  has_bare_numbers_ |= unit.size == 0 && amount > 0;
  if (unit.size > 0 && !unit_) {
    unit_ = unit;
    kind_ = unit.kind;
  }
  if (unit_ && has_bare_numbers_) table_.fail(column_, "some cells have a unit and some have none");
  return !unit_ || unit.size == 0 || unit == unit_ ? amount : amount * unit.size / unit_->size;
}

}  // namespace minlat
