#include "engine/routing/search/path/kernels.hpp"

#include <hwy/targets.h>

#include "engine/routing/search/moves/chains.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/plain_kernels.hpp"

namespace minlat::testing {
namespace {

using namespace search;

void on_every_vector_target(const auto& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    INFO(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

void check_chains_from(const Tour& tour, Cut first, float reach) {
  const std::vector<OpenChain> branches = plain::all_branches(tour, first, reach);
  ChainCodes expected{};
  ChainCodes codes{};
  const int count = list_chains(tour, first, branches, codes);
  REQUIRE(count == plain::list_chains(tour, first, branches, expected));
  REQUIRE(std::equal(codes.begin(), codes.begin() + count, expected.begin()));

  ExchangeBatch batch;
  batch.fill(tour, first, branches, std::span(codes).first(count));
  const double least = price_batch(tour, first, batch);
  std::vector<double> changes;
  for (const std::int32_t code : std::span(codes).first(count)) {
    changes.push_back(
        exchange_of(tour, first, branches[Chain{code}.branch()].second, Chain{code}.third()).change);
  }
  REQUIRE(std::equal(changes.begin(), changes.end(), batch.change.begin()));
  if (count > 0) REQUIRE(least == std::ranges::min(changes));
}

}  // namespace

TEST_CASE("the row kernels agree with their plain versions") {
  on_every_vector_target([] {
    Random random(1);
    for (int size = 1; size < 70; ++size) {
      std::vector<float> row(padded(size));
      std::vector<float> rival(padded(size));
      for (float& value : row) value = random.below(20);
      for (float& value : rival) value = random.below(20);
      REQUIRE(index_of_least(row) == plain::index_of_least(row));
      std::vector<float> expected = row;
      erase_shadowed(row, rival);
      plain::erase_shadowed(expected, rival);
      REQUIRE(row == expected);

      std::vector<double> sums(2 * size);
      for (double& sum : sums) sum = random.fraction();
      std::vector<double> expected_sums = sums;
      shift(std::span(sums).first(size), 0.1, std::span(sums).last(size), -7.3);
      plain::shift(std::span(expected_sums).first(size), 0.1, std::span(expected_sums).last(size), -7.3);
      REQUIRE(sums == expected_sums);
    }
  });
}

TEST_CASE("rows of distances have the bits of the metric's own") {
  Random random(2);
  std::vector<PointMetric> metrics;
  for (const Rounding rounding : {Rounding::exact, Rounding::nearest, Rounding::down, Rounding::up}) {
    metrics.push_back(random_points(random, 31, 1000, rounding));
  }
  PointMetric& globe = metrics.emplace_back();
  globe.norm = Norm::great_circle;
  for (int place = 0; place < 32; ++place)
    globe.add_on_globe(random.fraction() / (1 + place), 6 * random.fraction() / (1 + place));
  on_every_vector_target([&] {
    for (const PointMetric& points : metrics) {
      for (Node from = 0; from < points.size(); ++from) {
        std::vector<float> row(points.size());
        std::vector<float> expected(points.size());
        measure_row(points, from, row);
        plain::measure_row(points, from, expected);
        REQUIRE(row == expected);
      }
    }
  });
}

TEST_CASE("the cheapest insertion is that of a plain scan") {
  on_every_vector_target([] {
    for (int seed = 0; seed < 60; ++seed) {
      Random random(seed);
      const Instance instance(random_points(random, random.between(3, 60), 20, Rounding::nearest));
      ContractedRoute contracted = contract(instance, random_route(random, instance.stops()));
      contracted.ties.push_back({random.between(1, instance.stops()), 7});
      const PathProblem problem(instance, contracted, Cancel());
      const Tour tour(problem, problem.given_order());
      const auto any_row = [&] { return problem.distances_from(random.below(tour.size())); };
      const Parcel parcel{any_row(), any_row(), 2, 30, random.between(-40, 40) * 1.0};
      const int start = random.between(1, tour.size() - 1);
      const int end = random.between(start, tour.size());
      REQUIRE(cheapest_insertion(tour, parcel, start, end, seed % 2) ==
              plain::cheapest_insertion(tour, parcel, start, end, seed % 2));
    }
  });
}

TEST_CASE("chains are listed and priced in batches as they are one by one") {
  on_every_vector_target([] {
    for (int seed = 0; seed < 8; ++seed) {
      Random random(seed);
      // Whole distances make both sums exact.
      Instance instance(random_points(random, random.between(3, 40), 100, Rounding::nearest));
      instance.closed = seed % 2 == 0;
      const PathProblem problem(instance, contract(instance, random_route(random, instance.stops())),
                                Cancel());
      const Tour tour(problem, problem.given_order());
      for (int leg = 1; leg < tour.size(); ++leg) {
        check_chains_from(tour, {leg - 1, leg}, random.between(10, 150));
        check_chains_from(tour, {leg, leg - 1}, random.between(10, 150));
      }
    }
  });
}

TEST_CASE("in an asymmetric tour the batch gives lower bounds, which see what turning a run round costs") {
  on_every_vector_target([] {
    int rows = 0, exact = 0;
    for (int seed = 0; seed < 8; ++seed) {
      Random random(seed);
      const Route route = random_route(random, 25);
      // In half of the matrices only the route's own legs differ backwards.
      MatrixMetric matrix = random_matrix(random, 25, seed % 2 == 0);
      for (std::size_t at = 1; at < route.size(); ++at)
        matrix.entries[route[at] * matrix.nodes + route[at - 1]] += random.below(50);
      const Instance instance(matrix);
      const PathProblem problem(instance, contract(instance, route), Cancel());
      const Tour tour(problem, problem.given_order());
      for (int leg = 1; leg < tour.size(); ++leg) {
        const Cut first = leg % 2 == 0 ? Cut{leg - 1, leg} : Cut{leg, leg - 1};
        const std::vector<OpenChain> branches = plain::all_branches(tour, first, 1e6);
        ChainCodes codes{};
        ExchangeBatch batch;
        batch.fill(tour, first, branches, std::span(codes).first(list_chains(tour, first, branches, codes)));
        price_batch(tour, first, batch);
        for (int row = 0; row < batch.size; ++row) {
          const Chain chain{codes[row]};
          const double change =
              exchange_of(tour, first, branches[chain.branch()].second, chain.third()).change;
          if (batch.change[row] > change + 1e-6) FAIL("a bound is above the change");
          rows += seed % 2 == 0 ? 1 : 0;
          exact += seed % 2 == 0 && batch.change[row] > change - 1e-6 ? 1 : 0;
        }
      }
    }
    CHECK(exact > 0.8 * rows);
  });
}

}  // namespace minlat::testing
