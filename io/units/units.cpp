#include "io/units/units.hpp"

#include <array>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using UnitKind = MeasureUnit::Kind;

struct NamedUnit {
  MeasureUnit unit;
  std::string_view names;  // between spaces
};

constexpr auto named_units = std::to_array<NamedUnit>({
    {{"m", UnitKind::length, 1}, " m meter meters metre metres "},
    {kilometre_unit, " km kms kilometer kilometers kilometre kilometres "},
    {{"cm", UnitKind::length, 0.01}, " cm "},
    {{"mi", UnitKind::length, 1609.344}, " mi mile miles "},
    {{"ft", UnitKind::length, 0.3048}, " ft foot feet "},
    {{"yd", UnitKind::length, 0.9144}, " yd yds yards "},
    {{"ms", UnitKind::time, 1e-3}, " ms millis milliseconds "},
    {second_unit, " s sec secs second seconds "},
    {minute_unit, " m min mins minute minutes minuten "},
    {{"h", UnitKind::time, 3600}, " h hr hrs hour hours std stunden "},
    {day_unit, " d day days tage "},
    {{"wk", UnitKind::time, 604'800}, " w wk wks week weeks "},
    {{"kg", UnitKind::mass}, " kg kgs g t ton tons tonnes lb lbs pounds oz "},
    {{"deg", UnitKind::angle}, " deg degree degrees dd dec decimal wgs84 "},
});

// A thousands mark and a decimal mark cannot be told apart in one cell, so "1,500 m" is refused.
std::optional<double> unambiguous_number(std::string_view text) {
  const SpelledNumber number = spelled_number(trim(text));
  if (number.is_ambiguous() && text.find(',') == std::string_view::npos) return number.with_point;
  return number.exists() && !number.is_ambiguous() ? std::optional(number.value()) : std::nullopt;
}

std::string_view take_while(std::string_view& text, bool letters) {
  const auto size =
      std::ranges::find_if(text, [=](char c) { return is_letter(c) != letters; }) - text.begin();
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(size);
  return taken;
}

}  // namespace

std::optional<MeasureUnit> unit_named(std::string_view word, std::optional<UnitKind> kind) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return std::nullopt;
  const std::string padded = " " + lower_case(word) + " ";
  for (const auto& [unit, names] : named_units) {
    if (kind.value_or(unit.kind) == unit.kind && names.find(padded) != std::string_view::npos) return unit;
  }
  return std::nullopt;
}

std::optional<Quantity> parse_quantity(std::string_view text, UnitKind kind) {
  std::string spelling(text);
  // ISO 8601 puts a T before the hours. Without it, M would be months.
  if (kind == UnitKind::time && spelling.starts_with('P')) {
    const std::size_t hours = spelling.find('T');
    if (spelling.find('M') < hours) return std::nullopt;
    spelling.erase(std::min(hours, spelling.size()), 1).erase(0, 1);
  }
  // Project plans mark an estimate with a question mark.
  if (spelling.ends_with('?') || spelling.ends_with('.')) spelling.pop_back();
  std::optional<Quantity> sum;
  for (text = spelling; !text.empty();) {
    const std::optional<double> amount = unambiguous_number(take_while(text, false));
    const std::optional<MeasureUnit> unit = unit_named(take_while(text, true), kind);
    if (!amount || !unit || (sum && (unit->size >= sum->unit.size || sum->amount < 0 || *amount < 0)))
      return std::nullopt;
    sum = Quantity{*amount + (sum ? sum->amount * sum->unit.size / unit->size : 0), *unit};
  }
  return sum;
}

std::optional<double> parse_hours(std::string_view text) {
  constexpr double sixty = 60;
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos || !is_digits(text.substr(0, colon))) return std::nullopt;
  const std::string_view rest = text.substr(colon + 1);
  const bool has_seconds = rest.size() >= 5 && rest[2] == ':' && is_digits(rest.substr(3, 2));
  if ((rest.size() != 2 && !has_seconds) || !is_digits(rest.substr(0, 2))) return std::nullopt;
  const double hours = parse_number(text.substr(0, colon)).value_or(-1);
  const double minutes = parse_number(rest.substr(0, 2)).value_or(sixty);
  const double seconds = has_seconds ? parse_number(rest.substr(3)).value_or(sixty) : 0;
  if (hours < 0 || minutes >= sixty || seconds >= sixty) return std::nullopt;
  return (hours * sixty + minutes) * sixty + seconds;
}

std::optional<double> parse_duration(std::string_view text) {
  if (text.find(':') == std::string_view::npos) {
    const std::optional<Quantity> quantity = parse_quantity(text, UnitKind::time);
    return quantity ? std::optional(quantity->amount * quantity->unit.size) : std::nullopt;
  }
  const std::size_t space = text.rfind(' ');
  const std::optional<double> hours = parse_hours(text.substr(space + 1));
  if (!hours || space == std::string_view::npos) return hours;
  text = text.substr(0, space);
  const std::optional<Quantity> days =
      parse_quantity(text.substr(0, text.size() - (text.ends_with(',') ? 1 : 0)), UnitKind::time);
  return days && days->unit == day_unit ? std::optional(days->amount * day_unit.size + *hours) : std::nullopt;
}

std::optional<Speed> parse_speed(std::string_view text) {
  if (const std::optional<double> plain = parse_number(text)) return Speed{*plain};
  const std::optional<double> amount = parse_number(trim(take_while(text, false)));
  std::string units = lower_case(text);
  if (units == "mph") units = "mi/h";
  if (is_one_of(units, {"kph", "kmh", "kmph"})) units = "km/h";
  const std::size_t slash = units.find('/');
  if (!amount || slash == std::string::npos) return std::nullopt;
  const Speed speed{*amount, unit_named(units.substr(0, slash), UnitKind::length),
                    unit_named(units.substr(slash + 1), UnitKind::time)};
  return speed.length && speed.time ? std::optional(speed) : std::nullopt;
}

}  // namespace minlat
