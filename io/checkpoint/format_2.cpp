#include "engine/routing/model/trip.hpp"
#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/records.hpp"
#include "io/output/fingerprints.hpp"
#include "io/text/remarks.hpp"
#include "io/text/strings.hpp"

namespace minlat::store {
namespace {

using Texts = std::vector<std::string>;

Texts take_texts(Entry& group, const std::string& name) {
  Texts texts = value_at<Texts>(group, name);
  group.take(name);
  return texts;
}

// Leaves the file's bare name wherever a sentence has `path`, or an end of it.
void drop_folders(std::vector<std::string>& sentences, std::string_view path) {
  const std::string name = with_controls_escaped(without_folders(std::string(path)));
  for (std::size_t slash = 0; slash != std::string_view::npos && !path.empty();
       path.remove_prefix(slash + 1)) {
    for (std::string& sentence : sentences) replace_all(sentence, path, name);
    slash = path.find('/');
  }
}

// Format 2 had the absolute paths of the inputs, and its warnings had them as they were typed.
void forget_input_paths(Entry& problem) {
  Texts warnings = take_texts(problem, "warnings");
  Fingerprints inputs;
  for (const std::string& path : take_texts(problem, "files")) {
    add_input(inputs, path);
    drop_folders(warnings, path);
  }
  put(problem, "warnings", warnings);
  put(problem, "files", inputs);
}

// One note began with the path of --initial.
void forget_initial_path(Entry& root) {
  Texts notes = take_texts(root, "notes");
  for (std::string& note : notes) {
    const std::size_t end = note.rfind(" is a plan for other stops or crews.");
    if (end != std::string::npos) note.erase(0, note.rfind('/', end) + 1);
  }
  put(root, "notes", notes);
}

}  // namespace

// The problem of format 2 had no readings and no waiting before time 0, and lacks some optionals.
void migrate_format_2(Entry& root) {
  Entry problem = root.take("problem");
  problem.allow_unmarked_absence();
  forget_input_paths(problem);
  forget_initial_path(root);
  Entry report = problem.take("report");
  if (report.find("readings") == nullptr) put(report, "readings", Texts());
  problem.add(std::move(report));
  if (root.at("kind").bytes != "scheduling") {
    Entry instance = problem.take("instance");
    put(instance, "waited", std::vector<double>());
    problem.add(std::move(instance));
  }
  root.add(std::move(problem));
}

Instance with_old_tolerance(Instance instance) {
  constexpr double old_tolerance = 1 + 1e-9;
  for (double& deadline : instance.deadline) deadline *= old_tolerance;
  for (Crew& crew : instance.crews) {
    crew.until *= old_tolerance;
    crew.capacity *= old_tolerance;
  }
  return instance;
}

void mend_late_plan(const Instance& instance, RoutingRun& run) {
  Routes routes(run.best.routes.size());
  for (const Trip& trip : trips_of(instance, run.best.routes))
    routes[trip.position] = route_of(*trip.crew, trip.start, stops_within_limits(instance, trip));
  run.best = Solution(instance, std::move(routes));
  run.search.offer(run.best);
  run.ending = Ending::interrupted;
  run.notes.emplace_back(
      "The saved plan broke a limit. The stops at fault were taken out, and the run began anew.");
}

}  // namespace minlat::store
