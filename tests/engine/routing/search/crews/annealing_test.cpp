#include <ranges>

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/model/spatial_order.hpp"
#include "engine/routing/search/crews/anneal.hpp"
#include "engine/routing/search/crews/crossover.hpp"
#include "engine/routing/search/crews/division.hpp"
#include "engine/routing/search/crews/focus.hpp"
#include "engine/routing/search/crews/population.hpp"
#include "engine/routing/search/crews/rebuilder.hpp"
#include "engine/routing/search/crews/splicer.hpp"
#include "engine/routing/search/crews/straighten.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/crews.hpp"
#include "tests/support/instances.hpp"

namespace minlat::crews {
namespace {

using testing::random_crew_instance;
using testing::random_points;

const Cancel never;

// The tracks of a greedy plan, with a price on every limit.
struct Workbench {
  Instance instance;
  Cell cell;
  Focus focus;
  Region region;
  Tracks tracks;

  Workbench(Random& random, Node stops)
      : instance(random_crew_instance(random, stops, 4)),
        cell(cell_of(instance, greedy_dispatch(instance, never))),
        focus(random.chance(0.5) ? whole_focus(cell) : focus_around(instance, cell, 1, stops / 2, random)),
        region(instance, cell, focus, {1e4}),
        tracks(region) {
    for (int track = 0; track < tracks.size(); ++track) {
      tracks[track].load_price = 7;
      tracks[track].warp_price = 3;
    }
  }

  double cost() const {
    double sum = 0;
    for (int track = 0; track < tracks.size(); ++track) sum += tracks.cost(tracks[track]);
    for (int piece = 0; piece < region.pieces(); ++piece) {
      if (tracks.slot_of(piece) == Tracks::left_out) sum += region.piece(piece).penalty;
    }
    return sum;
  }
};

Route sorted_stops(const Cell& cell) {
  Route stops = cell.unserved;
  for (const Stint& stint : cell.stints) stops.insert(stops.end(), stint.stops.begin(), stint.stops.end());
  std::ranges::sort(stops);
  return stops;
}

Cell annealed(const Instance& instance, const Cell& cell, const Cooling& cooling, Random& random) {
  return anneal(instance, Obstacles(instance, never), cell, cooling, random, never).cell;
}

TEST_CASE("without heat, no splice and no rebuild raises the cost") {
  int improved = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Workbench bench(random, 4 + seed % 25);
    if (bench.region.pieces() == 0 || bench.tracks.size() == 0) continue;
    Splicer splicer(bench.tracks);
    Rebuilder rebuilder(bench.tracks, random);
    const double first = bench.cost();
    for (int move = 0; move < 200; ++move) {
      const double before = bench.cost();
      move % 10 == 9 ? rebuilder.attempt({}, {0, 0}) : splicer.try_moves(1, {0, 0}, random);
      if (bench.cost() > before + 1e-9 * (std::abs(before) + 1))
        FAIL("move " << move << " raises " << before << " to " << bench.cost());
    }
    improved += bench.cost() < first ? 1 : 0;
  }
  CHECK(improved > 400);
}

TEST_CASE("after any moves, a track that claims to keep its limits does so when it is driven") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Workbench bench(random, 4 + seed % 25);
    if (bench.region.pieces() == 0 || bench.tracks.size() == 0) continue;
    const Route stops = sorted_stops(bench.cell);
    Splicer(bench.tracks).try_moves(300, {20, 1}, random);
    Rebuilder rebuilder(bench.tracks, random);
    for (int attempt = 0; attempt < 10; ++attempt) rebuilder.attempt({}, {20, 1});
    Region::Layout layout;
    bench.tracks.copy_layout(layout);
    bench.region.write(layout, bench.cell);
    REQUIRE(sorted_stops(bench.cell) == stops);
    for (int track = 0; track < bench.tracks.size(); ++track) {
      const Stint& stint = bench.cell.stints[bench.focus.stints[track]];
      if (bench.tracks[track].is_feasible()) REQUIRE(outcome_of(bench.instance, stint).is_feasible());
      for (const Node stop : stint.stops)
        REQUIRE(bench.instance.crews[stint.crew].has(bench.instance.skill_of(stop)));
    }
  }
}

