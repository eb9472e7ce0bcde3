#pragma once

#include "io/table/columns.hpp"

namespace minlat {

// The skills in a cell of a crew or a stop, in the form in which they are compared.
std::vector<std::string> skills_in(std::string_view cell);
void add_skills(std::string_view cell, IdIndex& skills);
bool lists_any_skill(std::string_view cell, const IdIndex& skills);

// A column such as "Type" may have the role if its cells are the `skills` of the other table.
void doubt_unnamed_skills(Columns& columns, Role role, const IdIndex& skills);

}  // namespace minlat
