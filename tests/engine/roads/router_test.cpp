#include "engine/roads/router.hpp"

#include <map>
#include <queue>

#include "engine/core/random.hpp"
#include "engine/roads/contraction.hpp"
#include "tests/support/catch.hpp"

namespace minlat::roads {
namespace {

using Lanes = std::vector<Lane>;

// Mostly a grid, with one-way streets, gaps, loops, and lengths that tie, are 0 or are huge.
Network random_network(Random& random, int side) {
  const int kind = random.below(4);
  const auto length = [&] {
    if (random.chance(0.12)) return impassable;
    if (kind == 3 && random.chance(0.02)) return 1e9;
    return kind == 0 ? 1.0 : kind == 1 ? random.below(3) : 10 * random.fraction();
  };
  Network network{side * side, {}, {}};
  for (Junction from = 0; from < network.junctions; ++from) {
    for (const Junction to :
         {from + 1, from + side, random.chance(0.03) ? random.below(network.junctions) : -1}) {
      if (to >= 0 && to < network.junctions) network.segments.push_back({from, to, length(), length()});
    }
  }
  return network;
}

void forbid_at_random(Network& network, Random& random, int count) {
  const Digraph leaving = lanes_by_junction(network);
  for (int number = 0; number < count; ++number) {
    Lanes lanes{random.below(network.lanes())};
    for (int more = random.between(1, 3); more > 0; --more) {
      const auto exits = leaving.exits(network.head(lanes.back()));
      lanes.push_back(exits[random.below(static_cast<int>(exits.size()))].arc);
    }
    network.forbidden.push_back(lanes);
  }
}

std::vector<Anchor> random_anchors(const Network& network, Random& random, int count,
                                   double chance_of_junction) {
  std::vector<Anchor> anchors(count);
  for (Anchor& anchor : anchors) {
    if (random.chance(chance_of_junction)) {
      anchor.junction = random.below(network.junctions);
      continue;
    }
    do anchor.segment = random.below(network.lanes() / 2);
    while (!network.is_open(lane_of(anchor.segment, false)));
    anchor.share = random.between(1, 3) / 4.0;
  }
  return anchors;
}

bool ends_in_forbidden(const Network& network, const Lanes& driven) {
  return std::ranges::any_of(network.forbidden, [&](const Lanes& lanes) {
    return lanes.size() <= driven.size() && std::equal(lanes.rbegin(), lanes.rend(), driven.rbegin());
  });
}

// A plain Dijkstra whose states are the last few lanes driven. It shares no code with the router.
std::vector<double> plain_times(const Network& network, const Anchor& start,
                                const std::vector<Anchor>& ends) {
  const std::size_t remembered = network.forbidden.empty() ? 0 : 3;
  std::vector<Lanes> leaving(network.junctions);
  for (Lane lane = 0; lane < network.lanes(); ++lane) {
    if (network.is_open(lane)) leaving[network.tail(lane)].push_back(lane);
  }
  std::vector<double> times(ends.size(), impassable);
  using State = std::tuple<double, Junction, Lanes>;
  std::priority_queue<State, std::vector<State>, std::greater<>> open;
  const auto drive = [&](double time, Lanes driven, Lane lane, double from_share) {
    driven.push_back(lane);
    if (ends_in_forbidden(network, driven)) return;
    for (std::size_t end = 0; end < ends.size(); ++end) {
      if (const double share = ends[end].share_of(lane);
          ends[end].segment == segment_of(lane) && share >= from_share)
        times[end] = std::min(times[end], time + (share - from_share) * network.length(lane));
    }
    if (driven.size() > remembered) driven.erase(driven.begin());
    open.emplace(time + (1 - from_share) * network.length(lane), network.head(lane), driven);
  };
  if (start.is_at_junction()) open.emplace(0, start.junction, Lanes());
  for (const bool backward : {false, true}) {
    const Lane lane = lane_of(start.segment, backward);
    if (!start.is_at_junction() && network.is_open(lane)) drive(0, {}, lane, start.share_of(lane));
  }
  for (std::set<std::pair<Junction, Lanes>> done; !open.empty();) {
    const auto [time, junction, driven] = open.top();
    open.pop();
    if (!done.emplace(junction, driven).second) continue;
    for (std::size_t end = 0; end < ends.size(); ++end) {
      if (ends[end].junction == junction) times[end] = std::min(times[end], time);
    }
    for (const Lane lane : leaving[junction]) drive(time, driven, lane, 0);
  }
  return times;
}

bool agree(double one, double other) {
  return one == other || std::abs(one - other) <= 1e-11 * std::min(one, other) + 1e-12;
}

// Checks a few rows of the matrix, and the paths behind them.
void check_against_plain_search(const Network& network, const std::vector<Anchor>& anchors) {
  const MatrixMetric matrix = Router(network, anchors).matrix({});
  Router router(network, anchors);
  for (Node from = 0; from < 3; ++from) {
    const std::vector<double> expected = plain_times(network, anchors[from], anchors);
    for (Node to = 0; to < matrix.nodes; ++to) {
      CAPTURE(from, to, matrix(from, to), expected[to]);
      REQUIRE(agree(matrix(from, to), expected[to]));
      double driven = 0;
      Lanes lanes;
      for (const Stretch& stretch : router.path(from, to)) {
        const bool is_joined = lanes.empty() || network.head(lanes.back()) == network.tail(stretch.lane);
        lanes.push_back(stretch.lane);
        if (!is_joined || ends_in_forbidden(network, lanes)) FAIL("the path cannot be driven");
        driven += (stretch.to - stretch.from) * network.length(stretch.lane);
      }
      REQUIRE(agree(driven, expected[to] == impassable ? 0 : expected[to]));
    }
  }
}

TEST_CASE("travel times between junctions are those of a plain Dijkstra") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Network network = random_network(random, 2 + seed % 22);
    check_against_plain_search(network, random_anchors(network, random, seed % 3 == 0 ? 5 : 120, 1));
  }
}