TEST_CASE("where no crew waits, the tracks price moves of whole and turned runs exactly") {
  int with_turned = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Workbench bench(random, 10 + seed % 25);
    if (bench.region.has_waits() || bench.region.pieces() == 0 || bench.tracks.size() == 0) continue;
    const auto error = [&] {
      Region::Layout layout;
      bench.tracks.copy_layout(layout);
      Cell cell = bench.cell;
      bench.region.write(layout, cell);
      double sum = 0;
      for (const Stint& stint : cell.stints) sum += outcome_of(bench.instance, stint).cost;
      for (int track = 0; track < bench.tracks.size(); ++track) sum -= bench.tracks[track].latency;
      return sum;
    };
    const double before = error();
    Splicer(bench.tracks).try_moves(300, {20, 1}, random);
    REQUIRE(error() == Approx(before).margin(1e-6));
    const auto is_turned = [&](int node) { return bench.region.piece(node).id != node; };
    with_turned += std::ranges::any_of(bench.tracks.sequence(0), is_turned) ? 1 : 0;
  }
  CHECK(with_turned > 10);
}

TEST_CASE("the vector kernel finds the cheapest insertion where no crew waits") {
  int compared = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Workbench bench(random, 4 + seed % 25);
    Tracks& tracks = bench.tracks;
    if (bench.region.has_waits() || tracks.size() == 0 || tracks.sequence(0).empty()) continue;
    const std::vector<int> kept(tracks.sequence(0).begin() + 1, tracks.sequence(0).end());
    const int piece = tracks.sequence(0).front();
    tracks.rewrite(0, tracks[0].head + 1, kept);
    tracks.leave_out(piece);
    const StintSet allowed = bench.region.piece(piece).allowed & ((StintSet{1} << tracks.size()) - 1);
    const auto cost_at = [&](int node, int slot) {
      Tracks changed = tracks;
      changed.insert(node, slot);
      const int track = tracks.track_at(slot);
      return changed.cost(changed[track]) - tracks.cost(tracks[track]);
    };
    double least = no_limit;
    for (int track = 0; track < tracks.size(); ++track) {
      for (int slot = tracks[track].head + 1; (allowed >> track & 1) != 0 && slot <= tracks[track].tail;
           ++slot)
        least = std::min({least, cost_at(piece, slot), cost_at(bench.region.piece(piece).turned, slot)});
    }
    const Insertion found = Rebuilder(tracks, random).cheapest_insertion(piece, allowed, {}, 0);
    REQUIRE(found.cost == Approx(cost_at(found.node, found.slot)).margin(1e-6));
    // Without the triangle inequality an insertion can save time, which the search does not look for.
    if (!traits_of(bench.instance.metric).triangle_inequality) continue;
    REQUIRE(found.cost == Approx(least).margin(1e-6));
    ++compared;
  }
  CHECK(compared > 200);
}

TEST_CASE("cells that are annealed apart make up a plan that keeps every limit") {
  int with_bands = 0;
  for (int seed = 0; seed < 250; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 20 + seed % 120, 5);
    const Solution first(instance, greedy_dispatch(instance, never));
    REQUIRE(is_plan(instance, first.routes));
    Division division(instance, first.routes, 1 + seed % 6, random);
    REQUIRE(Solution(instance, division.routes()).objective == Approx(first.objective));
    std::vector<std::optional<CellTask::Result>> results;
    for (const Cell& cell : division.cells()) {
      with_bands += !cell.stints.empty() && cell.stints.front().band ? 1 : 0;
      const CellTask task{cell, {{instance, first.routes}, {}, -3, seed % 2 == 0, 5e-4}, random.next()};
      const CellTask::Result result = task.run(instance, Obstacles(instance, never), never);
      REQUIRE(sorted_stops(result.cell) == sorted_stops(cell));
      results.push_back(random.chance(0.9) ? std::optional(result) : std::nullopt);
    }
    division.take_in(results);
    REQUIRE(is_plan(instance, division.routes()));
  }
  CHECK(with_bands > 50);
}

