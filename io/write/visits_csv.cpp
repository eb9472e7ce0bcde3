#include "io/text/strings.hpp"
#include "io/write/formats.hpp"
#include "io/write/timetable.hpp"

namespace minlat {
namespace {

// A spreadsheet runs a cell that starts like a formula, even in quotation marks. An apostrophe stops it.
std::string text_cell(std::string_view id) {
  const bool formula =
      is_one_of(id.substr(0, 1), {"=", "+", "@"}) || (id.starts_with('-') && !is_digits(id.substr(1)));
  const auto needs_quotes = [](char c) { return c == ',' || c == ';' || c == '"' || is_control(c); };
  if (!formula && std::ranges::none_of(id, needs_quotes)) return std::string(id);
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : id) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

bool all_ascii(const Ids& ids) {
  for (std::size_t node = 0; node < ids.size(); ++node) {
    if (!std::ranges::all_of(ids[node], is_ascii)) return false;
  }
  return true;
}

}  // namespace

void write_visits_csv(Sink& sink, const Problem& problem, const Report& report) {
  if (!all_ascii(problem.ids)) sink.write("\ufeff");  // without it, Excel assumes a code page
  sink.write("crew,position,id,arrival,completion\n");
  const Timetable timetable(problem.instance, report.solution.routes);
  for (std::size_t crew = 0; crew < timetable.shifts.size(); ++crew) {
    const Ids ids = ids_along(timetable.shifts[crew], problem.ids);
    for (std::size_t position = 0; position < ids.size(); ++position) {
      const Visit& visit = timetable.shifts[crew][position];
      sink.print("{},{},{},{},{}\n", crew + 1, position, text_cell(ids[position]), visit.arrival,
                 visit.completion);
    }
  }
}

}  // namespace minlat
