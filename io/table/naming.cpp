#include "io/table/naming.hpp"

#include <fmt/ranges.h>

#include <vector>

#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

constexpr std::string_view any_companion = "the of est estimated expected planned required req needed";
constexpr std::string_view moment_companions = "time date at on local utc";
constexpr std::string_view bookkeeping_words =
    "updat* modif* edit* chang* print* export* actual previous prev last elapsed age since invoice* bill* "
    "payment* amount balance contract* installed inspected warranty birth* hire* dispatch* call calls eta "
    "etr ert ets arrived restored closed completed travel* driv* response* wait* lead downtime overtime "
    "uptime outagedur* outagetime outagemin* outagehour* customermin* customerhour* timeout minutesout "
    "hoursout";

// Calls `visit` with the size of each beginning of `text` that is a word of the list. Every heading passes
// through here for every attribute, so most words are ruled out by their first letter.
void for_each_beginning(std::string_view text, std::string_view list, const auto& visit) {
  const char first = text.empty() ? ' ' : text.front();
  const char* const end = list.data() + list.size();
  for (const char *begin = list.data(), *gap = begin; gap != end; begin = gap + (gap == end ? 0 : 1)) {
    gap = begin;
    while (gap != end && *gap != ' ') ++gap;
    if (gap == begin || (*begin != first && *begin != '*')) continue;
    const std::string_view word(begin, gap);
    if (word.front() == '*' ? text.ends_with(word.substr(1))
                            : word.back() == '*' && text.starts_with(word.substr(0, word.size() - 1))) {
      visit(text.size());
    } else if (text.starts_with(word)) {
      visit(word.size());
    }
  }
}

// Words are matched in the key, since exports also glue them together.
bool is_made_of_names(std::string_view key, const Attribute& attribute) {
  enum Reached : std::uint8_t { not_yet, by_companions, with_name };
  std::vector<Reached> reached(key.size() + 1, not_yet);
  reached.front() = by_companions;
  for (std::size_t at = 0; at < key.size(); ++at) {
    if (reached[at] == not_yet) continue;
    const auto advance = [&](std::string_view list, Reached state) {
      for_each_beginning(key.substr(at), list,
                         [&](std::size_t size) { reached[at + size] = std::max(reached[at + size], state); });
    };
    advance(attribute.names, with_name);
    advance(attribute.companions, reached[at]);
    if (attribute.kind != ValueKind::coordinate) advance(any_companion, reached[at]);
    advance(is_moment(attribute.kind) ? moment_companions : "total", reached[at]);
  }
  return reached.back() == with_name;
}

bool takes_unit(ValueKind kind, const MeasureUnit& unit) {
  using enum ValueKind;
  const bool is_time = unit_named(unit.symbol, MeasureUnit::Kind::time).has_value();
  if (kind == duration || is_moment(kind)) return is_time;
  if (kind == coordinate)
    return unit.kind == MeasureUnit::Kind::length || unit.kind == MeasureUnit::Kind::angle;
  if (kind == mass || kind == ceiling) return unit.kind == MeasureUnit::Kind::mass;
  return kind == length;
}

// Whether one letter is missing, added or changed, or the letters are shuffled.
bool is_slip_for(std::string_view word, std::string_view name) {
  constexpr std::size_t shortest_name = 6;
  if (name.size() < shortest_name) return false;
  if (std::ranges::is_permutation(word, name)) return true;
  const auto same_start = static_cast<std::size_t>(std::ranges::mismatch(word, name).in1 - word.begin());
  const auto same_end = static_cast<std::size_t>(
      std::mismatch(word.rbegin(), word.rend(), name.rbegin(), name.rend()).first - word.rbegin());
  return same_start > 0 && same_start + same_end + 1 >= std::max(word.size(), name.size());
}

bool is_own_name(std::string_view key, const Attribute& attribute) {
  std::string name(attribute.name);
  std::erase(name, '_');
  return key == name;
}

}  // namespace

bool is_listed(std::string_view word, std::string_view list) {
  bool is_there = false;
  for_each_beginning(word, list, [&](std::size_t size) { is_there |= size == word.size(); });
  return is_there;
}

bool ends_as_label(const Heading& heading) {
  return heading.words.size() > 1 &&
         is_listed(heading.words.back(), "id no nr number ref zip phone name centre center notes comments");
}

bool is_bookkeeping(const Heading& heading) {
  const auto is_one = [](const std::string& word) { return is_listed(word, bookkeeping_words); };
  return !heading.key.starts_with("max") &&
         (is_one(heading.key) || std::ranges::any_of(heading.words, is_one));
}

Match match_of(const Heading& heading, const Attribute& attribute) {
  using enum ValueKind;
  if (heading.key.empty()) return Match::none;
  const ValueKind kind = attribute.kind;
  const std::optional<MeasureUnit> unit = unit_named(heading.unit);
  const bool has_own_unit = unit && takes_unit(kind, *unit);
  // A weight in kilograms is a load, and says nothing about waiting.
  if (unit && unit->kind == MeasureUnit::Kind::mass && is_listed(heading.stem, "*weight mass"))
    return kind == mass ? Match::named : Match::none;
  if (attribute.read_for == subject::places && !heading.words.empty() &&
      is_listed(heading.words.front(), "end finish return"))
    return Match::none;
  // These say how long, not from when.
  if (kind == opening && heading.key == "availablehours") return Match::none;
  const std::string& key = has_own_unit ? heading.stem : heading.key;
  if (is_own_name(key, attribute)) return Match::exact;
  if (kind == coordinate && is_listed(key, attribute.names.substr(0, attribute.names.find('*'))))
    return Match::exact;
  const bool is_quantity = !is_name(kind);
  if (is_quantity && ends_as_label(heading)) return Match::none;
  // "Repair (min)" is a time of repair, and "Deadline 2" one more deadline.
  const std::string_view unnumbered = std::string_view(key).substr(0, key.find_last_not_of("0123456789") + 1);
  const auto names_it = [&](const std::string& word) { return is_listed(word, attribute.names); };
  if (is_made_of_names(key, attribute) || (key != heading.key && is_made_of_names(heading.key, attribute)) ||
      (is_quantity && unnumbered != key && is_made_of_names(unnumbered, attribute)) ||
      (has_own_unit && kind == duration && is_made_of_names(key + "time", attribute)) ||
      (kind == coordinate && std::ranges::any_of(heading.words, names_it)))
    return Match::named;
  if (attribute.hints.empty()) return Match::none;
  const bool is_hint = is_listed(key, attribute.hints) ||
                       is_listed(fmt::format("{}", fmt::join(heading.words, "_")), attribute.hints) ||
                       is_slip_for(key, attribute.name);
  return is_hint && !is_bookkeeping(heading) ? Match::hinted : Match::none;
}

std::string kind_of_load(const Heading& heading, Role role) {
  if (!heading.unit.empty())
    return is_listed(heading.unit, "kgs lbs tons tonnes") ? heading.unit.substr(0, heading.unit.size() - 1)
                                                          : heading.unit;
  return heading.key.starts_with(name_of(role)) ? heading.key.substr(name_of(role).size()) : "";
}

std::optional<Role> role_named(std::string_view name) {
  const Heading heading(name);
  for (const Match least : {Match::exact, Match::named}) {
    for (const Attribute& attribute : attributes()) {
      if (match_of(heading, attribute) >= least) return attribute.role;
    }
  }
  return std::nullopt;
}

}  // namespace minlat
