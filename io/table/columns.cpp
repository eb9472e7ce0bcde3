#include "io/table/columns.hpp"

#include <fmt/format.h>

#include "io/table/contents.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Each look at a column's cells is a walk over rows, so a very wide table gets no more than these.
constexpr std::size_t most_examined_columns = 300;

bool is_time(Role role) {
  return role == Role::service || role == Role::release || role == Role::deadline ||
         role == Role::available || role == Role::until || role == Role::time;
}

std::string in_shell_quotes(const std::string& text) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '='; };
  return std::ranges::all_of(text, is_plain) ? text : '"' + text + '"';
}

// Some roles count only beside another flag.
std::string flags_for(Role role, const Heading& heading) {
  const std::string other = role == Role::demand                        ? " --capacity Q"
                            : role == Role::skill || role == Role::crew ? " --crews FILE"
                                                                        : "";
  return "--column " + in_shell_quotes(fmt::format("{}={}", name_of(role), heading.name)) + other;
}

}  // namespace

std::optional<Column> Columns::claim(Role role) {
  const std::optional<Column> column = reading_.column_for(table_, role);
  if (column) assign(role, *column);
  return column;
}

Column Columns::require(Role role) {
  if (const std::optional<Column> column = claim(role)) return *column;
  table_.fail(fmt::format("the header has no column \"{0}\"; --column {0}=NAME names it", name_of(role)));
}

void Columns::assign(Role role, Column column) {
  used_[role] = column;
  if (holds_numbers(role)) table_.expect_numbers(column);
}

void Columns::give_up(Role role, const std::string& reason) {
  given_up_.push_back(used_.extract(role).mapped());
  source_.warn(fmt::format("the column {} is ignored, {}", in_quotes(table_.name(given_up_.back())), reason));
}

bool Columns::is_chosen(Role role) const {
  return used_.contains(role) && reading_.is_chosen(table_, used_.at(role), role);
}

bool Columns::is_used(Column column) const {
  return std::ranges::any_of(used_, [=](const auto& use) { return use.second == column; });
}

std::optional<Column> Columns::first_free(std::initializer_list<Role> others) const {
  CsvRows first_row = table_.rows();
  first_row.next();
  for (Column column = 0; column < table_.columns(); ++column) {
    const Heading& heading = table_.heading(column);
    const bool is_taken =
        is_used(column) || heading.key == "z" ||
        std::ranges::any_of(others, [&](Role role) { return spelling_rank(heading, role).has_value(); });
    if (!is_taken && !(heading.key.empty() && first_row[column].empty())) return column;
  }
  return std::nullopt;
}

std::optional<std::string> Columns::suspicion(Column column, const Suspects& suspects) const {
  const Heading& heading = table_.heading(column);
  const std::vector<std::string> cells = table_.sample(column);
  if (cells.empty()) return std::nullopt;
  const Contents contents = contents_of(cells);
  const bool is_label = !heading.words.empty() &&
                        is_one_of(heading.words.back(), {"id", "no", "nr", "code", "zip", "phone", "order"});
  const bool links_rows = suspects.ids != nullptr && !is_label && names_other_rows(cells, *suspects.ids);
  const auto is_open = [&](Role role) { return !used_.contains(role) && !reading_.is_dropped(role); };
  const auto fits = [&](Role role) {
    if (!holds_numbers(role)) return true;
    return !is_label && (contents == Contents::numbers || (is_time(role) && contents != Contents::text));
  };
  const auto is_suggested = [&](Role role) {
    return is_open(role) && ((hints_at(heading, role) && fits(role)) || (role == Role::after && links_rows));
  };
  const auto advice = [&](Role role) {
    return fmt::format("; to use it as the {}, pass {}", name_of(role), flags_for(role, heading));
  };
  for (const Role role : suspects.roles) {
    if (reading_.is_dropped(role) && spelling_rank(heading, role)) return std::nullopt;
  }
  if (const auto role = std::ranges::find_if(suspects.roles, is_suggested); role != suspects.roles.end())
    return advice(*role);
  if (const auto role = std::ranges::find_if(suspects.unsupported, is_suggested);
      role != suspects.unsupported.end())
    return fmt::format(", since this kind of problem has no such constraint; --column {}= confirms that",
                       name_of(*role));
  // Whatever its name, a column of clock times or durations is likely to matter.
  const bool is_spoken_for = std::ranges::any_of(
      suspects.roles, [&](Role role) { return reading_.is_dropped(role) && hints_at(heading, role); });
  for (const Role role : suspects.roles) {
    const bool is_duration = role == Role::service || role == Role::time;
    if (!is_spoken_for && is_time(role) && is_open(role) &&
        contents == (is_duration ? Contents::durations : Contents::moments))
      return advice(role);
  }
  return std::nullopt;
}

void Columns::finish(const Suspects& suspects, std::string_view prefix) {
  if (const std::optional<std::string> doubt = table_.doubt()) source_.warn(*doubt);
  for (const auto& [column, doubt] : source_.doubts_by_column) {
    if (is_used(column)) source_.remarks.doubts.push_back(doubt);
  }
  for (const auto& [role, column] : used_)
    reading_.note_used(table_, column, role, role <= Role::point ? prefix : "");
  for (Column column = 0; column < table_.columns(); ++column) {
    if (is_used(column) || table_.name(column).empty()) continue;
    reading_.report.ignored.push_back(table_.name(column));
    if (column >= most_examined_columns || std::ranges::count(given_up_, column) > 0) continue;
    if (const std::optional<std::string> ending = suspicion(column, suspects))
      source_.warn(fmt::format("the column {} is ignored{}", in_quotes(table_.name(column)), *ending));
  }
}

}  // namespace minlat
