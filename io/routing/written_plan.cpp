#include "io/routing/written_plan.hpp"

#include <fmt/format.h>

#include "engine/routing/model/solution.hpp"
#include "io/routing/claim.hpp"
#include "io/routing/read/benchmarks/tsplib_scanner.hpp"
#include "io/text/id_index.hpp"

namespace minlat {
namespace {

// Turns ids into lists of nodes, in which an id that is unknown or repeated becomes WrittenPlan::unknown.
class ListCollector {
 public:
  ListCollector(const Instance& instance, IdIndex ids, WrittenPlan& plan)
      : instance_(instance), ids_(std::move(ids)), plan_(plan), visited_(ids_.size()) {}

  bool knows(std::string_view id) const { return ids_.find(id).has_value(); }

  void add(std::string_view id, std::size_t line) {
    const std::optional<std::size_t> found = ids_.find(id);
    const auto node = static_cast<Node>(found.value_or(origin));
    const bool is_repeated =
        instance_.is_stop(node) ? visited_[node] : std::exchange(has_base_, has_base_ || found);
    if (!plan_.fault && (!found || is_repeated))
      plan_.fault = fmt::format("line {}: {} is {}", line, in_quotes(id),
                                !found ? "not one of the stops"
                                : instance_.is_stop(node) || instance_.more_bases == 0
                                    ? "visited twice"
                                    : "a base, and can only begin a route");
    visited_[node] = true;
    nodes_.push_back(!found || is_repeated ? WrittenPlan::unknown : node);
  }

  // A tour is a cycle, so it may name its start anywhere.
  bool end_list(std::size_t line, bool is_cycle) {
    const auto is_base = [&](Node node) { return node != WrittenPlan::unknown && !instance_.is_stop(node); };
    if (is_cycle) std::ranges::rotate(nodes_, std::ranges::find_if(nodes_, is_base));
    has_base_ = false;
    if (nodes_.empty()) return false;
    plan_.lists.push_back({std::exchange(nodes_, {}), line});
    return true;
  }

 private:
  const Instance& instance_;
  IdIndex ids_;
  WrittenPlan& plan_;
  std::vector<bool> visited_;
  std::vector<Node> nodes_;
  bool has_base_ = false;
};

WrittenPlan read_result(const Source& source, const Problem& problem) {
  using enum JsonEvent::Kind;
  WrittenPlan plan;
  ListCollector lists(problem.instance, IdIndex(problem.ids), plan);
  bool has_routes = false;
  std::vector<bool> is_filled;  // by route as it is written
  std::vector<std::string> crews;
  walk_json(source, [&](const JsonEvent& event) {
    const bool is_id = event.kind == string || event.kind == number;
    if (event.path == "/routes/*/*" && is_id) {
      lists.add(event.text, event.line);
    } else if (event.path == "/routes/*" && event.kind == end) {
      is_filled.push_back(lists.end_list(event.line, false));
    } else if (event.path.starts_with("/routes/") && !(event.path == "/routes/*" && event.kind == array)) {
      source.fail(event.line, "\"routes\" must be a list of lists of ids");
    } else if (event.path == "/routes") {
      has_routes = has_routes || event.kind == array;
    } else if (event.path == "/crews/*" && is_id) {
      crews.emplace_back(event.text);
    } else if (event.path == "/unserved" && event.kind == array) {
      plan.unserved.emplace();
    } else if (is_id && plan.unserved && is_one_of(event.path, {"/unserved/*", "/unserved/*/id"})) {
      plan.unserved->emplace_back(event.text);
    } else {
      read_figure(event, plan, source);
    }
  });
  if (!has_routes) source.fail(1, "this is not a result: it has no list \"routes\"");
  if (crews.empty() || problem.crew_ids.size() == 0) return plan;
  if (crews.size() != is_filled.size())
    source.fail(fmt::format("there are {} \"crews\" for {} \"routes\"", crews.size(), is_filled.size()));
  for (std::size_t route = 0; route < crews.size(); ++route) {
    if (is_filled[route]) plan.crews.push_back(std::move(crews[route]));
  }
  return plan;
}

// LKH-3 writes its one cycle in whichever direction starts with the lower number.
void choose_direction(const Instance& instance, std::vector<WrittenPlan::List>& lists) {
  Routes forward, backward;
  for (const WrittenPlan::List& list : lists) {
    if (std::ranges::count(list.nodes, WrittenPlan::unknown) > 0 || instance.is_stop(list.nodes.front()))
      return;
    forward.emplace_back(list.nodes.begin() + 1, list.nodes.end());
    backward.emplace_back(list.nodes.rbegin(), list.nodes.rend() - 1);
  }
  if (instance.crews.size() > 1 || instance.crews.front().chooses_start() || !instance.is_symmetric()) return;
  const auto rank = [&](const Routes& routes) {
    return std::pair(!is_plan(instance, routes), objective_of(instance, routes));
  };
  if (rank(forward) <= rank(backward)) return;
  for (WrittenPlan::List& list : lists) std::reverse(list.nodes.begin() + 1, list.nodes.end());
}

WrittenPlan read_tour(const Source& source, const Problem& problem) {
  IdIndex numbers =
      ids_are_tour_numbers(problem.ids) ? IdIndex(problem.ids) : row_numbers(problem.ids.size());
  const std::string depot(numbers[origin]);
  WrittenPlan plan;
  ListCollector lists(problem.instance, std::move(numbers), plan);
  TsplibScanner scanner(source);
  double dimension = 0;
  for (std::optional<std::string> keyword; (keyword = scanner.keyword()) != "TOUR_SECTION";) {
    if (!keyword) scanner.fail("there is no TOUR_SECTION");
    if (keyword->ends_with("_SECTION")) scanner.fail("expected TOUR_SECTION, found " + *keyword);
    const std::string_view value = scanner.rest_of_line();
    if (keyword == "DIMENSION") dimension = parse_number(value).value_or(0);
  }
  std::vector<std::pair<std::string_view, std::size_t>> words;
  while (scanner.has_data()) {
    const std::string_view word = scanner.word();
    words.emplace_back(word, scanner.line());
  }
  // LKH-3 joins all routes into one cycle, with a copy of the depot for each further one. The copies are
  // numbered on from the last node.
  const auto is_copy = [&](const auto& word) {
    const double number = parse_number(word.first).value_or(0);
    return number > problem.instance.nodes() && number <= dimension && !lists.knows(word.first);
  };
  const auto cycle_end = std::ranges::find(words, "-1", [](const auto& word) { return word.first; });
  const bool is_joined =
      cycle_end - words.begin() == dimension && std::any_of(words.begin(), cycle_end, is_copy);
  if (is_joined) std::rotate(words.begin(), std::find_if(words.begin(), cycle_end, is_copy), cycle_end);
  for (const auto& word : words) {
    const bool begins_route = is_joined && (is_copy(word) || word.first == depot);
    if (begins_route || word.first == "-1") lists.end_list(word.second, true);
    if (word.first != "-1") lists.add(begins_route ? depot : word.first, word.second);
  }
  lists.end_list(scanner.line(), true);
  if (is_joined) choose_direction(problem.instance, plan.lists);
  return plan;
}

}  // namespace

WrittenPlan read_written_plan(const Source& source, const Problem& problem) {
  if (looks_like_json(source)) return read_result(source, problem);
  if (looks_like_tsplib(source)) return read_tour(source, problem);
  source.fail(1, "expected a JSON result or a TSPLIB tour");
}

}  // namespace minlat
