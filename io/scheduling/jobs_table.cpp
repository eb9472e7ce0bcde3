#include <fmt/format.h>

#include "io/scheduling/job_list.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/totals.hpp"
#include "io/table/values.hpp"
#include "io/text/id_list.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

// Project plans write "3FS" for "after 3 has finished", and "3FS+0 days" for the same.
std::optional<std::size_t> job_named(std::string_view word, const IdIndex& ids) {
  if (const std::optional<std::size_t> job = ids.find(word)) return job;
  const std::size_t kind = upper_case(word).rfind("FS");
  if (kind == std::string::npos || kind == 0) return std::nullopt;
  const std::string_view lag = trim(word.substr(kind + 2));
  if (!lag.empty() && parse_duration(lag) != 0 && parse_number(lag) != 0) return std::nullopt;
  return ids.find(trim(word.substr(0, kind)));
}

bool is_other_link(std::string_view word) {
  const std::string text = upper_case(word);
  const std::size_t digits = text.find_first_not_of("0123456789");
  return digits > 0 && digits != std::string::npos &&
         (is_one_of(text.substr(digits, 2), {"FS", "SS", "FF", "SF"}) || text[digits] == '+');
}

// Lists the jobs that `cell` names between `separators`, and returns the first word that names none.
std::optional<std::string_view> look_up(std::string_view cell, std::string_view separators,
                                        const IdIndex& ids, std::vector<Job>& found) {
  found.clear();
  for (const std::string_view word : split(cell, separators)) {
    const std::optional<std::size_t> job = job_named(word, ids);
    if (!job) return word;
    found.push_back(static_cast<Job>(*job));
  }
  return std::nullopt;
}

// Spaces separate ids. Where that names no jobs, a list with commas or one id with spaces may be meant.
// Returns the first word that names none.
std::optional<std::string_view> read_links(std::string_view cell, const IdIndex& ids,
                                           std::vector<Job>& found) {
  const auto unknown = [&](std::string_view separators) { return look_up(cell, separators, ids, found); };
  if (!unknown(" \t\n") || !unknown(",;\n") || !unknown("") || !unknown("|[]") || is_blank(cell))
    return std::nullopt;
  return unknown(" \t\n,;|[]'");
}

void read_arcs(Columns& columns, Role role, JobList& list) {
  const std::optional<Column> column = columns.find(role);
  std::vector<Job> found;
  CsvRows row = columns.table().rows();
  for (Job job = 0; column && row.next(); ++job) {
    const std::string& name = columns.table().name(*column);
    if (const auto word = read_links(row[*column], list.ids, found)) {
      const std::string cause =
          is_other_link(*word)
              ? in_quotes(*word) + " has a lag or is not finish-to-start, which minlat cannot honour"
              : "there is no job " + in_quotes(*word);
      return columns.source().doubt(
          row.line(), fmt::format("column {}: {}; correct it, or pass --ignore-column {}", name, cause,
                                  in_shell_quotes(name)));
    }
    if (!found.empty() && !list.jobs.left.empty())
      row.fail(fmt::format(
          R"(column {}: precedences come either from this column or from "left" and "right", not from both)",
          name));
    for (const Job other : found)
      list.jobs.arcs.push_back(role == Role::after ? Arc{other, job} : Arc{job, other});
  }
}

// Of the columns that tell the jobs apart, it is the first that the precedences refer to.
IdIndex read_job_ids(Columns& columns, std::size_t rows) {
  const Table& table = columns.table();
  const std::optional<Column> links = columns.find(columns.find(Role::after) ? Role::after : Role::before);
  const auto are_referred_to = [&](const IdIndex& ids) {
    std::vector<Job> found;
    return !links || std::ranges::none_of(table.sample(*links), [&](const std::string& cell) {
      return read_links(cell, ids, found).has_value();
    });
  };
  std::vector<Column> candidates = id_candidates(columns);
  if (candidates.empty()) return row_numbers(rows);
  std::ranges::stable_partition(candidates, [&](Column column) {
    return match_of(table.heading(column), attribute_of(Role::id)) >= Match::named;
  });
  if (std::optional<IdIndex> ids = assign_first_ids(columns, candidates, are_referred_to))
    return std::move(*ids);
  columns.assign(Role::id, candidates.front());
  return ids_in(table, candidates.front());
}

void read_times(Values& values, Reading& reading, Source& source, Jobs& jobs) {
  TimeColumn durations = values.take_times(Role::duration);
  TimeColumn releases = values.take_times(Role::release);
  TimeSettings settings = reading.time_settings();
  settings.takes_unit_from_durations = true;
  reading.report.times = settle_times(std::array{&durations, &releases}, settings, source.remarks);
  jobs.duration = std::move(durations.values);
  jobs.release = std::move(releases.values);
  jobs.release.resize(jobs.duration.size());
  for (double& release : jobs.release) release = std::max(0.0, release);
}

}  // namespace

JobList read_jobs_table(Table& table, Source& source, Reading& reading) {
  drop_totals(table, source);
  Columns columns(table, source, reading);
  columns.settle(subject::jobs);
  table.expect_cells(columns.require(Role::duration) + 1);
  if (columns.find(Role::left).has_value() != columns.find(Role::right).has_value())
    table.fail(R"(intervals need both columns, "left" and "right")");
  Values values(columns);
  JobList list;
  while (table.next()) {
    list.lines.push_back(table.line());
    check_id("-", list.lines.size(), source, table.line());
    values.read_row();
  }
  if (list.lines.empty()) table.fail("there are no rows under the header");
  list.ids = read_job_ids(columns, list.lines.size());

  Jobs& jobs = list.jobs;
  read_times(values, reading, source, jobs);
  jobs.weight = values.take_numbers(Role::weight);
  jobs.weight.resize(list.lines.size(), not_given);
  std::ranges::replace(jobs.weight, not_given, 1);
  jobs.left = values.take_numbers(Role::left);
  jobs.right = values.take_numbers(Role::right);
  for (std::size_t job = 0; job < list.lines.size(); ++job) {
    doubt_totals(table, list.ids[job], list.lines[job], source);
    if (!jobs.left.empty() && jobs.left[job] > jobs.right[job])
      source.fail(list.lines[job], "the interval's left end is beyond its right end");
  }
  for (const Role role : {Role::after, Role::before}) read_arcs(columns, role, list);
  columns.finish("", &list.ids);
  return list;
}

}  // namespace minlat::scheduling
