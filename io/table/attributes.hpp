#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

// The table of attributes: all that a column of any input can mean.
namespace minlat {

// In the order of the table. Where a heading fits two roles equally well, the earlier one has it.
enum class Role : std::uint8_t {
  id,
  name,
  x,
  y,
  latitude,
  longitude,
  point,
  from,
  to,
  length,
  time,
  unit,
  oneway,
  way,
  weight,
  priority,
  service,
  duration,
  release,
  deadline,
  start_by,
  window,
  demand,
  penalty,
  skill,
  crew,
  count,
  start,
  end,
  available,
  until,
  shift,
  hours,
  capacity,
  skills,
  after,
  before,
  left,
  right,
  upstream,
  extra_weight,
  late_cost,
  prepare,
  done,
  machine,
  setup,
  end_point,
  speed,
  efficiency,
  rest,
  reload,
  days,
  limit,
  absent,
  blocked,
};

inline constexpr std::array place_roles{Role::x, Role::y, Role::latitude, Role::longitude, Role::point};

// What the rows of a table are, as bits.
using Subjects = std::uint8_t;
namespace subject {
inline constexpr Subjects places = 1, stops = 2, crews = 4, jobs = 8, links = 16, roads = 32;
}

// The predicates below rely on this order.
enum class ValueKind : std::uint8_t {
  label,  // any text
  place,  // the id of one, or its coordinates
  words,
  rows,    // the ids of other rows
  choice,  // the name of one of several things
  rank,    // anything that orders the rows
  state,   // a word that takes a row out of the plan
  coordinate,
  point,   // both coordinates
  length,  // of a way, in a unit of length or of time
  number,
  amount,   // a number that is not negative
  mass,     // an amount that may have a unit of weight
  ceiling,  // a mass that may be unlimited
  money,    // a ceiling that may have a currency
  duration,
  opening,  // a moment before which nothing happens
  closing,  // a moment after which nothing does, or none
  span,     // both
};

inline bool is_name(ValueKind kind) { return kind <= ValueKind::choice; }
inline bool has_numbers(ValueKind kind) { return kind >= ValueKind::coordinate; }
inline bool is_number(ValueKind kind) { return kind >= ValueKind::number && kind <= ValueKind::money; }
inline bool is_moment(ValueKind kind) { return kind >= ValueKind::opening; }

// An empty cell gives the first where the default depends on more than the attribute. The second has none.
inline constexpr double not_given = -1;
inline constexpr double no_default = -2;

// In the lists of words, a star stands for any text.
struct Attribute {
  Role role;
  std::string_view name;  // as --column spells it
  ValueKind kind;
  Subjects read_for;
  Subjects refused_for;  // since minlat cannot honour it there
  // A heading names the attribute if it is made of one of `names`, and any `companions`.
  std::string_view names;
  std::string_view companions{};
  // A heading that is one of these only hints at it. An underscore stands between two of its words.
  std::string_view hints{};
  double otherwise = 0;  // for an empty cell
  // Of two headings that name it equally well, the one with such a word has it.
  std::string_view favoured{};
  // Whether its own name also heads columns of words, which are something else.
  bool has_other_sense = false;

  bool is_read_for(Subjects subjects) const { return (read_for & subjects) != 0; }
  bool bears_on(Subjects subjects) const { return ((read_for | refused_for) & subjects) != 0; }
};

std::span<const Attribute> attributes();
const Attribute& attribute_of(Role role);
inline std::string_view name_of(Role role) { return attribute_of(role).name; }

}  // namespace minlat
