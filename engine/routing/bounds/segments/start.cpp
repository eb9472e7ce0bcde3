#include "engine/routing/bounds/segments/start.hpp"

#include <cmath>
#include <numeric>

#include "engine/routing/bounds/profile/spanning_tree.hpp"
#include "engine/routing/bounds/segments/region.hpp"
#include "engine/routing/bounds/segments/surplus.hpp"
#include "engine/routing/model/neighbours.hpp"

namespace minlat::bounds::segments {
namespace {

constexpr int first_neighbours = 4;
constexpr double quanta_per_leg = 1024;
// Knots lie closer together at low levels, where the stops that are left thin out fastest.
constexpr double knot_exponent = 1.7;
// The fine segments of a fleet reach this multiple of an equal share of the weight.
constexpr double fleet_headroom = 1.2;
// The first cuts are clusters of at least this many nodes, with an anchor for every few of them.
constexpr std::size_t smallest_cluster = 5;
constexpr std::size_t cluster_nodes_per_anchor = 4;
constexpr std::size_t most_cluster_anchors = 32;

double capped_total(const Instance& instance, double heaviest) {
  double total = 0;
  for (const double weight : instance.weight) total += std::min(weight, heaviest);
  return total;
}

// The linear program takes a stop to lie within one segment, and goes astray if some are much wider. So
// none may have more than a share of a route's weight, unless that is near the mean.
double weight_cap(const Instance& instance) {
  constexpr double share_of_route = 0.03;
  constexpr double times_the_mean = 4;
  constexpr int most_steps = 40;
  const auto weighted =
      static_cast<double>(std::ranges::count_if(instance.weight, [](double weight) { return weight > 0; }));
  const double share = std::max(share_of_route / routes_of(instance), times_the_mean / weighted);
  double cap = std::ranges::max(instance.weight);
  for (int step = 0; step < most_steps; ++step) {
    const double lower = share * capped_total(instance, cap);
    if (lower > 0.95 * cap) break;
    cap = lower;
  }
  return cap;
}

// Calls visit(from, stop, level, arrival) for each leg, with the time as a distance and without waiting.
void for_each_leg(const Instance& instance, const Grid& grid, const Routes& routes, const auto& visit) {
  for (const Route& route : routes) {
    double level = 0;
    for (const Node stop : route) level += grid.capped(instance.weight[stop]);
    double clock = 0;
    for (Node from = origin; const Node stop : route) {
      clock += instance.distance(from, stop) + instance.service[stop] * instance.speed;
      visit(from, stop, std::max(level, 0.0), clock);
      level -= grid.capped(instance.weight[stop]);
      from = stop;
    }
  }
}

// A price is a little less than the time at which routes reach its level.
std::vector<double> first_prices(const Instance& instance, const Grid& grid, const Routes& routes) {
  std::vector<double> prices(segment_count + 1);
  std::vector<int> counts(segment_count + 1);
  for_each_leg(instance, grid, routes, [&](Node /*from*/, Node stop, double level, double clock) {
    const double below = level - grid.capped(instance.weight[stop]);
    for (int knot = 1; knot <= segment_count; ++knot) {
      if (below >= grid.knots[knot] || grid.knots[knot] > level) continue;
      prices[knot] += clock;
      ++counts[knot];
    }
  });
  for (int knot = 1; knot <= segment_count; ++knot) prices[knot] *= 0.9 / std::max(1, counts[knot]);
  // The last few stops of a route are late, but weigh too little to set a price.
  prices[0] = prices[1] + 1.3 * (prices[1] - prices[2]) * grid.width(0) / grid.width(1);
  return prices;
}

// A minimum spanning tree between places, with its shortest links first. A tree metric gets none.
std::vector<Link> sorted_links(const Instance& instance, const std::vector<Place>& place,
                               const Cancel& cancel) {
  std::vector<Link> links;
  if (const auto* points = std::get_if<PointMetric>(&instance.metric)) links = spanning_tree(*points, cancel);
  if (const auto* matrix = std::get_if<MatrixMetric>(&instance.metric))
    links = spanning_tree(*matrix, cancel);
  for (Link& link : links) link = {link.length, place[link.a], place[link.b]};
  std::ranges::stable_sort(links, {}, &Link::length);
  return links;
}

void add_moat(const BallTree& tree, const Grid& grid, std::span<const Place> cluster, double width,
              Tables& tables) {
  const bool has_origin = std::ranges::binary_search(cluster, tree.place_of_origin());
  const std::size_t anchors =
      std::clamp<std::size_t>(cluster.size() / cluster_nodes_per_anchor, 1, most_cluster_anchors);
  const std::size_t stride = cluster.size() / anchors;
  const auto half = static_cast<std::int32_t>(std::min(width / 2 / grid.quantum, 1e7));
  std::vector<Member> members;
  for (const Place place : cluster) {
    members.push_back(
        member(place, has_origin ? place == tree.place_of_origin() : members.size() % stride == 0));
    for (int port = 0; port < grid.ports(); ++port) {
      for (std::int32_t& potential : row_of(tables.potentials, place * grid.ports() + port))
        potential += half;
    }
  }
  tables.cuts.add(members);
  std::ranges::fill(row_of(tables.cuts.multipliers, tables.cuts.size() - 1), 2 * half);
}

// Where a stop lies on the best routes.
struct Visit {
  double level = 0, weight = 0;
};

// A cut gains its multiplier times the level of its anchors, and loses it times half its weight. One
// that holds the origin gains only for the weight outside it. A cut that barely pays is left out, since the
// iterations are slow to undo it.
bool moat_pays(const BallTree& tree, const Grid& grid, const std::vector<Visit>& visits,
               std::span<const Place> cluster) {
  Visit sum;
  for (const Place place : cluster)
    sum = {sum.level + visits[place].level, sum.weight + visits[place].weight};
  if (std::ranges::binary_search(cluster, tree.place_of_origin()))
    return sum.weight < 0.9 * grid.knots.back();
  return sum.level / static_cast<double>(cluster.size()) > 0.75 * sum.weight;
}

// Each single-linkage cluster starts as a cut whose multiplier is the width of the moat around it. The
// iterations would need many rounds to find these. Radii grow geometrically, which keeps the cuts few.
void add_clusters(const BallTree& tree, const Grid& grid, const std::vector<Link>& links,
                  const std::vector<Visit>& visits, Tables& tables, const Cancel& cancel) {
  constexpr double growth = 1.15;
  constexpr double least_isolation = 1.03;
  Components components(tree.places());
  std::vector<double> nearest(tree.places());
  std::vector<std::size_t> seen(tree.places());  // by first member: the size of its last cut
  std::size_t joined = 0;
  for (double radius = grid.leg / 4; radius < grid.leg * 1e6; radius *= growth) {
    cancel.poll();
    for (; joined < links.size() && links[joined].length <= radius; ++joined)
      components.put_under(components.of(links[joined].a), components.of(links[joined].b));
    if (joined == links.size()) return;
    for (std::size_t index = links.size(); index-- > joined;) {
      for (const Place end : {links[index].a, links[index].b})
        nearest[components.of(end)] = links[index].length;
    }
    const Buckets<Place> clusters(tree.places(), [&](const auto& put) {
      for (Place place = 0; place < tree.places(); ++place) put(components.of(place), place);
    });
    for (Place leader = 0; leader < tree.places(); ++leader) {
      if (clusters[leader].size() < smallest_cluster) continue;
      // A cluster that lasts for several radii takes its whole moat at the first.
      if (nearest[leader] < radius * least_isolation ||
          seen[clusters[leader].front()] == clusters[leader].size())
        continue;
      seen[clusters[leader].front()] = clusters[leader].size();
      if (moat_pays(tree, grid, visits, clusters[leader]))
        add_moat(tree, grid, clusters[leader], nearest[leader] - radius, tables);
    }
  }
}

Grid choose_grid(const Instance& instance, const Routes& routes) {
  Grid grid;
  grid.directed = !instance.is_symmetric();
  grid.heaviest = weight_cap(instance);
  const double total = capped_total(instance, grid.heaviest);
  const int crews = routes_of(instance);
  // A fleet's routes start near an equal share of the weight, and one wide segment covers the rest.
  const int fine = crews == 1 ? segment_count : segment_count - 1;
  const double top = crews == 1 ? total : fleet_headroom * total / crews;
  for (int knot = 0; knot < fine; ++knot) {
    const double share = static_cast<double>(knot) / fine;
    grid.knots.push_back(top * std::pow(share, knot_exponent));
  }
  grid.knots.push_back(top);
  if (crews == 1) {
    grid.starts = {total};
  } else {
    grid.knots.push_back(total);
    constexpr int steps = 24;
    for (int step = 0; step <= steps; ++step) grid.starts.push_back(top * step / steps);
    for (double extra = top / steps; top + extra < total; extra *= 2) grid.starts.push_back(top + extra);
    grid.starts.push_back(total);
  }
  double cost = 0;
  double levels = 0;
  for_each_leg(instance, grid, routes, [&](Node from, Node stop, double level, double /*clock*/) {
    if (from == origin) return;
    cost += level * instance.distance(from, stop);
    levels += level;
  });
  grid.leg = cost > 0 ? cost / levels : 1;
  grid.quantum = grid.leg / quanta_per_leg;
  return grid;
}

Tables first_tables(const Instance& instance, const BallTree& tree, const Grid& grid, const Routes& routes,
                    std::vector<float>& starts, const Cancel& cancel) {
  const std::size_t entries = static_cast<std::size_t>(tree.places()) * segment_count;
  Tables tables;
  tables.potentials.resize(entries * grid.ports());
  tables.tops.resize(entries);
  tables.bottoms.resize(entries);
  starts.resize(grid.starts.size());
  std::vector<Place> place(tree.places());
  for (Place index = 0; index < tree.places(); ++index) place[tree.order()[index]] = index;
  const auto add_edge = [&](Node from, Node to, const BySegment<Fraction>& flow) {
    if (!grid.directed && place[to] < place[from]) std::swap(from, to);
    if (!grid.directed || to != origin) tables.edges.add(place[from], place[to], flow);
  };

  const Neighbours neighbours(instance.metric, first_neighbours, cancel);
  for (const Node node : tree.order()) {
    cancel.poll();
    for (const Node other : neighbours.of(node)) {
      add_edge(node, other, {});
      if (grid.directed) add_edge(other, node, {});
    }
    const Node second = neighbours.of(node)[std::min(1, neighbours.count() - 1)];
    const double half = std::min(instance.distance(node, second), instance.distance(second, node)) / 2;
    std::fill_n(row_of(tables.potentials, place[node] * grid.ports()).begin(), grid.ports() * segment_count,
                static_cast<std::int32_t>(std::min(half / grid.quantum, 1e9)));
  }

  const std::vector<Link> links = sorted_links(instance, place, cancel);
  for (const Link& link : links) {
    add_edge(tree.order()[link.a], tree.order()[link.b], {});
    if (grid.directed) add_edge(tree.order()[link.b], tree.order()[link.a], {});
  }

  std::vector<Visit> visits(tree.places());
  float idle = grid.starts.size() > 1 ? static_cast<float>(routes_of(instance)) : 1;
  for_each_leg(instance, grid, routes, [&](Node from, Node stop, double level, double /*clock*/) {
    visits[place[stop]] = {level, grid.capped(instance.weight[stop])};
    const ByKnot hats = grid.hats(level);
    BySegment<Fraction> flow;
    for (int h = 0; h < segment_count; ++h) flow[h] = to_fraction(static_cast<float>(hats[h + 1]));
    add_edge(from, stop, flow);
    const double middle = level - grid.capped(instance.weight[stop]) / 2;
    const int segment = grid.segment_of(middle);
    const auto upper = static_cast<float>(grid.hats(middle)[segment + 1]);
    row_of(tables.tops, place[stop])[segment] = to_fraction(upper);
    row_of(tables.bottoms, place[stop])[segment] = to_fraction(1 - upper);
    if (from != origin) return;
    const auto start = std::lower_bound(grid.starts.begin(), grid.starts.end() - 1, level);
    starts[start - grid.starts.begin()] += 1;
    idle -= 1;
  });
  starts.front() += idle;
  add_clusters(tree, grid, links, visits, tables, cancel);
  return tables;
}

}  // namespace

StartTask::Result StartTask::run(const Instance& instance, const BallTree& tree, const Cancel& cancel) const {
  Grid grid = choose_grid(instance, routes);
  Totals totals{first_prices(instance, grid, routes), {}};
  Shard shard{std::vector<Ball>(tree.blocks()),
              first_tables(instance, tree, grid, routes, totals.starts, cancel)};
  std::iota(shard.blocks.begin(), shard.blocks.end(), tree.blocks());
  std::vector<double> surplus = surplus_of(instance, tree, grid, shard, totals.starts);
  return {std::move(grid), std::move(totals), Parcel(std::move(shard)), std::move(surplus)};
}

}  // namespace minlat::bounds::segments
