#include "io/table/contents.hpp"

#include "io/table/naming.hpp"
#include "io/table/written_point.hpp"
#include "io/text/limits.hpp"
#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"
#include "io/units/numbered_moments.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

bool is_time(std::string_view cell) {
  return spelled_number(cell).exists() || any_moment(cell) || parse_duration(cell);
}

}  // namespace

bool is_blank(std::string_view cell) {
  constexpr std::size_t longest = 4;
  return cell.empty() ||
         (cell.size() <= longest && !is_digit(cell.back()) &&
          is_listed(lower_case(cell), "- -- \u2013 \u2014 n/a n.a. na none null nil nan nat <na> \\n []"));
}

bool means_no_limit(std::string_view cell) {
  if (cell.empty()) return false;
  if (cell.starts_with("9999-")) return true;
  if (!is_digit(cell.back()))
    return is_one_of(lower_case(cell),
                     {"inf", "+inf", "infinity", "\u221e", "unlimited", "no limit", "never"});
  return is_one_of(cell, {"2147483647", "4294967295"}) || parse_number(cell).value_or(0) > limits::magnitude;
}

bool says_anything(std::string_view cell) {
  return !is_blank(cell) && !means_no_limit(cell) && parse_number(cell) != 0 &&
         !is_listed(lower_case(cell), "no n false f");
}

bool is_word(std::string_view cell) { return cell.size() > 1 && !parse_number(cell); }

bool takes_row_out(std::string_view cell) {
  std::string glued = lower_case(cell);
  std::erase_if(glued, [](char c) { return !is_letter(c); });
  return is_listed(
      glued,
      "done complete completed closed restored powerrestored resolved repaired fixed cancel* duplicate "
      "off offduty offshift sick* absent leave onleave vacation holiday unavailable notavailable "
      "outofservice inactive blocked");
}

std::optional<std::string> without_currency(std::string_view cell) {
  for (const std::string_view sign : {"$", "\u20ac", "\u00a3", "\u00a5", "USD", "EUR", "GBP", "CHF"}) {
    if (cell.starts_with(sign)) return std::string(trim(cell.substr(sign.size())));
    if (cell.ends_with(sign)) return std::string(trim(cell.substr(0, cell.size() - sign.size())));
  }
  return std::nullopt;
}

std::optional<std::pair<std::string_view, std::string_view>> ends_of_span(std::string_view cell) {
  constexpr std::size_t longest_span = 130;
  if (cell.size() > longest_span) return std::nullopt;
  if (cell.starts_with('[') && cell.ends_with(']')) cell = cell.substr(1, cell.size() - 2);
  for (const std::string_view mark : {"|", " to ", "\u2013", "/", ",", "-"}) {
    for (std::size_t at = 0; (at = cell.find(mark, at)) != std::string_view::npos; ++at) {
      const std::pair ends{trim(cell.substr(0, at)), trim(cell.substr(at + mark.size()))};
      if (is_time(ends.first) && is_time(ends.second)) return ends;
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> items_of(std::string_view cell) {
  std::vector<std::string_view> items = split(cell, cell.starts_with('[') ? "|,;[]'\"" : "|,;\n");
  std::erase_if(items, is_blank);
  return items;
}

std::optional<WallTime> any_moment(std::string_view cell) {
  const std::optional<WallTime> time = parse_wall_time(cell, DateOrder::day_first);
  return time ? time : parse_wall_time(cell, DateOrder::month_first);
}

std::optional<WallTime> date_in(std::string_view cell) {
  const std::optional<double> number = parse_number(cell);
  const std::optional<WallTime> time = number ? unix_time(*number) : any_moment(cell);
  return time && time->has_date ? time : std::nullopt;
}

bool most_of(Cells cells, const std::function<bool(const std::string&)>& test) {
  return 2 * std::ranges::count_if(cells, test) > std::ssize(cells);
}

bool fits(std::string_view cell, ValueKind kind) {
  using enum ValueKind;
  const bool is_plain = spelled_number(cell).exists();
  switch (kind) {
    case coordinate:
      return is_plain || parse_degrees(cell, "NS") || parse_degrees(cell, "EW");
    case point:
      return parse_point(cell).has_value();
    case length:
      return std::ranges::any_of(cell, is_digit);
    case number:
    case amount:
      return is_plain;
    case mass:
    case ceiling:
      return is_plain || parse_quantity(cell, MeasureUnit::Kind::mass);
    case money:
      return is_plain || without_currency(cell) || is_listed(lower_case(cell), "yes y true no n false");
    case duration:
      return is_plain || parse_duration(cell);
    case opening:
    case closing:
      return is_time(cell) || ends_of_span(cell);
    case span:
      return !is_plain && (ends_of_span(cell) || cell.starts_with('[') || any_moment(cell));
    case place:
    case rows:
      return !any_moment(cell);
    default:
      return true;
  }
}

bool resembles(std::string_view cell, ValueKind kind) {
  if (kind < ValueKind::number || spelled_number(cell).exists()) return false;
  const std::size_t colon = cell.find(':', 1);
  const bool has_clock =
      colon != std::string_view::npos && is_digit(cell[colon - 1]) && is_digits(cell.substr(colon + 1, 2));
  const std::string text = lower_case(cell);
  if (is_moment(kind) &&
      (has_clock || is_listed(text, "am pm *morning *afternoon *evening noon today tomorrow asap eod")))
    return true;
  if (kind == ValueKind::duration && is_listed(text, "*hour *hours *hrs *min *mins *minutes")) return true;
  return cell.find_first_of("0123456789<>~") == 0 && std::ranges::count(cell, ' ') < 2;
}

bool names_other_rows(Cells cells, const IdIndex& ids) {
  const auto is_id = [&](std::string_view word) { return ids.find(word).has_value(); };
  const auto lists_ids = [&](const std::string& cell) {
    return is_id(cell) || std::ranges::all_of(split(cell, " ,;|"), is_id);
  };
  const bool copies_ids = cells.size() > 1 && ids.size() > 1 && cells[0] == ids[0] && cells[1] == ids[1];
  const bool has_lists =
      std::ranges::any_of(cells, [](const std::string& cell) { return !spelled_number(cell).exists(); });
  return has_lists && !copies_ids && std::ranges::all_of(cells, lists_ids);
}

}  // namespace minlat
