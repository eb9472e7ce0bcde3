#include "engine/roads/router.hpp"

#include <cmath>
#include <unordered_map>

#include "engine/roads/bucket_search.hpp"
#include "engine/roads/contraction.hpp"

namespace minlat::roads {
namespace {

// Progress is reported as if contracting took this share of the time.
constexpr double contracting_share = 0.5;

}  // namespace

Router::Router(const Network& network, std::span<const Anchor> anchors)
    : network_(network), anchors_(anchors), graph_(network) {
  graph_.bar_through_traffic(network);
  attach_anchors();
}

void Router::attach_anchors() {
  std::unordered_multimap<std::int32_t, Node> at_junction, on_segment;
  const auto add = [&](Vertex tail, Vertex head, double length, Lane lane) {
    graph_.arcs.push_back({tail, head, length});
    graph_.lanes.push_back(lane);
  };
  const std::size_t road_arcs = graph_.arcs.size();
  for (Node node = 0; node < nodes(); ++node) {
    const Anchor& anchor = anchors_[node];
    if (anchor.is_at_junction()) {
      at_junction.emplace(anchor.junction, node);
      add(departure(node), anchor.junction, 0, no_lane);
    } else {
      on_segment.emplace(anchor.segment, node);
    }
  }
  for (Vertex vertex = 0; vertex < graph_.vertices(); ++vertex) {
    for (auto [entry, end] = at_junction.equal_range(graph_.junctions[vertex]); entry != end; ++entry)
      add(vertex, arrival(entry->second), 0, no_lane);
  }
  for (std::size_t number = 0; number < road_arcs && !on_segment.empty(); ++number) {
    const Arc arc = graph_.arcs[number];
    const Lane lane = graph_.lanes[number];
    for (auto [entry, end] = on_segment.equal_range(segment_of(lane)); entry != end; ++entry) {
      const double share = anchors_[entry->second].share_of(lane);
      add(arc.tail, arrival(entry->second), share * arc.length, lane);
      add(departure(entry->second), arc.head, (1 - share) * arc.length, lane);
    }
  }
}

std::optional<Stretch> Router::within_segment(Node from, Node to) const {
  const Anchor& start = anchors_[from];
  const Anchor& end = anchors_[to];
  if (start.segment == Anchor::none || start.segment != end.segment) return std::nullopt;
  for (const bool backward : {false, true}) {
    const Lane lane = lane_of(start.segment, backward);
    if (network_.is_open(lane) && start.share_of(lane) <= end.share_of(lane))
      return Stretch{lane, start.share_of(lane), end.share_of(lane)};
  }
  return std::nullopt;
}

MatrixMetric Router::matrix(const Workers& workers) && {
  Core whole{departure(nodes()), std::move(graph_.arcs), std::vector<Vertex>(2 * anchors_.size())};
  std::iota(whole.terminals.begin(), whole.terminals.end(), departure(0));
  Workers contracting = workers;
  contracting.on_progress = [&](double share) { workers.on_progress(contracting_share * share); };
  const Core core = contract(std::move(whole), anchors_.size(), contracting);
  const Digraph graph(core.vertices, core.arcs);
  std::vector<Vertex> arrivals(nodes());
  for (Node node = 0; node < nodes(); ++node) arrivals[node] = core.terminals[2 * node + 1];

  MatrixMetric matrix{nodes(), std::vector<double>(anchors_.size() * anchors_.size())};
  std::vector<BucketSearch> searches(workers.count, BucketSearch(graph));
  workers.for_each(anchors_.size(), [&](int worker, std::size_t row) {
    const auto from = static_cast<Node>(row);
    const std::vector<double>& distances = searches[worker].distances(core.terminals[2 * row], arrivals);
    for (Node to = 0; to < nodes(); ++to) {
      const std::optional<Stretch> direct = within_segment(from, to);
      matrix.entries[row * anchors_.size() + to] =
          std::min(distances[arrivals[to]], direct ? length_of(*direct) : impassable);
    }
    if (worker == 0) workers.on_progress(std::lerp(contracting_share, 1.0, (from + 1.0) / nodes()));
  });
  return matrix;
}

std::vector<Stretch> Router::path(Node from, Node to) {
  const Digraph& graph = outward_ ? *outward_ : outward_.emplace(departure(nodes()), graph_.arcs);
  const std::optional<Stretch> direct = within_segment(from, to);
  const double limit = direct ? length_of(*direct) : impassable;
  search_.search(graph, departure(from), [&](Vertex vertex, double distance) {
    search_.relax(graph.exits(vertex), distance, limit);
    return vertex != arrival(to);
  });
  if (search_.distance(arrival(to)) >= limit) return direct ? std::vector{*direct} : std::vector<Stretch>();
  std::vector<Stretch> stretches;
  for (Vertex head = arrival(to); head != departure(from);) {
    const Lane lane = graph_.lanes[search_.arc_into(head)];
    const Vertex tail = graph_.arcs[search_.arc_into(head)].tail;
    if (lane != no_lane)
      stretches.push_back({lane, tail == departure(from) ? anchors_[from].share_of(lane) : 0,
                           head == arrival(to) ? anchors_[to].share_of(lane) : 1});
    head = tail;
  }
  std::ranges::reverse(stretches);
  return stretches;
}

std::vector<bool> Router::segments_within_reach() const {
  const auto spread = [&](Digraph::Direction direction) {
    const Digraph graph(departure(nodes()), graph_.arcs, direction);
    std::vector<bool> is_touched(network_.lanes());
    std::vector<bool> is_seen(graph.vertices());
    std::vector<Vertex> open(2 * anchors_.size());
    std::iota(open.begin(), open.end(), departure(0));
    while (!open.empty()) {
      const Vertex vertex = open.back();
      open.pop_back();
      for (const Digraph::Exit& exit : graph.exits(vertex)) {
        if (const Lane lane = graph_.lanes[exit.arc]; lane != no_lane) is_touched[lane] = true;
        if (!is_seen[exit.head]) open.push_back(exit.head);
        is_seen[exit.head] = true;
      }
    }
    return is_touched;
  };
  const std::vector<bool> is_entered = spread(Digraph::Direction::forward);
  const std::vector<bool> is_left = spread(Digraph::Direction::backward);
  std::vector<bool> is_within(network_.segments.size());
  for (Lane lane = 0; lane < network_.lanes(); ++lane) {
    if (is_entered[lane] && is_left[lane]) is_within[segment_of(lane)] = true;
  }
  return is_within;
}

}  // namespace minlat::roads
