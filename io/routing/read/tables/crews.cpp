#include "io/routing/read/tables/crews.hpp"

#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/crew_places.hpp"
#include "io/routing/read/tables/skills.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/totals.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

Table crews_table(Source& source, const Reading& reading) {
  convert_to_table(source, reading);
  std::optional<Table> table = reading.find_table(source, [&](const Table& row) {
    return reading.has(row, Role::id) || reading.has(row, Role::name) || reading.has(row, Role::crew) ||
           reading.has_any(row, subject::crews) || is_points_header(row, reading);
  });
  if (!table)
    source.fail(1, "no header with any of id, count, start, end, available, until, capacity and skills");
  drop_totals(*table, source);
  return std::move(*table);
}

Fleet::Row named_row(const Columns& columns, std::size_t number) {
  const Table& table = columns.table();
  const std::optional<Column> column = columns.find(Role::id);
  const std::string_view name = column ? table.text(*column) : "";
  Fleet::Row row{name.empty() ? std::to_string(number) : std::string(name),
                 {},
                 {},
                 table.source().original_line(table.line())};
  check_id(row.id, 1, table.source(), table.line());
  // Every other cell may be empty, so a stray line would become one more crew.
  doubt_totals(table, row.id, table.line(), columns.source());
  bool is_empty = name.empty();
  for (Column cell = 0; cell < table.columns(); ++cell) is_empty &= is_blank(table.text(cell));
  if (is_empty && column) table.fail("this row has no name and says nothing; delete it, or name the crew");
  if (std::ranges::none_of(row.id, [](char c) { return !is_ascii(c) || is_letter(c) || is_digit(c); }))
    table.fail(fmt::format("{} is no name for a crew", in_quotes(row.id)));
  return row;
}

// A row without crews must not move time 0.
void forget_times(TimeColumn& column, std::size_t row, double otherwise) {
  if (row < column.values.size()) column.values[row] = otherwise;
  if (row < column.cells.size()) column.cells[row] = {};
}

void apply_values(Values& values, Fleet& fleet) {
  fleet.available = values.take_times(Role::available);
  fleet.until = values.take_times(Role::until);
  fleet.hours = values.take_times(Role::hours);
  const std::vector<double> counts = values.take_numbers(Role::count);
  const std::vector<double> capacities = values.take_numbers(Role::capacity);
  const WordColumn skills = values.take_words(Role::skills);
  double repairmen = 0;
  for (std::size_t index = 0; index < fleet.rows.size(); ++index) {
    Fleet::Row& row = fleet.rows[index];
    const double count = counts.empty() ? 1 : counts[index];
    repairmen += count;
    if (count != std::floor(count))
      throw InputError(fleet.file, row.line, fmt::format("column count: {} is not a whole number", count));
    if (repairmen > limits::crews)
      throw InputError(fleet.file, row.line, fmt::format("more crews than the limit of {}", limits::crews));
    row.crew.count = static_cast<int>(count);
    row.crew.capacity = capacities.empty() ? not_given : capacities[index];
    if (skills.cells.size() > 0) row.skills = skills_in(skills.cells[index]);
    if (count > 0) continue;
    forget_times(fleet.available, index, 0);
    forget_times(fleet.until, index, no_limit);
  }
  if (repairmen == 0) throw InputError(fleet.file, "there are no crews under the header");
}

}  // namespace

CrewTable::CrewTable(Source& source, Reading& reading, bool ignores_capacity)
    : table_(crews_table(source, reading)), columns_(table_, source, reading) {
  // Beside its hours, a shift may have a name or a number.
  const auto bears = [&](Role role, Match /*match*/, Column column) {
    const auto is_span = [](const std::string& cell) { return fits(cell, ValueKind::span); };
    return role != Role::shift || !reading.has(table_, Role::available) ||
           std::ranges::any_of(table_.sample(column), is_span);
  };
  columns_.settle(subject::crews | subject::places,
                  ignores_capacity ? std::set{Role::capacity} : std::set<Role>(), bears);
  if (const std::vector<Column> ids = id_candidates(columns_);
      !assign_first_ids(columns_, ids) && !ids.empty())
    columns_.assign(Role::id, ids.front());
}

CrewTraits CrewTable::traits() const {
  CrewTraits traits{.are_listed = true, .ids = {}, .skills = {}, .capacity = {}};
  const auto [id, skills, capacity] =
      std::tuple(columns_.find(Role::id), columns_.find(Role::skills), columns_.find(Role::capacity));
  if (capacity && !table_.sample(*capacity).empty())
    traits.capacity = kind_of_load(table_.heading(*capacity), Role::capacity);
  std::size_t rows = 0;
  for (CsvRows row = table_.rows(); row.next();) {
    if (++rows > limits::crews) row.fail(fmt::format("more crews than the limit of {}", limits::crews));
    if (id) traits.ids.intern(row[*id]);
    if (skills) add_skills(row[*skills], traits.skills);
  }
  return traits;
}

Fleet CrewTable::read(Sites& sites, const IdIndex& needed_skills) {
  if (needed_skills.size() == 0) columns_.waive_doubts(Role::skills);
  doubt_unnamed_skills(columns_, Role::skills, needed_skills);
  CrewPlaces places(columns_, sites);
  Values values(columns_);
  Fleet fleet;
  fleet.file = table_.source().name;
  while (table_.next()) {
    places.read_row(fleet.rows.emplace_back(named_row(columns_, fleet.rows.size() + 1)));
    values.read_row();
  }
  apply_values(values, fleet);
  columns_.finish("crews.");
  return fleet;
}

}  // namespace minlat
