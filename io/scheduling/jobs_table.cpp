#include <fmt/format.h>

#include "io/scheduling/job_list.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/time_reader.hpp"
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
void read_arcs(const Table& table, Column column, bool lists_earlier_jobs, JobList& list) {
  std::vector<Job> found;
  CsvRows row = table.rows();
  for (Job job = 0; row.next(); ++job) {
    const auto unknown = [&](std::string_view separators) {
      return look_up(row[column], separators, list.ids, found);
    };
    if (unknown(" \t\n") && unknown(",;\n") && unknown("") && unknown("|[]") &&
        !is_one_of(row[column], {"-", "none"})) {
      if (const auto word = unknown(" \t\n,;|[]'")) {
        row.fail(fmt::format(
            "column {}: {}", table.name(column),
            is_other_link(*word)
                ? in_quotes(*word) + " has a lag or is not finish-to-start, which minlat cannot honour"
                : "there is no job " + in_quotes(*word)));
      }
    }
    for (const Job other : found)
      list.jobs.arcs.push_back(lists_earlier_jobs ? Arc{other, job} : Arc{job, other});
  }
}

// Older files have such a column with other contents, and must still be read.
void read_arcs_if_ids(Columns& columns, Role role, Column column, JobList& list) {
  const std::size_t arcs = list.jobs.arcs.size();
  try {
    read_arcs(columns.table(), column, role == Role::after, list);
  } catch (const InputError& error) {
    if (columns.is_chosen(role) ||
        (role == Role::after && columns.table().heading(column).key != "blockedby"))
      throw;
    list.jobs.arcs.resize(arcs);
    columns.give_up(role, fmt::format("since it does not list jobs ({})", error.what()));
  }
}

void read_interval(Table& table, Column left, Column right, std::optional<Column> links, Jobs& jobs) {
  if (links && !table.text(*links).empty())
    table.fail(*links,
               R"(precedences come either from this column or from "left" and "right", not from both)");
  jobs.left.push_back(table.number(left));
  jobs.right.push_back(table.number(right));
  if (jobs.left.back() > jobs.right.back()) table.fail("the interval's left end is beyond its right end");
}

}  // namespace

bool is_jobs_header(const Table& table, const Reading& reading) { return reading.has(table, Role::duration); }

JobList read_jobs_table(Table& table, Source& source, Reading& reading) {
  Columns columns(table, source, reading);
  const Column duration = columns.require(Role::duration);
  const auto [weight, release, after, left, right] =
      std::tuple{columns.claim(Role::weight), columns.claim(Role::release), columns.claim(Role::after),
                 columns.claim(Role::left), columns.claim(Role::right)};
  if (left.has_value() != right.has_value()) table.fail(R"(intervals need both columns, "left" and "right")");
  const std::optional<Column> before = left ? std::nullopt : columns.claim(Role::before);
  std::optional<Column> id = columns.claim(Role::job);
  if (!id && !reading.is_dropped(Role::id)) id = columns.first_free({});
  if (id) columns.assign(Role::job, *id);
  table.expect_cells(std::max(duration, id.value_or(0)) + 1);
  TimeReader durations(table, duration, TimeColumn::Meaning::duration, std::nullopt);
  std::optional<TimeReader> releases;
  if (release) releases.emplace(table, *release, TimeColumn::Meaning::release, 0);

  JobList list;
  Jobs& jobs = list.jobs;
  while (table.next()) {
    list.lines.push_back(table.line());
    check_id("-", list.lines.size(), source, table.line());
    durations.read_row();
    if (releases) releases->read_row();
    jobs.weight.push_back(weight ? table.amount(*weight, 1) : 1);
    if (left && right) read_interval(table, *left, *right, after, jobs);
  }
  if (list.lines.empty()) table.fail("there are no rows under the header");
  list.ids = id ? ids_in(table, *id) : row_numbers(list.lines.size());

  std::array<TimeColumn, 2> times{std::move(durations).take(source),
                                  releases ? std::move(*releases).take(source) : TimeColumn()};
  TimeSettings settings = reading.time_settings();
  settings.takes_unit_from_durations = true;
  reading.report.times = settle_times({&times.front(), &times.back()}, settings, source.remarks.warnings);
  jobs.duration = std::move(times.front().values);
  jobs.release = std::move(times.back().values);
  jobs.release.resize(jobs.duration.size());
  if (ends_in_totals(list.ids, jobs.duration))
    source.fail(list.lines.back(), "this row holds totals, not a job; delete it");
  if (after) read_arcs_if_ids(columns, Role::after, *after, list);
  if (before) read_arcs_if_ids(columns, Role::before, *before, list);
  std::vector suspects{Role::weight, Role::release};
  if (!after && !before && !left) suspects.insert(suspects.end(), {Role::before, Role::after});
  columns.finish({suspects, {Role::machine, Role::setup, Role::deadline}, &list.ids});
  return list;
}

}  // namespace minlat::scheduling
