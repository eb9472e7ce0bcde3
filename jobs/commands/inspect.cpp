#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/scheduling/formats.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {
namespace {

void row(std::string& text, std::string_view label, const std::string& value) {
  text += fmt::format("{:<12} {}\n", label, value);
}

// The fields of a record that have a value, as "name value, name value".
template <Record R>
std::string listing(R record) {
  std::vector<std::string> items;
  record.fields([&]<class Field>(const char* name, const Field& field) {
    if constexpr (requires { field.has_value(); }) {
      if (field) items.push_back(fmt::format("{} {}", name, *field));
    } else if constexpr (Record<Field>) {
      items.push_back(listing(field));
    } else if (const std::string value = fmt::format("{}", field); !value.empty()) {
      items.push_back(fmt::format("{} {}", name, value));
    }
  });
  return fmt::format("{}", fmt::join(items, ", "));
}

void describe_tables(std::string& text, const SchemeTables& outcome) {
  row(text, "tables", std::to_string(outcome.tables.size()));
  for (const Combination& combination : outcome.combinations) {
    row(text, fmt::format("  offset {}", combination.offset),
        fmt::format("{} windows, value {:.10g}, chosen levels {}", combination.chosen.size(),
                    combination.value, fmt::join(combination.chosen, " ")));
  }
}

std::string size_of(const Problem& problem) { return fmt::format("{} stops", problem.instance.stops()); }
std::string size_of(const scheduling::JobProblem& problem) {
  return scheduling::size_of_problem(problem.instance);
}

template <class Kind>
void describe_work(std::string& text, const StagedRunOf<Kind>& run) {
  row(text, "work",
      fmt::format("search {:.3f}, bound {:.3f}, scheme {:.3f} (seconds of a nominal core)", run.search.work(),
                  run.bound.work(), run.scheme.work()));
  describe_tables(text, run.scheme.outcome());
}

void describe_work(std::string& text, const RatioRun& run) {
  row(text, "work", fmt::format("{:.3f} (seconds of a nominal core)", run.game.work()));
}

std::string description_of(const auto& state) {
  const auto& run = state.run;
  std::string text;
  row(text, "problem", fmt::format("{}, {}", state.problem.name, size_of(state.problem)));
  row(text, "settings", listing(run.settings));
  row(text, "limits", listing(run.limits));
  row(text, "progress",
      fmt::format("{} after {:.2f} s", run.is_over() ? "finished" : "unfinished", run.seconds));
  describe_work(text, run);
  return text + '\n';
}

}  // namespace

int inspect(const InspectOptions& options) {
  const AnyCheckpoint checkpoint = load_checkpoint(latest_checkpoint(options.file));
  check_outputs(options.outputs, checkpoint);
  if (!options.outputs.json) {
    const std::string text = std::visit([](const auto& state) { return description_of(state); }, checkpoint);
    write_standard_output([&](Sink& sink) { sink.write(text); });
  }
  publish(options.outputs, checkpoint);
  return exit_success;
}

}  // namespace minlat
