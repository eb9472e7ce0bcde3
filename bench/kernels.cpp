// Times each of the search's kernels against its plain version, on every vector target of this
// processor, and the whole search on each.

#include "engine/routing/search/path/kernels.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include <chrono>
#include <functional>

#include "engine/routing/search/moves/chains.hpp"
#include "engine/routing/search/population/island.hpp"
#include "engine/routing/search/regional/improve.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/plain_kernels.hpp"

namespace {

using namespace minlat;
using namespace minlat::search;
namespace plain = minlat::testing::plain;
using Task = std::function<void()>;

constexpr int nodes = 1008;
volatile double sink = 0;

// The quickest of several tries, since noise only ever adds.
double microseconds(const Task& task, int repeats) {
  auto least = std::chrono::steady_clock::duration::max();
  for (int attempt = 0; attempt < 5; ++attempt) {
    const auto start = std::chrono::steady_clock::now();
    for (int repeat = 0; repeat < repeats; ++repeat) task();
    least = std::min(least, std::chrono::steady_clock::now() - start);
  }
  return std::chrono::duration<double, std::micro>(least).count() / repeats;
}

// Without a plain version, the yardstick is the kernel compiled for no vector unit.
void compare(const char* name, const Task& plain_task, const Task& task, int repeats = 20000) {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  hwy::SetSupportedTargetsForTest(targets.back());
  const double yardstick = microseconds(plain_task ? plain_task : task, repeats);
  fmt::print("| {} | {:.3f} us |", name, yardstick);
  for (const std::int64_t target : {HWY_AVX2, HWY_AVX3}) {
    if (std::ranges::count(targets, target) == 0) continue;
    hwy::SetSupportedTargetsForTest(target);
    fmt::print(" {:.1f} |", yardstick / microseconds(task, repeats));
  }
  hwy::SetSupportedTargetsForTest(0);
  fmt::print("\n");
}

void compare_rows(const PointMetric& points) {
  std::vector<float> row(nodes);
  std::vector<float> rival(nodes);
  compare(
      "a row of distances", [&] { plain::measure_row(points, 0, row); },
      [&] { measure_row(points, 0, row); });
  measure_row(points, nodes / 2, row);
  measure_row(points, 1, rival);
  compare(
      "the nearest node in a row", [&] { sink = plain::index_of_least(row); },
      [&] { sink = index_of_least(row); });
  std::vector<float> copy;
  compare(
      "ruling out candidates by direction", [&] { plain::erase_shadowed(copy = row, rival); },
      [&] { erase_shadowed(copy = row, rival); });
  std::vector<double> times(nodes / 2);
  std::vector<double> costs(nodes / 2);
  compare(
      "shifting prefix sums", [&] { plain::shift(times, 1, costs, 2); }, [&] { shift(times, 1, costs, 2); });
}

void compare_insertions(const Tour& tour) {
  const Parcel parcel{tour.problem().distances_from(1), tour.problem().distances_from(2), 5, 1000, 0};
  compare(
      "the cheapest insertion of a subpath",
      [&] { sink = plain::cheapest_insertion(tour, parcel, 1, tour.size(), 0).leg; },
      [&] { sink = cheapest_insertion(tour, parcel, 1, tour.size(), 0).leg; });
}

// Over all legs of a tour, so that the processor cannot learn the branches.
void compare_chains(const Tour& tour) {
  std::vector<std::vector<OpenChain>> branches(tour.size());
  for (int leg = 1; leg < tour.size(); ++leg) {
    branches[leg] = plain::all_branches(tour, {leg - 1, leg}, static_cast<float>(2 * tour.typical_leg()));
    branches[leg].resize(std::min<std::size_t>(branches[leg].size(), 8));
  }
  ChainCodes codes{};
  const auto list_all = [&](auto list) {
    for (int leg = 1; leg < tour.size(); ++leg) sink = list(tour, {leg - 1, leg}, branches[leg], codes);
  };
  compare("listing 3-opt moves", [&] { list_all(plain::list_chains); }, [&] { list_all(list_chains); }, 50);

  std::vector<std::vector<std::int32_t>> chains(tour.size());
  for (int leg = 1; leg < tour.size(); ++leg) {
    chains[leg].assign(codes.begin(),
                       codes.begin() + list_chains(tour, {leg - 1, leg}, branches[leg], codes));
  }
  const auto one_by_one = [&] {
    for (int leg = 1; leg < tour.size(); ++leg) {
      for (const std::int32_t code : chains[leg]) {
        sink =
            exchange_of(tour, {leg - 1, leg}, branches[leg][Chain{code}.branch()].second, Chain{code}.third())
                .change;
      }
    }
  };
  ExchangeBatch batch;
  const auto in_batches = [&] {
    for (int leg = 1; leg < tour.size(); ++leg) {
      batch.fill(tour, {leg - 1, leg}, branches[leg], chains[leg]);
      sink = price_batch(tour, {leg - 1, leg}, batch);
    }
  };
  compare("pricing 3-opt moves", one_by_one, in_batches, 50);
}

}  // namespace

int main() {
  Random random(1);
  const PointMetric points = testing::random_points(random, nodes - 1, 1'000'000);
  const Instance instance(points);
  const ContractedRoute contracted = contract(instance, testing::random_route(random, instance.stops()));
  const Cancel cancel;
  const PathProblem problem(instance, contracted, cancel);
  fmt::print("| kernel | plain | gain with AVX2 | with AVX-512 |\n|---|---|---|---|\n");
  compare_rows(points);
  const Tour tour(problem, noisy_greedy_order(problem, random));
  compare_insertions(tour);
  compare_chains(tour);
  compare("the whole search", nullptr, [&] { sink = improve(instance, contracted, 0.3, 1, cancel).work; }, 1);
}
