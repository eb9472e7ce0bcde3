#include "engine/routing/search/path/path_problem.hpp"

#include <limits>
#include <numeric>
#include <tuple>

#include "engine/routing/model/spatial_order.hpp"
#include "engine/routing/model/tiles.hpp"
#include "engine/routing/search/path/kernels.hpp"

namespace minlat::search {
namespace {

constexpr float no_candidate = std::numeric_limits<float>::infinity();

std::vector<float> half_services_of(const Instance& instance, const ContractedRoute& contracted) {
  std::vector<float> halves(contracted.nodes.size());
  std::ranges::transform(contracted.nodes, halves.begin(),
                         [&](Node node) { return half_service(instance, node); });
  return halves;
}

std::vector<float> depths_of(const Instance& instance, const ContractedRoute& contracted) {
  std::vector<float> depths(contracted.nodes.size());
  std::ranges::transform(contracted.nodes, depths.begin(), [&](Node node) {
    return node == ContractedRoute::open_end ? 0
                                             : instance.distance(origin, node) + half_service(instance, node);
  });
  return depths;
}

Route stops_in_spatial_order(const Instance& instance) {
  Route stops = spatial_order(instance.metric);
  std::erase(stops, origin);
  return stops;
}

}  // namespace

PathProblem::PathProblem(const Instance& instance, const ContractedRoute& contracted, const Cancel& cancel)
    : weight_(contracted.weights),
      is_tree_(std::holds_alternative<TreeMetric>(instance.metric)),
      half_service_(half_services_of(instance, contracted)),
      depth_(is_tree_ ? depths_of(instance, contracted) : half_service_),
      stride_(padded(size())),
      distances_(static_cast<std::size_t>(size()) * stride_),
      candidates_(size()) {
  measure_distances(instance, contracted, cancel);
  choose_candidates(cancel);
  add_services_and_ties(contracted);
  sort_candidates();
}

Order PathProblem::given_order() const {
  Order order(size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

void PathProblem::measure_distances(const Instance& instance, const ContractedRoute& contracted,
                                    const Cancel& cancel) {
  const int placed = size() - (contracted.nodes.back() == ContractedRoute::open_end ? 1 : 0);
  const auto* points = std::get_if<PointMetric>(&instance.metric);
  if (points != nullptr && (points->norm == Norm::euclidean || points->norm == Norm::great_circle)) {
    std::vector<Node> nodes(contracted.nodes.begin(), contracted.nodes.begin() + placed);
    nodes.resize(stride_, contracted.nodes.front());
    const PointMetric local = selection_of(*points, nodes);
    for (int from = 0; from < placed; ++from) {
      cancel.poll();
      measure_row(local, from, std::span(&entry(from, 0), stride_));
      std::fill_n(&entry(from, 0) + placed, size() - placed, 0.0F);
    }
    return;
  }
  std::visit(
      [&](const auto& distances) {
        for (int from = 0; from < placed; ++from) {
          cancel.poll();
          for (int to = 0; to < placed; ++to) {
            entry(from, to) = static_cast<float>(distances(contracted.nodes[from], contracted.nodes[to]));
          }
        }
      },
      instance.metric);
  if (traits_of(instance.metric).symmetric) return;
  for (int a = 0; a < placed; ++a) {
    for (int b = 0; b < a; ++b) symmetric_ = symmetric_ && distance(a, b) == distance(b, a);
  }
}

// The nearest nodes alone would never lead out of a cluster. So the list starts with the nearest in each
// direction, much like quadrant neighbours. To work without coordinates, a node counts as lying in a new
// direction if it is nearer to this node than to every earlier pick. The others are shadowed.
void PathProblem::choose_candidates(const Cancel& cancel) {
  std::vector<float> unlisted(stride_);
  std::vector<float> unshadowed(stride_);
  for (int node = 0; node < size(); ++node) {
    cancel.poll();
    std::copy_n(&entry(node, 0), stride_, unlisted.begin());
    for (int other = 0; other < size() && !symmetric_; ++other) {
      unlisted[other] = std::min(unlisted[other], distance(other, node));
    }
    std::fill(unlisted.begin() + size() - 1, unlisted.end(), no_candidate);
    unlisted[node] = no_candidate;
    // A node at the same place lies in no direction.
    std::ranges::replace_copy(unlisted, unshadowed.begin(), 0.0F, no_candidate);
    auto& list = candidates_[node].node;
    int listed = 0;
    while (listed < candidate_count() / 2) {
      const int pick = index_of_least(unshadowed);
      if (unshadowed[pick] == no_candidate) break;
      list[listed++] = pick;
      unlisted[pick] = no_candidate;
      erase_shadowed(unshadowed, std::span(&entry(pick, 0), stride_));
    }
    while (listed < candidate_count()) {
      const int pick = index_of_least(unlisted);
      list[listed++] = pick;
      unlisted[pick] = no_candidate;
    }
  }
}

void PathProblem::add_services_and_ties(const ContractedRoute& contracted) {
  if (std::ranges::max(half_service_) > 0) {
    for (int from = 0; from < size(); ++from) {
      for (int to = 0; to < size(); ++to) entry(from, to) += half_service_[from] + half_service_[to];
    }
  }
  for (const auto [second, length] : contracted.ties) {
    entry(second - 1, second) = entry(second, second - 1) =
        -std::max(static_cast<float>(length), std::numeric_limits<float>::min());
    if (contracted.ties_keep_order) ordered_ties_.push_back(second);
  }
}

void PathProblem::sort_candidates() {
  for (int node = 0; node < size(); ++node) {
    Candidates& list = candidates_[node];
    std::array<std::pair<float, int>, Candidates::most> sorted;
    for (int index = 0; index < candidate_count(); ++index) {
      const int other = list.node[index];
      const float gap =
          symmetric_ ? distance(node, other) : std::min(distance(node, other), distance(other, node));
      sorted[index] = {std::abs(gap), other};
    }
    std::sort(sorted.begin(), sorted.begin() + candidate_count());
    list.distance.fill(no_candidate);
    for (int index = 0; index < candidate_count(); ++index)
      std::tie(list.distance[index], list.node[index]) = sorted[index];
  }
}

WholeProblem::WholeProblem(const Instance& instance, const Cancel& cancel)
    : contracted_(contract(instance, stops_in_spatial_order(instance))),
      problem_(instance, contracted_, cancel),
      index_(instance.nodes()) {
  for (int index = 1; index < instance.nodes(); ++index) index_[contracted_.nodes[index]] = index;
}

Order WholeProblem::order_of(const Route& route) const {
  Order order(problem_.size(), 0);
  std::ranges::transform(route, order.begin() + 1, [&](Node stop) { return index_[stop]; });
  order.back() = problem_.size() - 1;
  return order;
}

Route WholeProblem::route_of(const Order& order) const {
  Route route(order.size() - 2);
  std::transform(order.begin() + 1, order.end() - 1, route.begin(),
                 [&](int index) { return contracted_.nodes[index]; });
  return route;
}

}  // namespace minlat::search
