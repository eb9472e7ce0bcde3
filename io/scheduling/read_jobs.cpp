#include "io/scheduling/read_jobs.hpp"

#include <fmt/format.h>

#include "engine/scheduling/model/precedence_graph.hpp"
#include "io/output/fingerprints.hpp"
#include "io/scheduling/job_list.hpp"
#include "io/table/headers.hpp"
#include "io/table/json_records.hpp"
#include "io/table/workbook.hpp"
#include "io/text/json_events.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

constexpr std::size_t longest_printed_cycle = 200;

std::optional<Table> find_jobs_table(const Source& source, const Reading& reading) {
  return reading.find_table(source, [&](const Table& row) { return is_jobs_header(row, reading); });
}

JobList read_list(Source& source, Reading& reading) {
  const bool is_project_file =
      !source.is_converted() && (looks_like_psplib(source) || looks_like_patterson(source));
  if (is_project_file) {
    reading.waive_choice(Role::id);
    reading.report.times = settle_times({}, reading.time_settings(), source.remarks);
    return looks_like_psplib(source) ? read_psplib(source) : read_patterson(source);
  }
  if (const std::optional<RecordList> records = RecordList::find(source)) records->convert();
  std::optional<Table> table = find_jobs_table(source, reading);
  if (!table)
    source.fail(1,
                "expected a header with id,duration, or a PSPLIB (.sm) or Patterson (.rcp) file; --column "
                "duration=NAME names that column");
  return read_jobs_table(*table, source, reading);
}

void refuse_cycle(const Source& source, const JobList& list) {
  const Order cycle = find_cycle(list.jobs);
  if (cycle.empty()) return;
  std::string text;
  for (const Job job : std::span(cycle).first(std::min(cycle.size(), longest_printed_cycle)))
    text += printable(list.ids[job]) + " -> ";
  if (cycle.size() > longest_printed_cycle)
    text += fmt::format("... ({} more) -> ", cycle.size() - longest_printed_cycle);
  source.fail(list.lines[cycle.front()],
              fmt::format("the precedences form a cycle: {}{}", text, printable(list.ids[cycle.front()])));
}

}  // namespace

bool holds_jobs(const Source& source, const ReadingOptions& options) {
  if (looks_like_json(source)) return false;
  if (!source.is_converted() && (looks_like_psplib(source) || looks_like_patterson(source))) return true;
  const Reading reading(options);
  const std::optional<Table> table = find_jobs_table(source, reading);
  return table && !is_sites_header(*table, reading);
}

JobProblem read_jobs(Source& source, const ProblemOptions& options) {
  RoutingOptions routing = options;
  if (routing.repairmen == 1) routing.repairmen.reset();
  if (routing != RoutingOptions())
    throw UsageError(options.file + " lists jobs: drop the flags that pose a routing problem");
  Reading reading(options);
  doubt_side_sheets(source, {});
  JobList list;
  try {
    list = read_list(source, reading);
    reading.require_choices_met(source.name);
    refuse_cycle(source, list);
  } catch (const InputError& error) {
    source.remarks.doubt(error);
  }
  reading.conclude(source.remarks);
  JobProblem problem{std::move(list.jobs),    name_from_path(source.name), std::move(list.ids).take(), {},
                     source.remarks.warnings, std::move(reading.report)};
  if (!options.is_given(options.file)) add_input(problem.files, options.file);
  return problem;
}

}  // namespace minlat::scheduling
