#include "io/routing/read/tables/skills.hpp"

#include "io/text/strings.hpp"

namespace minlat {

std::vector<std::string> skills_in(std::string_view cell) {
  std::vector<std::string> skills;
  for (const std::string_view skill : items_of(cell))
    skills.push_back(case_folded(without_zero_fraction(skill)));
  return skills;
}

void add_skills(std::string_view cell, IdIndex& skills) {
  for (const std::string& skill : skills_in(cell)) skills.intern(skill);
}

bool lists_any_skill(std::string_view cell, const IdIndex& skills) {
  return std::ranges::any_of(skills_in(cell),
                             [&](const std::string& skill) { return skills.find(skill).has_value(); });
}

void doubt_unnamed_skills(Columns& columns, Role role, const IdIndex& skills) {
  if (skills.size() == 0) return;
  const auto lists_any = [&](const std::string& cell) {
    return is_word(cell) && lists_any_skill(cell, skills);
  };
  columns.doubt_unnamed(role, [&](Column /*column*/, Cells cells) { return most_of(cells, lists_any); });
}

}  // namespace minlat
