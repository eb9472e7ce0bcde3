#include "engine/roads/router.hpp"

#include <cmath>
#include <unordered_map>

#include "engine/roads/contraction.hpp"

namespace minlat::roads {
namespace {

// Progress is reported as if contracting took this share of the time.
constexpr double contracting_share = 0.5;
// Setting a task up costs about as much as a row. A batch is a step of progress, and takes memory until it is
// done.
constexpr int rows_per_task = 24;
constexpr int tasks_per_worker = 16;
constexpr std::size_t most_entries_in_batch = 1U << 23U;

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
  Core core = contract(std::move(whole), anchors_.size(), contracting);
  SearchGraph graph{core.vertices, std::move(core.arcs), std::vector<Vertex>(nodes())};
  for (Node node = 0; node < nodes(); ++node) graph.arrivals[node] = core.terminals[2 * node + 1];
  graph.restore();
  const RowWorkers rows = workers.employ_on(std::move(graph));

  MatrixMetric matrix{nodes(), {}};
  matrix.entries.reserve(anchors_.size() * anchors_.size());
  const int batch = std::min(rows.count * tasks_per_worker * rows_per_task,
                             static_cast<int>(most_entries_in_batch / (anchors_.size() + 1)) + 1);
  for (Node first = 0; first < nodes(); first += batch) {
    const int count = std::min(batch, nodes() - first);
    // A whole multiple of the workers, so that none waits.
    const int parts = std::min(count, rows.count * ((count - 1) / (rows.count * rows_per_task) + 1));
    std::vector<RowTask> tasks(parts);
    for (int row = 0; row < count; ++row)
      tasks[std::int64_t{row} * parts / count].departures.push_back(core.terminals[2 * (first + row)]);
    for (const RowTask::Result& result : rows.run(std::move(tasks)))
      matrix.entries.insert(matrix.entries.end(), result.entries.begin(), result.entries.end());
    workers.on_progress(std::lerp(contracting_share, 1.0, 1.0 * (first + count) / nodes()));
  }
  shorten_within_segments(matrix);
  return matrix;
}

void Router::shorten_within_segments(MatrixMetric& matrix) const {
  std::unordered_map<std::int32_t, std::vector<Node>> on_segment;
  for (Node node = 0; node < nodes(); ++node) {
    if (anchors_[node].segment != Anchor::none) on_segment[anchors_[node].segment].push_back(node);
  }
  for (const auto& [segment, together] : on_segment) {
    for (const Node from : together) {
      for (const Node to : together) {
        double& entry = matrix.entries[from * anchors_.size() + to];
        if (const std::optional<Stretch> direct = within_segment(from, to))
          entry = std::min(entry, length_of(*direct));
      }
    }
  }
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