TEST_CASE("the bands of two routes do not all even them out at once") {
  Random random(1);
  Instance instance(random_points(random, 2000, 100));
  instance.set_repairmen(2);
  std::fill(instance.service.begin() + 1, instance.service.end(), 1000);
  // Both pass everywhere, and one has a little too much.
  Routes routes(2);
  for (const Node stop : spatial_order(instance.metric)) {
    if (stop != origin) routes[random.chance(0.55) ? 0 : 1].push_back(stop);
  }
  Division division(instance, routes, 16, random);
  std::vector<std::optional<CellTask::Result>> results;
  for (const Cell& cell : division.cells()) {
    const CellTask task{cell, {{instance, routes}, {}, -8, false, 2e-3}, random.next()};
    results.emplace_back(task.run(instance, Obstacles(instance, never), never));
  }
  division.take_in(results);
  CHECK(objective_of(instance, division.routes()) < objective_of(instance, routes));
}

TEST_CASE("a population keeps the best of plans that are alike, and else the best") {
  const Instance line(PointMetric{{0, 1, 2, 3, 4}, {0, 0, 0, 0, 0}, {}});
  const auto routes_after = [&](int places, double alike) {
    Population population;
    for (const Route& route : Routes{{1, 2, 4, 3}, {4, 3, 2, 1}, {1, 2, 3, 4}, {1, 2, 3, 4}})
      population.admit(line, {line, {route}}, places, alike);
    Routes routes;
    for (const Solution& member : population.members()) routes.push_back(member.routes.front());
    return routes;
  };
  CHECK(routes_after(9, 0) == Routes{{1, 2, 3, 4}, {1, 2, 4, 3}, {4, 3, 2, 1}});
  CHECK(routes_after(2, 0) == Routes{{1, 2, 3, 4}, {1, 2, 4, 3}});
  CHECK(routes_after(9, 0.5) == Routes{{1, 2, 3, 4}, {4, 3, 2, 1}});
}

TEST_CASE("the search for one route never makes a stint dearer or late") {
  int improved = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = random_crew_instance(random, 90, 1);
    instance.length_weight = 0;
    Division division(instance, greedy_dispatch(instance, never), 1 + seed % 2, random);
    for (Cell cell : division.cells()) {
      const Route stops = sorted_stops(cell);
      for (Stint& stint : cell.stints) {
        const double before = outcome_of(instance, stint).cost;
        straighten(instance, stint, random, never);
        const Outcome after = outcome_of(instance, stint);
        REQUIRE(after.is_feasible());
        REQUIRE(after.cost <= before + 1e-9 * std::abs(before));
        improved += after.cost < before ? 1 : 0;
      }
      REQUIRE(sorted_stops(cell) == stops);
    }
  }
  CHECK(improved > 40);
}

TEST_CASE("a crossover has every stop once, and differs from a parent only if the parents do") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = random_crew_instance(random, 5 + seed % 30, 5);
    const Routes routes = greedy_dispatch(instance, never);
    const Cell host = cell_of(instance, routes);
    const Cell donor = annealed(instance, host, {{instance, routes}, {}, 1, false, 2e-4}, random);
    for (const auto cross : {assemble_edges, stitch_routes}) {
      const Cell child = cross(instance, host, donor, random);
      REQUIRE(sorted_stops(child) == sorted_stops(host));
      REQUIRE(is_plan(instance, routes_of(instance, child)));
      CHECK(changed_stops(instance, host, cross(instance, host, host, random)).empty());
    }
  }
}

TEST_CASE("edge assembly takes over some legs of the donor, and makes up none") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance(random_points(random, 40));
    instance.crews.front().count = 1 + seed % 6;
    const auto random_plan = [&] {
      Routes routes(instance.repairmen());
      for (const int stop : random.sample(40, 36)) routes[random.below(routes.size())].push_back(stop + 1);
      return cell_of(instance, routes);
    };
    const Cell host = random_plan();
    const Cell donor = random_plan();
    const Cell child = assemble_edges(instance, host, donor, random);
    const Route changed = changed_stops(instance, host, child);
    const Route foreign = changed_stops(instance, donor, child);
    REQUIRE_FALSE(changed.empty());
    for (const Stint& stint : child.stints) {
      for (const Node stop : stint.stops | std::views::drop(1))
        REQUIRE_FALSE(
            (std::ranges::binary_search(changed, stop) && std::ranges::binary_search(foreign, stop)));
    }
  }
}

}  // namespace
}  // namespace minlat::crews
