#include "io/pictures/layout.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace minlat {
namespace {

constexpr int margin = 30 * Layout::fineness;
constexpr int least_height = 200 * Layout::fineness;
constexpr int greatest_height = 760 * Layout::fineness;
constexpr int tree_row = 30 * Layout::fineness;

// Positions at any scale, with y upwards.
struct Plane {
  std::vector<double> x, y;
};

// The longitude in the middle of the widest band without places: the map is cut open there.
double emptiest_longitude(std::span<const double> longitudes) {
  constexpr int degrees = 360;
  std::array<bool, degrees> used{};
  for (const double longitude : longitudes) {
    used.at(static_cast<int>(std::fmod(longitude, degrees) + degrees) % degrees) = true;
  }
  int widest = 0;
  double middle = 180;
  for (int end = 0, run = 0; end < 2 * degrees; ++end) {
    run = used.at(end % degrees) ? 0 : run + 1;
    if (run <= widest) continue;
    widest = run;
    middle = end + 1 - run / 2.0;
  }
  return middle;
}

// FastMap: each axis runs between two far-apart nodes, in what the axes before it left unexplained.
Plane embed_matrix(const MatrixMetric& matrix, std::optional<double> unreachable) {
  double longest = 0;
  for (const double entry : matrix.entries)
    longest = entry == unreachable ? longest : std::max(longest, entry);
  Plane plane{std::vector<double>(matrix.nodes), std::vector<double>(matrix.nodes)};
  const auto squared = [&](Node a, Node b) {
    const double distance = std::min({matrix(a, b), matrix(b, a), longest});
    return std::max(0.0, distance * distance - (plane.x[a] - plane.x[b]) * (plane.x[a] - plane.x[b]));
  };
  const auto farthest_from = [&](Node from) {
    Node farthest = from;
    for (Node to = 0; to < matrix.nodes; ++to)
      farthest = squared(from, to) > squared(from, farthest) ? to : farthest;
    return farthest;
  };
  for (std::vector<double>* axis : {&plane.x, &plane.y}) {
    const Node a = farthest_from(origin);
    const Node b = farthest_from(a);
    const double length = std::sqrt(squared(a, b));
    std::vector<double> along(matrix.nodes);
    for (Node node = 0; node < matrix.nodes && length > 0; ++node) {
      along[node] = (squared(a, node) - squared(b, node)) / (2 * length);
    }
    *axis = std::move(along);
  }
  return plane;
}

// Distance from the root to the right, one row for each leaf, and a parent midway between its children.
Plane spread_tree(const TreeMetric& tree) {
  const Vertex vertices = tree.vertices();
  Plane plane{std::vector<double>(vertices), std::vector<double>(vertices)};
  std::vector<Vertex> last_child(vertices);
  for (Vertex vertex = 1; vertex < vertices; ++vertex) last_child[tree.parent(vertex)] = vertex;
  double row = 0;
  for (Vertex vertex = vertices; vertex-- > 0;) {
    plane.x[vertex] = tree.depth(vertex);
    plane.y[vertex] =
        last_child[vertex] == 0 ? row++ : (plane.y[vertex + 1] + plane.y[last_child[vertex]]) / 2;
  }
  return plane;
}

// This maps a plane to the canvas.
struct Fit {
  double left = 0, top = 0, x_scale = 1, y_scale = 1, x_offset = 0, y_offset = 0;
  int height = 0;

  // The height follows the shape. Only a tree's axes are scaled apart.
  Fit(std::span<const double> x, std::span<const double> y, bool is_tree, int right_margin)
      : left(std::ranges::min(x)), top(std::ranges::max(y)) {
    const double across = std::ranges::max(x) - left;
    const double down = top - std::ranges::min(y);
    const double room = Layout::width - 2 * margin - right_margin * Layout::fineness;
    constexpr double least_extent = 1e-100;
    x_scale = room / std::max(across, least_extent);
    y_scale = std::min<double>((greatest_height - 2 * margin) / std::max(down, least_extent),
                               is_tree ? tree_row : x_scale);
    if (!is_tree) x_scale = y_scale;
    height = std::max(least_height, static_cast<int>(down * y_scale) + 2 * margin);
    x_offset = margin + (room - across * x_scale) / 2;
    y_offset = (height - down * y_scale) / 2;
  }

  Spot operator()(double x, double y) const {
    // Roads go on far beyond the canvas.
    const auto whole = [](double units) {
      return static_cast<std::int32_t>(std::lround(std::clamp(units, -1e8, 1e8)));
    };
    return {whole(x_offset + (x - left) * x_scale), whole(y_offset + (top - y) * y_scale)};
  }

  std::vector<Spot> operator()(std::span<const double> x, std::span<const double> y) const {
    std::vector<Spot> spots(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) spots[i] = (*this)(x[i], y[i]);
    return spots;
  }

  // Places that all lie at one point have no scale.
  double scale() const { return x_scale < 1e50 ? x_scale : 0; }
};

Layout lay_out_globe(const Coordinates& places, const Itinerary& itinerary, int right_margin) {
  constexpr double radians = std::numbers::pi / 180;
  const double cut = emptiest_longitude(places.x);
  const auto [south, north] = std::ranges::minmax(places.y);
  const double squeeze = std::abs(std::cos((south + north) / 2 * radians));
  const auto across = [=](double longitude) { return std::remainder(longitude - cut - 180, 360) * squeeze; };
  Plane plane{{}, {places.y.begin(), places.y.end()}};
  std::ranges::transform(places.x, std::back_inserter(plane.x), across);
  for (const std::vector<RoadLeg>& legs : itinerary) {
    for (const RoadLeg& leg : legs) {
      for (const Degrees point : leg.line) {
        plane.x.push_back(across(point.longitude));
        plane.y.push_back(point.latitude);
      }
    }
  }
  const Fit fit(plane.x, plane.y, false, right_margin);
  return {fit.height,
          fit(std::span(plane.x).first(places.x.size()), plane.y),
          {},
          "North is up.",
          [=](Degrees point) { return fit(across(point.longitude), point.latitude); },
          fit.scale() / kilometres_per_degree};
}

}  // namespace

std::vector<Spot> Layout::spots_of(std::span<const Degrees> line) const {
  std::vector<Spot> spots(line.size());
  std::ranges::transform(line, spots.begin(), project);
  return spots;
}

Layout lay_out(const Problem& problem, const Itinerary& itinerary, int right_margin) {
  const Metric& metric = problem.instance.metric;
  const Coordinates places(problem);
  if (const auto* tree = std::get_if<TreeMetric>(&metric)) {
    const Plane plane = spread_tree(*tree);
    const Fit fit(plane.x, plane.y, true, right_margin);
    Layout layout{fit.height, {}, fit(plane.x, plane.y), "Distance from the origin grows to the right.", {},
                  fit.scale()};
    for (Node node = 0; node < tree->size(); ++node)
      layout.nodes.push_back(layout.vertices[tree->vertex_of(node)]);
    return layout;
  }
  if (places.on_globe) return lay_out_globe(places, itinerary, right_margin);
  if (places.empty()) {
    const Plane plane = embed_matrix(std::get<MatrixMetric>(metric), problem.unreachable);
    const Fit fit(plane.x, plane.y, false, right_margin);
    return {fit.height, fit(plane.x, plane.y),
            {},         "The input has no coordinates: positions are estimated from the distances.",
            {},         0};
  }
  // Positions that are only for display have no scale.
  const Fit fit(places.x, places.y, false, right_margin);
  return {fit.height, fit(places.x, places.y), {}, "", {}, problem.places.x.empty() ? fit.scale() : 0};
}

}  // namespace minlat
