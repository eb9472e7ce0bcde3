#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/table/heading.hpp"

namespace minlat {

// A role is what a column can mean. docs/formats.md lists them with their spellings.
enum class Role : std::uint8_t {
  id,
  name,
  x,
  y,
  latitude,
  longitude,
  point,
  weight,
  service,
  release,
  demand,
  deadline,
  skill,
  crew,
  penalty,
  from,
  to,
  length,
  time,
  unit,
  count,
  start,
  end,
  available,
  until,
  capacity,
  skills,
  job,
  duration,
  after,
  before,
  left,
  right,
  machine,
  setup,
  oneway,
  way,
};

// As --column spells it.
std::string_view name_of(Role role);
std::optional<Role> role_named(std::string_view name);
bool holds_numbers(Role role);

// How well a heading spells a role: 0 is best. A spelling with a unit after it comes after all without.
std::optional<int> spelling_rank(const Heading& heading, Role role);
// Whether a heading has a word that hints at the role, or is the role's name with a slip.
bool hints_at(const Heading& heading, Role role);

}  // namespace minlat
