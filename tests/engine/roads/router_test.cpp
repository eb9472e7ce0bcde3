#include "engine/roads/router.hpp"

#include <map>
#include <queue>
#include <set>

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

// The times if the private segments are closed, but for those that private junctions join to an anchor.
double time_without_through_traffic(Network network, const Anchor& start, const Anchor& end) {
  const std::vector<std::int32_t> all = network.private_segments.value_or(std::vector<std::int32_t>());
  std::set<Junction> public_junctions;
  for (Lane lane = 0; lane < network.lanes(); ++lane) {
    if (network.is_open(lane) && std::ranges::count(all, segment_of(lane)) == 0)
      public_junctions.insert({network.tail(lane), network.head(lane)});
  }
  std::set<std::int32_t> allowed{start.segment, end.segment};
  std::set<Junction> joined{start.junction, end.junction};
  for (std::size_t round = 0; round <= all.size(); ++round) {
    for (const std::int32_t segment : all) {
      const std::array ends{network.segments[segment].from, network.segments[segment].to};
      const auto joins = [&](Junction at) { return joined.contains(at) && !public_junctions.contains(at); };
      if (!allowed.contains(segment) && std::ranges::none_of(ends, joins)) continue;
      allowed.insert(segment);
      joined.insert(ends.begin(), ends.end());
    }
  }
  for (const std::int32_t segment : all) {
    if (!allowed.contains(segment)) network.close(segment);
  }
  return plain_times(network, start, {end}).front();
}

TEST_CASE("private segments are driven only to and from the places on them") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Network network = random_network(random, 5);
    std::vector<std::int32_t>& chosen = network.private_segments.emplace();
    for (std::int32_t number = 0; Segment & segment : network.segments) {
      segment.forward = segment.backward = 1 + random.below(9);
      if (random.chance(0.4)) chosen.push_back(number);
      ++number;
    }
    const std::vector<Anchor> anchors = random_anchors(network, random, 8, 0.4);
    const MatrixMetric matrix = Router(network, anchors).matrix({});
    for (Node to = 0; to < matrix.nodes; ++to) {
      const double expected = time_without_through_traffic(network, anchors[0], anchors[to]);
      CHECK(matrix(0, to) == expected);
      CHECK(matrix(to, 0) == expected);
    }
  }
}

TEST_CASE("what lies behind a private segment is private too, and within reach") {
  // A public road 0-1-2 with a private shortcut, a private drive to the public lane 3-4, and an island.
  Network network{
      7, {{0, 1, 5, 5}, {1, 2, 5, 5}, {0, 2, 1, 1}, {2, 3, 1, 1}, {3, 4, 1, 1}, {5, 6, 1, 1}}, {}};
  make_private(network, std::array{2, 3});
  CHECK(network.private_segments == std::vector{2, 3, 4});
  const std::vector<Anchor> anchors{{.junction = 0}, {.junction = 4}, {.segment = 2, .share = 0.5}};
  const MatrixMetric matrix = Router(network, anchors).matrix({});
  CHECK(matrix.entries == std::vector<double>{0, 12, 0.5, 12, 0, 2.5, 0.5, 2.5, 0});
  CHECK(Router(network, std::span(anchors).first(1)).segments_within_reach() ==
        std::vector{true, true, true, true, true, false});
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
