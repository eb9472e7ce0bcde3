// tests/builds/threads also runs these under ThreadSanitizer, which sees any race on their plain numbers.
#include <numeric>

#include "partition/runtime/clock.hpp"
#include "partition/runtime/parallel_loop.hpp"
#include "tests/support/catch.hpp"

namespace minlat {
namespace {

TEST_CASE("loop after loop, each item runs once and sees what the last loop wrote") {
  ThreadPool pool(GENERATE(0, 1, 4));
  Cancel cancel;
  std::vector<int> runs(40);
  std::vector<int> by_worker(pool.size() + 1);
  for (int loop = 0; loop < 300; ++loop) {
    // Some pauses are long enough for the threads to fall asleep.
    if (loop % 30 == 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    ParallelLoop(static_cast<int>(runs.size()), cancel, [&](int worker, int item) {
      ++runs[item];
      ++by_worker[worker];
    }).run(pool);
  }
  CHECK(runs == std::vector(40, 300));
  CHECK(std::reduce(by_worker.begin(), by_worker.end()) == 40 * 300);
}

TEST_CASE("of several errors in a loop, one reaches the caller, and the pool goes on") {
  ThreadPool pool(3);
  for (int loop = 0; loop < 100; ++loop) {
    Cancel cancel;
    const auto body = [](int /*worker*/, int item) {
      if (item >= 5) throw std::runtime_error("failed");
    };
    REQUIRE_THROWS_WITH(ParallelLoop(50, cancel, body).run(pool), "failed");
    REQUIRE(pool.unfinished() == 0);
  }
}

TEST_CASE("an alarm ends a loop, unless it is disarmed") {
  ThreadPool pool(2);
  Cancel cancel;
  Alarm disarmed(cancel, 1e9);
  disarmed.disarm();
  const Alarm alarm(cancel, 0.005);
  ParallelLoop loop(10, cancel, [&](int /*worker*/, int /*item*/) {
    for (;; std::this_thread::yield()) cancel.poll();
  });
  loop.run(pool);
  CHECK_FALSE(loop.complete());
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
  pool.finish();
  CHECK(done == std::vector(200, 1));
}

}  // namespace
}  // namespace minlat
