#include <set>

#include "cluster/mpi/deployment.hpp"
#include "cluster/mpi/kind_of.hpp"
#include "cluster/mpi/serve.hpp"
#include "cluster/resources/stop.hpp"
#include "partition/runtime/clock.hpp"
#include "partition/runtime/side_job.hpp"
#include "partition/runtime/thread_executor.hpp"
#include "tests/cluster/sample_units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/sample_record.hpp"

namespace minlat {
namespace {

using testing::Errand;
using testing::Relay;
using Twist = Errand::Twist;

Instance tree_instance() {
  Random random(1);
  return Instance(testing::random_tree(random, 100, 20));
}

// With one thread in each rank, the root can take only one of the first two units.
std::vector<Errand> with_twist_on_a_worker(Twist twist) {
  std::vector<Errand> errands(10, {1, Twist::wait_for_cancel});
  errands[0].twist = errands[1].twist = twist;
  return errands;
}

// MPI starts once in a process, so each of these tests has an mpirun of its own.
void on_ranks(int threads, auto check) {
  Cancel& cancel = catch_stop_signals();
  World world(Launch::from_environment());
  REQUIRE(world.size() > 1);
  const Catalogue catalogue = {kind_of<Errand>(), kind_of<Relay>(), kind_of<Notice<Relay::Table>>()};
  if (!world.is_root()) return serve(world, catalogue);
  const Instance instance = tree_instance();
  check(*deploy(world, catalogue, instance, cancel, threads).executor, world.size());
}

TEST_CASE("a record of any shape crosses the wire unchanged") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const testing::Sample sample = testing::random_sample(random, 3);
    CHECK(wire::unpack<testing::Sample>(wire::pack(sample)) == sample);
  }
}

TEST_CASE("threads return results in unit order, in rounds of any size") {
  const Instance instance = tree_instance();
  Cancel cancel;
  ThreadExecutor executor(instance, cancel, GENERATE(1, 2, 5));
  for (Node stops = 0; stops < 20; ++stops) {
    CHECK(testing::are_in_order(executor.run(testing::errands_to(stops)), instance, stops));
  }
}

TEST_CASE("an error on one thread stops the others and reaches the caller") {
  const Instance instance = tree_instance();
  Cancel cancel;
  ThreadExecutor executor(instance, cancel, 3);
  CHECK_THROWS_AS(executor.run(with_twist_on_a_worker(Twist::fail)), InputError);
}

TEST_CASE("an alarm cuts a round short, and one that is destroyed does not") {
  const Instance instance = tree_instance();
  Cancel cancel;
  {
    const Alarm never(cancel, 1e9);
  }
  CHECK_FALSE(cancel.requested());
  ThreadExecutor executor(instance, cancel, 2);
  const Alarm alarm(cancel, 0.01);
  CHECK_THROWS_AS(executor.run(with_twist_on_a_worker(Twist::none)), Cancelled);
}

TEST_CASE("every rank works, and results come back in unit order", "[.ranks_results]") {
  on_ranks(2, [](Executor& executor, int ranks) {
    CHECK(executor.count() == 2 * ranks);
    for (const Node stops : {0, 1, 2, 5, 100, 3}) {
      CHECK(testing::are_in_order(executor.run(testing::errands_to(stops)), executor.context().instance(),
                                  stops));
    }
    const std::vector<int> luggage(1 << 18, 42);  // too large for MPI to send in one piece
    std::set<int> processes;
    for (const Errand::Result& result : executor.run(std::vector<Errand>(20, {1, Twist::nap, luggage}))) {
      processes.insert(result.process);
      CHECK((result.luggage == luggage));
    }
    CHECK(std::ssize(processes) == ranks);
  });
}

TEST_CASE("parcels stay on the ranks, pass from one to another, and outlast a cancel", "[.ranks_parcels]") {
  on_ranks(1, [](Executor& executor, int /*ranks*/) {
    executor.share(Relay::Table{1});
    {
      SideJob side_job(executor, stop_request());
      side_job.begin([&] { return testing::relay_round_a_ring(executor, 5, 6, 1 << 18); });
      CHECK(testing::relay_round_a_ring(executor, 9, 25, 10) == (1 << 25) - 1);
      CHECK(std::any_cast<int>(side_job.finish()) == 63);
    }
    std::vector<Errand> errands(6, {1, Twist::exhaust_memory});
    CHECK_THROWS_AS(executor.run(errands), std::bad_alloc);

    const auto results = executor.run(std::vector<Relay>(12, {{Parcel(std::vector(1 << 18, 2))}, {}}));
    CHECK(std::ranges::any_of(results,
                              [](const Relay::Result& result) { return result.sum.keeper->rank() > 0; }));
    stop_request().request();
    CHECK_THROWS_AS(executor.run(testing::errands_to(9)), Cancelled);
    for (const Relay::Result& result : results) CHECK(result.sum.open()->back() == 3);
  });
}

TEST_CASE("an error on a worker rank ends the round with that message", "[.ranks_error]") {
  on_ranks(1, [](Executor& executor, int /*ranks*/) {
    CHECK_THROWS_MATCHES(executor.run(with_twist_on_a_worker(Twist::fail)), InputError,
                         Catch::Matchers::Message("errand: it went wrong"));
  });
}

TEST_CASE("a signal to one worker rank stops them all", "[.ranks_signal]") {
  on_ranks(1, [](Executor& executor, int /*ranks*/) {
    CHECK_THROWS_AS(executor.run(with_twist_on_a_worker(Twist::signal)), Cancelled);
    CHECK(stop_signal() == SIGUSR1);
  });
}

}  // namespace
}  // namespace minlat
