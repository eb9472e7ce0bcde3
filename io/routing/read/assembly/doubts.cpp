#include "io/routing/read/assembly/doubts.hpp"

#include <fmt/format.h>

#include "io/routing/read/sites.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A place is far if it is so many times as far from the middle as all but a few.
constexpr double far_factor = 20;
constexpr Node fewest_places = 4;
constexpr Node most_sampled = 1000;
// This share of the sample may be far, and a tenth of that share of all places.
constexpr double far_share = 0.1;
constexpr int most_middle_trials = 9;

// The distance from `middle` within which all but a few of `sample` lie.
double usual_reach(const Instance& instance, Node middle, const std::vector<Node>& sample) {
  std::vector<double> distances;
  distances.reserve(sample.size());
  for (const Node node : sample) distances.push_back(instance.distance(middle, node));
  const auto last =
      distances.end() - 1 -
      std::max<std::ptrdiff_t>(sample.size() > 5 ? 2 : 1,
                               static_cast<std::ptrdiff_t>(far_share * static_cast<double>(sample.size())));
  std::nth_element(distances.begin(), last, distances.end());
  return *last;
}

bool is_depot_name(std::string_view id) {
  constexpr std::size_t shortest = 4;
  if (id.size() < shortest || !is_letter(id.front())) return false;
  // This runs for every row, and rules out most at once.
  constexpr std::array initials{'d', 'y', 'o', 'w', 'b'};
  if (id.back() != 't' && std::ranges::count(initials, id.front() | ' ') == 0) return false;
  const auto starts_with = [&](std::string_view word) {
    return id.size() >= word.size() &&
           (id.size() == word.size() || (!is_letter(id[word.size()]) && id.size() <= word.size() + 3)) &&
           std::ranges::equal(id.substr(0, word.size()), word, [](char a, char b) { return (a | ' ') == b; });
  };
  return starts_with("depot") || starts_with("yard") || starts_with("origin") || starts_with("warehouse") ||
         starts_with("base") || id.ends_with(" depot") || id.ends_with(" Depot");
}

}  // namespace

void warn_of_far_places(const Problem& problem, Source& source) {
  const Instance& instance = problem.instance;
  if (instance.nodes() < fewest_places) return;
  std::vector<Node> sample;
  for (Node node = 0; node < instance.nodes(); node += 1 + instance.nodes() / most_sampled)
    sample.push_back(node);
  std::pair<double, Node> middle{no_limit, origin};
  for (std::size_t trial = 0; trial < sample.size(); trial += 1 + sample.size() / most_middle_trials)
    middle = std::min(middle, {usual_reach(instance, sample[trial], sample), sample[trial]});
  const double reach = middle.first;
  const Node centre = middle.second;
  std::vector<std::string> far;
  const auto scan = [&](const auto& distances) {
    for (Node node = 0; reach > 0 && node < instance.nodes(); ++node) {
      const double distance = distances(centre, node);
      if (distance > far_factor * reach && distance != no_way) far.emplace_back(problem.ids[node]);
    }
  };
  std::visit(scan, instance.metric);
  if (far.empty() || std::ssize(far) > std::max(10.0, far_share * instance.nodes() / 10)) return;
  source.warn(
      fmt::format("{} {} far from all other places; is a coordinate missing, swapped or in another unit?",
                  listed(far), far.size() == 1 ? "lies" : "lie"));
}

void warn_of_zeros(const Problem& problem, Source& source) {
  const auto* const matrix = std::get_if<MatrixMetric>(&problem.instance.metric);
  if (matrix == nullptr || matrix->nodes < 3) return;
  if (std::ranges::all_of(matrix->entries, [](double entry) { return entry == 0; }))
    return source.warn("all entries of the matrix are zero, so travel takes no time");
  // Two stops at one place are about as far as each other from anywhere. Rounding may put them 1 apart.
  const auto is_same_place = [&](Node one, Node another) {
    const auto is_close = [](double a, double b) {
      return a == b || std::abs(a - b) <= 1 + 0.05 * std::min(a, b);
    };
    for (Node node = 0; node < matrix->nodes; node += 1 + matrix->nodes / 16) {
      if (!is_close((*matrix)(one, node), (*matrix)(another, node))) return false;
    }
    return is_close((*matrix)(another, one), 0);
  };
  for (Node from = 0; from < matrix->nodes; ++from) {
    // Free ways back to the origin are the usual way to write open routes.
    for (Node to = 1; to < matrix->nodes; ++to) {
      if ((*matrix)(from, to) != 0 || from == to || is_same_place(from, to)) continue;
      return source.warn(
          fmt::format("the way from {} to {} is zero, although they are different places; write null where "
                      "there is no way",
                      in_quotes(problem.ids[from]), in_quotes(problem.ids[to])));
    }
  }
}

void warn_of_idle_depot(const Problem& problem, Node depot, Source& source) {
  for (Node stop = 1; stop <= problem.instance.stops(); ++stop) {
    if (stop != depot && !is_depot_name(problem.ids[stop])) continue;
    return source.warn(fmt::format("no crew starts or ends at the depot {}, which makes it a stop",
                                   in_quotes(problem.ids[stop])));
  }
}

void warn_of_unlikely_origin(const Problem& problem, const std::vector<Node>& called_depot, double weight,
                             Source& source) {
  const Instance& instance = problem.instance;
  if (is_depot_name(problem.ids[origin]) || std::ranges::count(called_depot, origin) > 0) return;
  Node depot = called_depot.empty() ? 1 : called_depot.front();
  while (called_depot.empty() && depot < instance.nodes() && !is_depot_name(problem.ids[depot])) ++depot;
  const std::string first = in_quotes(problem.ids[origin]);
  if (depot < instance.nodes()) {
    source.warn(fmt::format(
        "the routes start at {0}, the first place, and {1} is a stop; to start there, pass --origin {1}",
        first, in_quotes(problem.ids[depot])));
  } else if (weight > 0 && (weight != 1 || !instance.has_unit_weights())) {
    source.warn(
        fmt::format("the routes start at {}, the first place, whose weight of {} is ignored; if it is a "
                    "stop, add a row for the depot and name it with --origin",
                    first, weight));
  }
}

}  // namespace minlat
