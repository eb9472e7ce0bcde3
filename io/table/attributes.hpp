#pragma once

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

// What the rows of a table are, as bits.
using Subjects = std::uint8_t;
namespace subject {
inline constexpr Subjects places = 1, stops = 2, crews = 4, jobs = 8, links = 16, roads = 32;
}

enum class ValueKind : std::uint8_t {
  label,  // any text
  coordinate,
  point,  // both coordinates
  number,
  amount,   // a number that is not negative
  mass,     // an amount that may have a unit of weight
  ceiling,  // a mass that may be unlimited
  money,    // a ceiling that may have a currency
  length,   // of a way, in a unit of length or of time
  duration,
  opening,  // a moment before which nothing happens
  closing,  // a moment after which nothing does, or none
  span,     // both
  place,    // the id of one, or its coordinates
  words,
  rows,   // the ids of other rows
  rank,   // anything that tells rows apart
  state,  // a word that takes a row out of the plan
};

inline bool is_moment(ValueKind kind) { return kind >= ValueKind::opening && kind <= ValueKind::span; }

// In the three lists of words, a star stands for any text.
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
};

// What an empty cell gives where the default depends on more than the attribute.
inline constexpr double not_given = -1;

std::span<const Attribute> attributes();
const Attribute& attribute_of(Role role);
inline std::string_view name_of(Role role) { return attribute_of(role).name; }

}  // namespace minlat
