// tests/builds/threads also runs these under ThreadSanitizer, which sees any race on their plain numbers.
#include <numeric>

#include "partition/runtime/clock.hpp"
#include "partition/runtime/side_job.hpp"
#include "partition/runtime/thread_executor.hpp"
#include "partition/runtime/thread_pool.hpp"
#include "tests/support/catch.hpp"

namespace minlat {
namespace {

// Doubles its number, and counts how many units run at once.
struct Doubling {
  struct Result {
    int number = 0;

    void fields(auto&& field) { field("number", number); }
  };

  static inline std::atomic<int> running = 0, most_running = 0;
  int number = 0;  // below 0, it waits for a cancel

  Result run(const Cancel& cancel) const {
    const int now = ++running;
    for (int most = most_running; most < now && !most_running.compare_exchange_weak(most, now);) {
    }
    do std::this_thread::yield();
    while (number < 0 && !cancel.requested());
    --running;
    cancel.poll();
    return {2 * number};
  }
  void fields(auto&& field) { field("number", number); }
};

int doubled(Executor& executor, int units, int rounds) {
  std::vector<Doubling> doublings(units, {1});
  for (int round = 0; round < rounds; ++round) {
    for (auto doubling = doublings.begin(); const auto& result : executor.run(doublings))
      doubling++->number = result.number;
  }
  return std::ranges::min(doublings, {}, &Doubling::number).number;
}

TEST_CASE("a side job's rounds run among its owner's, on no more threads than there are") {
  const int threads = GENERATE(2, 3);
  Cancel cancel;
  ThreadExecutor executor({}, cancel, threads);
  SideJob side_job(executor, cancel);
  Doubling::most_running = 0;
  for (int turn = 0; turn < 40; ++turn) {
    REQUIRE(side_job.can_begin());
    side_job.begin([&] { return doubled(executor, 1 + turn % 7, 10); });
    REQUIRE(doubled(executor, 4, turn % 20) == 1 << turn % 20);
    REQUIRE(std::any_cast<int>(side_job.finish()) == 1024);
  }
  CHECK(Doubling::most_running <= threads);
  CHECK_FALSE(cancel.requested());
}

TEST_CASE("a side job that is left is stopped, and one that fails says so") {
  Cancel cancel;
  ThreadExecutor executor({}, cancel, 2);
  {
    SideJob side_job(executor, cancel);
    side_job.begin([]() -> int { throw std::runtime_error("failed"); });
    CHECK_THROWS_WITH(side_job.finish(), "failed");
    side_job.begin([&] { return executor.run(std::vector<Doubling>{{-1}}); });
    CHECK(doubled(executor, 3, 5) == 32);
  }
  CHECK(cancel.requested());
}

TEST_CASE("loop after loop, each item runs once and sees what the last loop wrote") {
  ThreadPool pool(GENERATE(0, 1, 4));
  std::vector<int> runs(40);
  std::vector<int> by_worker(pool.size() + 1);
  for (int loop = 0; loop < 300; ++loop) {
    // Some pauses are long enough for the threads to fall asleep.
    if (loop % 30 == 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    pool.for_each(runs.size(), [&](int worker, std::size_t item) {
      ++runs[item];
      ++by_worker[worker];
    });
  }
  CHECK(runs == std::vector(40, 300));
  CHECK(std::reduce(by_worker.begin(), by_worker.end()) == 40 * 300);
}

TEST_CASE("of several errors in a loop, one reaches the caller, and the pool goes on") {
  ThreadPool pool(3);
  for (int loop = 0; loop < 100; ++loop) {
    const auto body = [](int /*worker*/, std::size_t item) {
      if (item >= 5) throw std::runtime_error("failed");
    };
    REQUIRE_THROWS_WITH(pool.for_each(50, body), "failed");
    REQUIRE(pool.unfinished() == 0);
  }
}

TEST_CASE("an alarm ends a round, unless it is disarmed") {
  Cancel cancel;
  ThreadExecutor executor({}, cancel, 3);
  Alarm disarmed(cancel, 1e9);
  disarmed.disarm();
  const Alarm alarm(cancel, 0.005);
  CHECK_THROWS_AS(executor.run(std::vector<Doubling>(10, {-1})), Cancelled);
  CHECK((alarm.has_rung() && !disarmed.has_rung()));
}

TEST_CASE("an owner who waits for single tasks sees all of them done") {
  ThreadPool pool(3);
  std::vector<int> done(200);
  for (int& flag : done) {
    while (pool.unfinished() >= pool.size())
      pool.await_fewer_than(pool.size(), std::chrono::microseconds(50));
    pool.submit([&flag] { flag = 1; });
  }
  while (pool.unfinished() > 0) pool.await_fewer_than(1, std::chrono::microseconds(50));
  CHECK(done == std::vector(200, 1));
}

}  // namespace
}  // namespace minlat
