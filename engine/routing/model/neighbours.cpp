#include "engine/routing/model/neighbours.hpp"

#include <array>
#include <limits>
#include <nanoflann.hpp>
#include <utility>

#include "engine/routing/model/tiles.hpp"

namespace minlat {
namespace {

// The nearest nodes offered so far, in the shape of a nanoflann result set.
class Nearest {
 public:
  Nearest(int count, Node self) : count_(count), self_(self) { found_.reserve(count + 1); }

  void restart(Node self) {
    self_ = self;
    found_.clear();
  }
  const std::vector<std::pair<double, Node>>& found() const { return found_; }
  bool full() const { return std::ssize(found_) == count_; }

  // NOLINTBEGIN(readability-identifier-naming): nanoflann's names
  using DistanceType = double;
  void sort() const {}  // the nodes are kept in order
  double worstDist() const { return full() ? found_.back().first : std::numeric_limits<double>::infinity(); }
  // Returns false once nothing can be nearer, so that a crowd at one place is not searched through.
  bool addPoint(double distance, Node node) {
    if (node == self_ || distance >= worstDist()) return true;
    const std::pair entry(distance, node);
    found_.insert(std::ranges::upper_bound(found_, entry), entry);
    if (std::ssize(found_) > count_) found_.pop_back();
    return worstDist() > 0;
  }
  // NOLINTEND(readability-identifier-naming)

  void write(std::vector<Node>& lists) const {
    auto out = lists.begin() + static_cast<std::ptrdiff_t>(self_) * count_;
    for (const auto& entry : found_) *out++ = entry.second;
  }

 private:
  int count_;
  Node self_;
  std::vector<std::pair<double, Node>> found_;
};

struct Cloud {
  std::vector<std::array<double, 3>> points;

  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t point, std::size_t axis) const { return points[point][axis]; }
  bool kdtree_get_bbox(auto& /*box*/) const { return false; }
};

void fill(const PointMetric& metric, int count, const Cancel& cancel, std::vector<Node>& lists) {
  Cloud cloud;
  cloud.points.reserve(metric.size());
  for (Node node = 0; node < metric.size(); ++node) {
    cloud.points.push_back({metric.x[node], metric.y[node], metric.z.empty() ? 0 : metric.z[node]});
  }
  using Index = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud>;
  const Index index(metric.z.empty() ? 2 : 3, cloud);
  Nearest nearest(count, origin);
  // In the tree's own order, consecutive queries touch the same memory.
#if NANOFLANN_VERSION >= 0x150
  const auto& order = index.vAcc_;
#else
  const auto& order = index.vAcc;
#endif
  for (const auto node : order) {
    cancel.poll();
    nearest.restart(static_cast<Node>(node));
    index.findNeighbors(nearest, cloud.points[node].data(), {});
    nearest.write(lists);
  }
}

void fill(const MatrixMetric& metric, int count, const Cancel& cancel, std::vector<Node>& lists) {
  for (Node node = 0; node < metric.size(); ++node) {
    cancel.poll();
    Nearest nearest(count, node);
    for (Node other = 0; other < metric.size(); ++other) {
      nearest.addPoint(std::min(metric(node, other), metric(other, node)), other);
    }
    nearest.write(lists);
  }
}

// Each vertex learns its nearest nodes from below, then those that its parent knows.
void fill(const TreeMetric& tree, int count, const Cancel& cancel, std::vector<Node>& lists) {
  constexpr Node nobody = -1;
  std::vector<Nearest> at(tree.vertices(), Nearest(count + 1, nobody));
  for (Node node = 0; node < tree.size(); ++node) at[tree.vertex_of(node)].addPoint(0, node);
  const auto pass_on = [&](Vertex from, Vertex to) {
    cancel.poll();
    for (const auto& entry : at[from].found()) {
      if (std::ranges::count(at[to].found(), entry.second, &std::pair<double, Node>::second) > 0) continue;
      at[to].addPoint(tree.between(to, tree.vertex_of(entry.second)), entry.second);
    }
  };
  for (Vertex vertex = tree.vertices() - 1; vertex > 0; --vertex) pass_on(vertex, tree.parent(vertex));
  for (Vertex vertex = 1; vertex < tree.vertices(); ++vertex) pass_on(tree.parent(vertex), vertex);
  for (Node node = 0; node < tree.size(); ++node) {
    Nearest nearest(count, node);
    for (const auto& [distance, other] : at[tree.vertex_of(node)].found()) nearest.addPoint(distance, other);
    nearest.write(lists);
  }
}

}  // namespace

Neighbours::Neighbours(const Metric& metric, int count, const Cancel& cancel) : count_(count) {
  std::visit(
      [&](const auto& distances) {
        count_ = std::min(count, distances.size() - 1);
        lists_.resize(static_cast<std::size_t>(distances.size()) * count_);
        if (count_ > 0) fill(distances, count_, cancel, lists_);
      },
      metric);
}

Neighbours::Neighbours(const Metric& metric, int count, const Cancel& cancel,
                       const RunBatch<NeighbourTask>& run)
    : count_(count) {
  if (!needs_tiles(metric)) {
    *this = Neighbours(metric, count, cancel);
    return;
  }
  const auto& points = std::get<PointMetric>(metric);
  const std::vector<Tile> tiles = cut_into_tiles(points, origin, points.size(), true);
  std::vector<NeighbourTask> tasks;
  tasks.reserve(tiles.size());
  for (const Tile& tile : tiles) tasks.push_back({selection_of(points, tile.nodes), count});
  lists_.resize(static_cast<std::size_t>(points.size()) * count);
  for (auto tile = tiles.begin(); const NeighbourTask::Result& result : run(std::move(tasks))) {
    auto found = result.lists.begin();
    for (const Node node : std::span(tile->nodes).first(tile->own)) {
      for (Node& near : std::span(lists_).subspan(static_cast<std::size_t>(node) * count, count))
        near = tile->nodes[*found++];
    }
    ++tile;
  }
}

NeighbourTask::Result NeighbourTask::run(const Cancel& cancel) const {
  Result result{std::vector<Node>(static_cast<std::size_t>(points.size()) * count)};
  fill(points, count, cancel, result.lists);
  return result;
}

}  // namespace minlat
