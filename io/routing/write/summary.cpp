#include "io/result/facts.hpp"
#include "io/routing/write/formats.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A summary fits a screen; the files hold the rest.
constexpr std::size_t most_routes = 10;
constexpr std::size_t route_characters = 240;
constexpr std::size_t id_characters = 30;

// Says whether the whole route was shown.
bool write_route(Sink& sink, const Problem& problem, const Shift& shift, std::size_t room) {
  std::string line = printable(problem.ids[shift.front().node], id_characters);
  std::size_t shown = 1;
  for (; shown < shift.size() && line.size() < room; ++shown) {
    line += " -> " + printable(problem.ids[shift[shown].node], id_characters);
  }
  if (shown < shift.size())
    line += fmt::format(" -> ... ({} more)", readable(static_cast<double>(shift.size() - shown)));
  sink.print("{}\n", line);
  return shown == shift.size();
}

void write_routes(Sink& sink, const Problem& problem, const Handout& handout) {
  const std::size_t crews = handout.shifts.size();
  bool complete = crews <= most_routes;
  if (crews > 0) sink.write("\n");
  for (std::size_t crew = 0; crew < std::min(crews, most_routes); ++crew) {
    const char* const label = problem.crew_ids.size() > 0 ? "Crew" : "Route";
    sink.write(crews == 1 && problem.crew_ids.size() == 0
                   ? "Route: "
                   : fmt::format("{} {}: ", label, printable(handout.crews[crew], id_characters)));
    complete &=
        write_route(sink, problem, handout.shifts[crew], route_characters / std::min<std::size_t>(crews, 4));
  }
  if (crews > most_routes)
    sink.print("... and {}\n", counted(crews - most_routes, "more route", "more routes"));
  if (!complete) sink.write("--output routes.csv lists every visit, and --output report.html draws them.\n");
}

// The required stops come first.
void write_left_out(Sink& sink, const Problem& problem, std::vector<LeftOut> left_out) {
  std::ranges::stable_sort(left_out, {}, &LeftOut::is_optional);
  if (!left_out.empty()) sink.write("\n");
  for (const LeftOut& stop : std::span(left_out).first(std::min(left_out.size(), most_routes)))
    sink.print("Left out: {}: {}\n", printable(problem.ids[stop.node], id_characters), stop.reason);
  if (left_out.size() > most_routes)
    sink.print("... and {} more. --output routes.csv lists them all.\n",
               readable(static_cast<double>(left_out.size() - most_routes)));
}

}  // namespace

void write_reading(Sink& sink, const std::vector<Fact>& facts) {
  if (!facts.empty()) sink.write("\n");
  for (const Fact& fact : facts) sink.print("{}: {}\n", fact.label, fact.value);
}

void write_facts(Sink& sink, const std::vector<Fact>& facts) {
  std::size_t width = 0;
  for (const Fact& fact : facts) width = std::max(width, fact.value.size());
  for (const Fact& fact : facts) {
    sink.print("{:<20}{:>{}}{}{}\n", fact.label, fact.value, width, fact.remark.empty() ? "" : "  ",
               fact.remark);
  }
}

void write_notes(Sink& sink, const RunResult& result) {
  if (!result.notes.empty()) sink.write("\n");
  for (const std::string& note : result.notes) sink.print("Note: {}\n", note);
}

void write_summary(Sink& sink, const Problem& problem, const RoutingResult& result) {
  const Handout handout(problem, result);
  const std::vector<Fact> facts = facts_of(problem, result, handout);
  sink.print("{}: {}\n\n", problem.name, size_of_problem(problem.instance));
  write_facts(sink, facts);
  write_routes(sink, problem, handout);
  write_left_out(sink, problem, handout.left_out);
  write_reading(sink, reading_of(problem));
  write_notes(sink, result);
}

}  // namespace minlat
