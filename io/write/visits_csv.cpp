#include "io/text/strings.hpp"
#include "io/write/formats.hpp"
#include "io/write/timetable.hpp"

namespace minlat {
namespace {

// A spreadsheet runs a cell that starts like a formula, even in quotation marks. An apostrophe stops it.
std::string text_cell(std::string_view id) {
  const bool formula = id.find_first_of("=+-@") == 0 && !(id.front() == '-' && is_digits(id.substr(1)));
  if (!formula && id.find_first_of(",;\"\t\n\r") == std::string_view::npos) return std::string(id);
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
    std::size_t position = 0;
    for (const Visit& visit : timetable.shifts[crew]) {
      sink.print("{},{},{},{},{}\n", crew + 1, position++, text_cell(problem.ids[visit.node]), visit.arrival,
                 visit.completion);
    }
  }
}

}  // namespace minlat
