#include <fmt/format.h>

#include <map>

#include "jobs/flags/flags.hpp"

namespace minlat {
namespace {

constexpr const char* problem_group = "The problem";
constexpr const char* reading_group = "Reading the file";

// An option whose value is one of a few words.
template <class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& flag, const std::string& words,
                        const std::map<std::string, Value>& choices, std::optional<Value>& value,
                        const std::string& help) {
  const auto choose = [=, &value](const std::string& word) {
    const auto found = choices.find(word);
    if (found == choices.end())
      throw CLI::ValidationError(flag, fmt::format("expected {}, not {}", words, word));
    value = found->second;
  };
  return command.add_option_function<std::string>(flag, choose, help)->type_name(words);
}

void add_reading_flags(CLI::App& command, ReadingOptions& options) {
  const auto add = [&](const char* flag, const char* type, auto& value, const char* help) {
    return command.add_option(flag, value, help)->type_name(type)->group(reading_group);
  };
  add("--column", "ROLE=NAME", options.columns,
      "Give a column a role, such as weight=Customers; ROLE= drops one; may be repeated")
      ->allow_extra_args(false);
  add("--ignore-column", "NAME", options.ignored_columns, "A column that is not meant; may be repeated")
      ->allow_extra_args(false);
  add("--id-column", "NAME", options.id_column, "The same as --column id=NAME");
  add("--sheet", "NAME", options.sheet,
      "The sheet of a workbook, by name or number (default: the only one to solve)");
  add("--time-unit", "UNIT", options.time_unit, "What plain numbers of time mean: s, min, h or d");
  add("--start", "MOMENT", options.start,
      "Time 0, such as 08:00 (default: when the first crew is available, or the first release)");
  add("--time-zone", "NAME", options.time_zone,
      "The zone of the outputs and of times without an offset, such as America/Chicago");
  command.add_flag("--strict", options.strict, "Refuse input that gets a warning")->group(reading_group);
  add("--encoding", "NAME", options.encoding, "Such as windows-1250 (default: detected)");
  add_choice<char>(command, "--decimal", "point|comma", {{"point", '.'}, {"comma", ','}},
                   options.decimal_mark, "The decimal mark in CSV files (default: detected)")
      ->group(reading_group);
}

}  // namespace

void add_problem_flags(CLI::App& command, ProblemOptions& options) {
  command
      .add_option("FILE", options.file,
                  "Points, a tree or a matrix: CSV, .xlsx, JSON, GeoJSON, KML, GPX, TSPLIB or VRP")
      ->required()
      ->type_name("");
  const auto add = [&](const char* flag, const char* type, auto& value, const char* help) {
    return command.add_option(flag, value, help)->type_name(type)->group(problem_group);
  };
  add("--origin", "ID", options.origin_id,
      "Where routes start (default: the depot, or else the first place)");
  command.add_flag("--closed", options.closed, "Each route returns, as one more arrival of weight 1")
      ->group(problem_group);
  add_number(command, "--repairmen", options.repairmen, "K",
             "At most K routes (default: 1, or what a .vrp file says)", 1)
      ->group(problem_group);
  add("--stops", "FILE", options.stops_file,
      "A table of the ids to visit, with any of weight, service, release, deadline and more");
  add("--crews", "FILE", options.crews_file,
      "A table of crews, with any of id, count, start, end, available, until, capacity, skills");
  add("--roads", "FILE", options.roads_file,
      "Drive on a map from OpenStreetMap, or on a network: a table of from,to,length or a DIMACS graph");
  add("--closed-roads", "FILE", options.closed_roads_file,
      "Blocked ways by their ids, edges by from,to, or points and polygons");
  const auto set_walk = [&options](const std::string& text) {
    const std::optional<Quantity> walk = parse_quantity(text, MeasureUnit::Kind::length);
    if (!walk || walk->amount < 0)
      throw CLI::ValidationError("--walk", fmt::format("needs a distance like 500m or 2km, not '{}'", text));
    options.walk = walk->amount * walk->unit.size / kilometre_unit.size;
  };
  command
      .add_option_function<std::string>("--walk", set_walk,
                                        "Leave out stops that are further from a road (default: 2km)")
      ->type_name("DISTANCE")
      ->group(problem_group);
  add_number(command, "--capacity", options.capacity, "Q", "The most demand that a route serves", 0.0)
      ->group(problem_group);
  command.add_flag("--from-release", options.from_release, "Count each stop's waiting from its release")
      ->group(problem_group);
  const auto add_factor = [&](const char* flag, const char* symbol, double& value, const char* help) {
    add_number(command, flag, value, symbol, help, 0.0)->group(problem_group);
  };
  const auto set_speed = [&options](const std::string& text) {
    const std::optional<Speed> speed = parse_speed(text);
    if (!speed || speed->amount < 0)
      throw CLI::ValidationError(
          "--speed",
          fmt::format("needs a number of at least 0, plain or like 45km/h, 30mph or 12m/s, not '{}'", text));
    options.speed = *speed;
  };
  command
      .add_option_function<std::string>(
          "--speed", set_speed, "Distance per unit of time, or like 45km/h for times in minutes (default: 1)")
      ->type_name("V")
      ->group(problem_group);
  add_factor("--latency-weight", "A", options.latency_weight,
             "Factor on the total waiting time (default: 1)");
  add_factor("--length-weight", "B", options.length_weight,
             "Factor on the end of the longest route (default: 0)");
  add_choice<Rounding>(command, "--rounding", "nint|floor|ceil|exact",
                       {{"nint", Rounding::nearest},
                        {"floor", Rounding::down},
                        {"ceil", Rounding::up},
                        {"exact", Rounding::exact}},
                       options.rounding, "Of distances (default: what a TSPLIB file says, else exact)")
      ->group(problem_group);
  command
      .add_flag("--ignore-capacity", options.ignore_capacity,
                "Solve a .vrp file without its capacities and its fleet")
      ->group(problem_group);

  add_reading_flags(command, options);
  command.add_flag("--plane", options.plane, "x and y are no degrees")->group(reading_group);
}

void add_verify_flags(CLI::App& command, VerifyOptions& options) {
  add_problem_flags(command, options.problem);
  command.get_option("FILE")->description("The input of solve or schedule");
  command.add_option("RESULT", options.result_file, "A JSON result or a TSPLIB tour")
      ->required()
      ->type_name("");
}

void add_matrix_flags(CLI::App& command, MatrixOptions& options) {
  add_problem_flags(command, options.problem);
  command.add_option("-o,--output", options.output, "Write this .csv file (default: standard output)")
      ->type_name("FILE");
  add_number(command, "--threads", options.threads, "N", "Threads for --roads (default: one for each core)",
             1, most_threads);
  command.add_flag("-q,--quiet", options.quiet, "Show no progress");
}

}  // namespace minlat
