#include "io/table/unused_columns.hpp"

#include <fmt/format.h>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

bool is_clock_time(const std::string& cell) {
  const auto ends = ends_of_span(cell);
  const std::optional<WallTime> time = any_moment(ends ? ends->first : cell);
  return time && !time->has_date;
}

// "12 m" and "4W" are more often a length and a code.
bool is_spell_of_work(const std::string& cell) {
  return parse_duration(cell) &&
         is_listed(lower_case(cell), "*min *mins *minutes *h *hr *hrs *hour *hours pt*");
}

class UnusedColumns {
 public:
  UnusedColumns(Columns& columns, const IdIndex* ids)
      : columns_(columns), table_(columns.table()), ids_(ids) {}

  void doubt_all() {
    for (const Columns::Candidate& suspect : columns_.suspects()) {
      if (columns_.is_used(suspect.column) || table_.sample(suspect.column).empty()) continue;
      attribute_of(suspect.role).is_read_for(columns_.subjects()) ? doubt_hint(suspect)
                                                                  : doubt_refused(suspect);
    }
    if ((columns_.subjects() & (subject::stops | subject::crews | subject::jobs)) == 0) return;
    for (Column column = 0; column < table_.columns(); ++column) {
      if (columns_.is_free(column) && !table_.name(column).empty() && !is_bookkeeping(table_.heading(column)))
        doubt_by_cells(column);
    }
  }

 private:
  bool refers_to_rows(Cells cells) const { return ids_ != nullptr && names_other_rows(cells, *ids_); }

  void refuse(Column column, std::size_t line, const std::string& cause) const {
    const std::string& name = table_.name(column);
    columns_.source().doubt(line, fmt::format("the column {} {}, or pass --ignore-column {}", in_quotes(name),
                                              cause, in_shell_quotes(name)));
  }

  void doubt_hint(const Columns::Candidate& hint) const {
    const Cells cells = table_.sample(hint.column);
    if (!columns_.is_open(hint.role) || std::ranges::none_of(cells, says_anything)) return;
    if (std::ranges::none_of(cells, [](const std::string& cell) { return date_in(cell).has_value(); }))
      return columns_.doubt(hint.column, hint.role);
    double latest = 0;
    for (CsvRows row = table_.rows(); row.next();)
      latest = std::max(latest, date_in(row[hint.column]).value_or(WallTime()).seconds);
    columns_.reading().doubt_if_ahead(
        latest, hint.role, columns_.source().name + ": " + columns_.doubt_about(hint.column, hint.role));
  }

  std::optional<std::size_t> line_of_row_out(Column column) const {
    const std::string& key = table_.heading(column).key;
    const bool is_status = is_listed(key, "*status *state");
    const bool is_active = is_listed(key, "*active working onduty avail*");
    const auto is_out = [&](std::string_view cell) {
      return takes_row_out(cell) || (!is_status && !is_blank(cell) && says_anything(cell) != is_active);
    };
    const auto is_open_row = [&](std::string_view cell) {
      return !is_out(cell) && !(is_status && is_blank(cell));
    };
    // A list of nothing but closed tickets is a past storm to be studied.
    const bool may_be_past = is_status || date_in(table_.sample(column).front());
    if (may_be_past && !table_.first_line_where(column, is_open_row)) return std::nullopt;
    return table_.first_line_where(column, is_out);
  }

  std::optional<std::size_t> line_that_differs(Column column) const {
    const std::string& first = table_.sample(column).front();
    return table_.first_line_where(column,
                                   [&](std::string_view cell) { return !is_blank(cell) && cell != first; });
  }

  // The line of the first cell that changes anything.
  std::optional<std::size_t> line_that_matters(Column column, ValueKind kind) const {
    if (kind == ValueKind::state) return line_of_row_out(column);
    if (kind == ValueKind::rank || kind == ValueKind::choice) return line_that_differs(column);
    return table_.first_line_where(column, says_anything);
  }

  void doubt_refused(const Columns::Candidate& refused) const {
    const auto [column, role, match] = refused;
    const ValueKind kind = attribute_of(role).kind;
    const Cells cells = table_.sample(column);
    if ((kind == ValueKind::rank && !columns_.is_open(Role::weight)) ||
        (kind == ValueKind::rows && match != Match::exact && !refers_to_rows(cells)) ||
        (match == Match::hinted && date_in(cells.front())))
      return;
    const std::optional<std::size_t> line = line_that_matters(column, kind);
    if (!line) return;
    if (kind == ValueKind::rank) {
      refuse(column, *line,
             fmt::format("ranks the rows, but not by how much; add a column \"weight\", where more is "
                         "sooner, pass --column {} if it is one",
                         choice_of(Role::weight, table_.name(column))));
    } else if (kind == ValueKind::state) {
      refuse(column, *line, "says that this row is out of the plan; delete such rows");
    } else {
      refuse(column, *line,
             fmt::format("states a rule ({}) that minlat cannot keep here; delete it", name_of(role)));
    }
  }

  // Whether the column tells the rows' days apart, while their times have none.
  bool holds_days_of_times(Column column) const {
    const auto has_clock_times = [&](const auto& use) {
      return is_moment(attribute_of(use.first).kind) && most_of(table_.sample(use.second), is_clock_time);
    };
    return is_listed(table_.heading(column).key, "date day shiftdate workdate") &&
           std::ranges::any_of(columns_.used(), has_clock_times) && line_that_differs(column);
  }

  // Whatever its name, a column of clock times, of durations or of other rows' ids is likely to matter.
  void doubt_by_cells(Column column) const {
    const Cells cells = table_.sample(column);
    const Heading& heading = table_.heading(column);
    const auto doubt_first_open = [&](std::initializer_list<Role> roles) {
      const auto* const role = std::ranges::find_if(roles, [&](Role any) { return columns_.is_open(any); });
      if (role != roles.end()) columns_.doubt(column, *role);
    };
    if (cells.empty()) return;
    if (most_of(cells, is_clock_time)) {
      if (is_listed(heading.key, "*by *until *before *out *end *to"))
        return doubt_first_open({Role::deadline, Role::until, Role::start_by});
      doubt_first_open({Role::release, Role::deadline, Role::available, Role::until});
    } else if (most_of(cells, is_spell_of_work) ||
               (is_spell_of_work("1 " + heading.unit) && spelled_number(cells.front()).value() > 0)) {
      doubt_first_open({Role::service, Role::hours});
    } else if (holds_days_of_times(column)) {
      refuse(column, table_.header_line(),
             "puts the rows on different days; write the dates into the columns of times");
    } else if (!columns_.find(Role::before) && !columns_.find(Role::left) && refers_to_rows(cells)) {
      doubt_first_open({Role::after});
    }
  }

  Columns& columns_;
  const Table& table_;
  const IdIndex* ids_;
};

}  // namespace

void doubt_unused_columns(Columns& columns, const IdIndex* ids) { UnusedColumns(columns, ids).doubt_all(); }

}  // namespace minlat
