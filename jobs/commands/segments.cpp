
#include "engine/ptas/enumeration/choices.hpp"
#include "engine/ptas/oracles/question.hpp"
#include "io/output/json_writer.hpp"
#include "io/routing/unreachable.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {
namespace {

void write_answer_json(Sink& sink, const Problem& problem, const OracleChoice& oracle,
                       const SegmentsAnswer& answer) {
  JsonWriter json(sink);
  json.object([&] {
    json.field("feasible", answer.tour.has_value());
    json.key("routes");
    answer.tour ? json.routes(problem, *answer.tour) : json.raw("[]");
    json.field("stretch", answer.stretch);
    json.field("proven", !answer.doubt);
    json.field("oracle", oracle.name());
    json.field("oracle_factor", oracle.factor(problem.instance));
  });
}

void write_answer_text(Sink& sink, const Problem& problem, const OracleChoice& oracle,
                       const SegmentsAnswer& answer) {
  if (!answer.tour || !answer.stretch) {
    sink.print("{} ({} oracle)\n", answer.doubt ? "no tour found" : "infeasible", oracle.name());
    return;
  }
  sink.print("feasible with stretch {:.6g} ({} oracle)\n", *answer.stretch, oracle.name());
  for (const Route& route : *answer.tour) {
    if (route.empty()) continue;
    for (Node from = origin; const Node stop : route)
      sink.print("{} -> ", problem.ids[std::exchange(from, stop)]);
    sink.print("{} -> {}\n", problem.ids[route.back()], problem.ids[origin]);
  }
}

}  // namespace

int segments(const SegmentsOptions& options) {
  const Problem problem = pose_problem(supervised(options.problem));
  const OracleChoice oracle =
      oracle_of(problem.instance, options.settings, static_cast<int>(options.deadlines.size()));
  const SegmentsAnswer answer =
      answer_question(problem.instance, options.deadlines, options.counts, oracle, Cancel());
  if (answer.tour) require_reachable(problem, *answer.tour);
  if (answer.doubt) tell("note: a tour may exist all the same: " + with_flag_names(*answer.doubt));
  write_standard_output([&](Sink& sink) {
    (options.json ? write_answer_json : write_answer_text)(sink, problem, oracle, answer);
  });
  return exit_success;
}

}  // namespace minlat
