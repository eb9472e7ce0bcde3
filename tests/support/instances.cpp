#include "tests/support/instances.hpp"

#include <numeric>

namespace minlat::testing {
namespace {

void draw_for_stops(Random& random, std::vector<double>& values, int most) {
  for (std::size_t stop = 1; stop < values.size(); ++stop) values[stop] = random.between(0, most);
}

}  // namespace

PointMetric random_points(Random& random, Node stops, int side, Rounding rounding) {
  PointMetric points;
  points.rounding = rounding;
  for (Node node = 0; node <= stops; ++node) {
    points.x.push_back(random.below(side));
    points.y.push_back(random.below(side));
  }
  return points;
}

PointMetric random_towns(Random& random, Node stops) {
  constexpr int towns = 40;
  const PointMetric centres = random_points(random, towns, 100000);
  PointMetric points;
  for (Node node = 0; node <= stops; ++node) {
    const int town = random.below(1 + random.below(1 + random.below(towns)));
    const auto offset = [&] { return 500.0 * (1 + town % 7) * (random.fraction() + random.fraction() - 1); };
    points.x.push_back(centres.x[town] + offset());
    points.y.push_back(centres.y[town] + offset());
  }
  return points;
}

MatrixMetric random_matrix(Random& random, Node stops, bool symmetric) {
  const Node nodes = stops + 1;
  MatrixMetric matrix{nodes, std::vector<double>(nodes * nodes)};
  for (Node a = 0; a < nodes; ++a) {
    for (Node b = 0; b < a; ++b) {
      matrix.entries[a * nodes + b] = random.between(0, 30);
      matrix.entries[b * nodes + a] = symmetric ? matrix(a, b) : random.between(0, 30);
    }
  }
  return matrix;
}

TreeMetric random_tree(Random& random, Node stops, int junctions) {
  std::vector<Vertex> parent{0};
  std::vector<double> length{0};
  for (Vertex vertex = 1; vertex <= stops + junctions; ++vertex) {
    Vertex above = vertex - 1;  // in preorder, a parent is an ancestor of the previous vertex
    while (above != 0 && random.chance(0.45)) above = parent[above];
    parent.push_back(above);
    length.push_back(random.between(0, 9));
  }
  std::vector<Vertex> vertex_of_node = random_route(random, stops + junctions);
  vertex_of_node.resize(stops);
  vertex_of_node.insert(vertex_of_node.begin(), 0);
  return {parent, length, vertex_of_node};
}

Metric random_metric(Random& random, Node stops) {
  const int kind = random.below(4);
  if (kind == 0) return random_matrix(random, stops, random.chance(0.5));
  if (kind == 1) return random_tree(random, stops, random.below(4));
  const int side = random.chance(0.3) ? 4 : 100;
  return random_points(random, stops, side, static_cast<Rounding>(random.below(4)));
}

Instance random_single_route_instance(Random& random, Node stops) {
  Instance instance(random_metric(random, stops));
  instance.closed = random.chance(0.5);
  if (random.chance(0.5)) draw_for_stops(random, instance.weight, 5);
  if (random.chance(0.3)) draw_for_stops(random, instance.service, 10);
  if (random.chance(0.2)) instance.speed = 2.5;
  if (random.chance(0.2)) instance.length_weight = random.between(1, 8);
  if (random.chance(0.2)) instance.latency_weight = 0.5 * random.between(0, 4);
  return instance;
}

Instance random_instance(Random& random, Node stops) {
  Instance instance = random_single_route_instance(random, stops);
  if (random.chance(0.3)) draw_for_stops(random, instance.release, 100);
  if (random.chance(0.4)) instance.set_repairmen(random.between(2, 3));
  return instance;
}

Route random_route(Random& random, Node stops) {
  Route route(stops);
  std::iota(route.begin(), route.end(), 1);
  random.shuffle(route);
  return route;
}

}  // namespace minlat::testing
