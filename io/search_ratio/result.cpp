#include "io/search_ratio/result.hpp"

#include "engine/core/errors.hpp"
#include "io/output/json_writer.hpp"
#include "io/result/facts.hpp"
#include "io/result/run_json.hpp"
#include "io/result/version.hpp"
#include "io/routing/unreachable.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using search_ratio::Choice;
using search_ratio::Strategy;

// A summary fits a screen; the JSON holds the rest.
constexpr std::size_t most_routes = 10;
constexpr std::size_t route_characters = 70;
constexpr std::size_t id_characters = 30;

std::optional<double> proven_ratio(const SearchRatioResult& result) {
  if (result.status == Status::optimal) return 1;
  if (result.lower_bound.value_or(0) <= 0) return std::nullopt;
  return result.solution.ratio / result.lower_bound.value_or(0);
}

void write_json(Sink& sink, const Problem& problem, const SearchRatioResult& result) {
  const Strategy& strategy = result.solution;
  JsonWriter json(sink);
  const auto write_choices = [&] {
    for (const Choice& choice : strategy.choices) {
      json.object([&] {
        json.field("probability", choice.probability);
        json.key("route").route(problem, choice.route);
      });
    }
  };
  json.object([&] {
    json.field("ratio", strategy.ratio);
    json.field("lower_bound", result.lower_bound);
    json.field("proven_ratio", proven_ratio(result));
    json.field("status", name_of(result.status));
    json.field("ended_because", result.ended_because);
    json.key("strategy").array(write_choices, true);
    json.key("settings").object([&] {
      json.field("seed", result.settings.seed);
      json.field("ranks", result.ranks);
      json.field("threads", result.threads);
      json.field("width", result.settings.width);
      json.field("epsilon", result.settings.epsilon);
    });
    write_columns(json, problem.report);
    json.field("seconds", result.seconds);
    json.field("warnings", problem.warnings);
    json.field("notes", result.notes);
    json.field("version", version());
  });
}

std::string line_of(const Problem& problem, const Route& route) {
  std::string line = printable(problem.ids[origin], id_characters);
  std::size_t shown = 0;
  for (; shown < route.size() && line.size() < route_characters; ++shown) {
    line += " -> " + printable(problem.ids[route[shown]], id_characters);
  }
  return shown < route.size() ? fmt::format("{} -> ... ({} more)", line, route.size() - shown) : line;
}

void write_text(Sink& sink, const Problem& problem, const SearchRatioResult& result) {
  const Strategy& strategy = result.solution;
  sink.print("{}: {}\n\n", problem.name, size_of_problem(problem.instance));
  sink.print("Search ratio  {}\n", readable(strategy.ratio));
  if (const auto ratio = proven_ratio(result)) {
    sink.print("Lower bound   {}\n", readable(result.lower_bound.value_or(0)));
    sink.print("Proven gap    {}\n", gap_in_percent(*ratio));
  }
  sink.print("Status        {}: {}\n\nProbability   Route\n", name_of(result.status), result.ended_because);
  const std::size_t routes = strategy.choices.size();
  for (std::size_t index = 0; index < std::min(routes, most_routes); ++index) {
    const Choice& choice = strategy.choices[index];
    sink.print("{:<14.6f}{}\n", choice.probability, line_of(problem, choice.route));
  }
  if (routes > most_routes) {
    sink.print("... and {}. --json lists them all.\n",
               counted(routes - most_routes, "more route", "more routes"));
  }
  write_notes(sink, result);
}

}  // namespace

void check_strategy_outputs(const Outputs& outputs, const Problem& problem) {
  for (const std::string& path : outputs.files) {
    if (lower_case(path).ends_with(".json")) continue;
    throw UsageError(
        fmt::format("--output {}: a strategy is written as JSON, so the name must end in .json", path));
  }
  check_outputs(outputs, problem);
}

void publish(const Outputs& outputs, const Problem& problem, const SearchRatioResult& result) {
  for (const Choice& choice : result.solution.choices) require_reachable(problem, {choice.route});
  write_outputs(
      outputs, [&](Sink& sink, const std::string&) { write_json(sink, problem, result); },
      [&](Sink& sink) { (outputs.json ? write_json : write_text)(sink, problem, result); });
}

}  // namespace minlat