TEST_CASE("so are those between points on the roads, with turn restrictions that overlap") {
  for (int seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Network network = random_network(random, 3 + seed % 3);
    forbid_at_random(network, random, 1 + seed);
    if (seed % 2 == 0) forbid_turning_between_junctions(network);
    check_against_plain_search(network, random_anchors(network, random, seed % 5 == 0 ? 60 : 8, 0.2));
  }
}

TEST_CASE("contraction shrinks a graph for many searches, in the same way for any order of its tasks") {
  Random random(1);
  const TurnGraph whole(random_network(random, 70));
  const Core graph{whole.vertices(), whole.arcs, {0, 17, 2400, 4899}};
  const Workers backwards{2, [](std::size_t items, const Workers::Task& task) {
                            while (items-- > 0) task(static_cast<int>(items % 2), items);
                          }};
  const Core core = contract(graph, 2000, {});
  CHECK(core.vertices < graph.vertices / 5);
  CHECK(std::ranges::equal(core.arcs, contract(graph, 2000, backwards).arcs, {}, &Arc::length, &Arc::length));
  CHECK(contract(graph, 4, {}).vertices > graph.vertices * 9 / 10);
}

TEST_CASE("a segment belongs to a part only if it can be reached from there and left") {
  // A one-way triangle, a one-way street out of it, and a two-way road beyond that.
  const Network network{5, {{0, 1, 1}, {1, 2, 1}, {2, 0, 1}, {2, 3, 1}, {3, 4, 1, 1}}, {}};
  const std::vector<std::int32_t> parts = parts_by_segment(network);
  CHECK(std::ranges::count(parts, parts[0]) == 3);
  CHECK(parts[3] == -1);
  CHECK(parts[4] >= 0);
}

}  // namespace
}  // namespace minlat::roads
