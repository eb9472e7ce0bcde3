#include "io/routing/read/tables/stop_columns.hpp"

#include <fmt/format.h>

#include "io/routing/read/tables/skills.hpp"
#include "io/table/row_ids.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// "Assigned to" and "Trade" may be anything, unless their cells are what the crews have.
bool names_what_crews_have(const Columns& columns, Role role, Column column) {
  const CrewTraits& crews = columns.reading().crews;
  return std::ranges::any_of(columns.table().sample(column), [&](const std::string& cell) {
    return role == Role::crew ? crews.ids.find(cell).has_value() : lists_any_skill(cell, crews.skills);
  });
}

void doubt_other_load(Columns& columns) {
  const std::optional<Column> column = columns.find(Role::demand);
  const std::string capacity = columns.reading().crews.capacity.value_or("");
  const std::string demand = column ? kind_of_load(columns.table().heading(*column), Role::demand) : "";
  if (!demand.empty() && !capacity.empty() && demand != capacity)
    columns.source().doubt(
        columns.table().header_line(),
        fmt::format("the demand is in {} and the crews' capacity in {}; give both in the same",
                    in_quotes(demand), in_quotes(capacity)));
}

// Crews that have a capacity carry something, and any count of the stops may say how much.
void doubt_unnamed_load(Columns& columns) {
  const std::vector<Column> ids = id_candidates(columns);
  const auto is_amount = [](const std::string& cell) { return fits(cell, ValueKind::mass); };
  columns.doubt_unnamed(Role::demand, [&](Column column, Cells cells) {
    return std::ranges::count(ids, column) == 0 && !ends_as_label(columns.table().heading(column)) &&
           std::ranges::all_of(cells, is_amount);
  });
}

}  // namespace

void settle_stop_columns(Columns& columns, Subjects others) {
  const CrewTraits& crews = columns.reading().crews;
  std::set<Role> idle;
  if (!crews.capacity) idle.insert(Role::demand);
  if (!crews.are_listed) idle.insert({Role::skill, Role::crew});
  columns.settle(subject::stops | others, idle, [&](Role role, Match match, Column column) {
    const bool says_skill = columns.table().heading(column).key.find("skill") != std::string::npos;
    return attribute_of(role).kind != ValueKind::words || match == Match::exact || says_skill ||
           names_what_crews_have(columns, role, column);
  });
  doubt_other_load(columns);
  if (crews.capacity && crews.are_listed && columns.is_open(Role::demand)) doubt_unnamed_load(columns);
  doubt_unnamed_skills(columns, Role::skill, crews.skills);
  // Solomon's headings, as they are also saved in CSV, bound the start of the service.
  const auto is_headed = [&](Role role, std::string_view key) {
    return columns.find(role) && !columns.is_chosen(role) &&
           columns.table().heading(columns.require(role)).key == key;
  };
  if (is_headed(Role::release, "readytime") && is_headed(Role::deadline, "duedate") &&
      !columns.find(Role::start_by)) {
    columns.assign(Role::start_by, columns.require(Role::deadline));
    columns.dismiss(Role::deadline);
  }
}

StopFacts take_stop_facts(Values& values) {
  return {.sites = {},
          .weight = values.take_numbers(Role::weight),
          .demand = values.take_numbers(Role::demand),
          .penalty = values.take_numbers(Role::penalty),
          .service = values.take_times(Role::service),
          .release = values.take_times(Role::release),
          .deadline = values.take_times(Role::deadline),
          .start_by = values.take_times(Role::start_by),
          .skill = values.take_words(Role::skill),
          .crew = values.take_words(Role::crew)};
}

}  // namespace minlat
