#include "partition/runtime/width.hpp"

#include <fmt/format.h>

#include "engine/core/batch.hpp"

namespace minlat {
namespace {

constexpr int small_size = 200;
// The units of a large proof differ in length, so a few workers need several each to finish together.
constexpr int large_size = 4000;
constexpr int least_width_of_large_proof = 8;

// A search needs a few hundred rounds, and a unit takes at least some hundredths of a second.
constexpr double seconds_per_unit_of_a_worker = 4;
// So many units never do harm, and a run that had an effort keeps its default width when it is resumed.
constexpr int harmless_width = 8;

// One process may have to hold all units of a round and their results. One has up to about 40 routes, though
// never those of a long route in full.
constexpr double memory_for_a_round = 2.0 * (1U << 30U);
constexpr double unit_bytes_per_stop = 160;
constexpr double least_unit_bytes = 16e3;
constexpr double most_unit_bytes = 500e3;

}  // namespace

int default_width(const Run& run, int workers) {
  int width = width_for(workers);
  if (run.limits.effort) width = run.size <= small_size ? 4 : 8;
  return run.epsilon() && run.size > large_size ? std::max(width, least_width_of_large_proof) : width;
}

AffordableWidth affordable_width(const Run& run, int wanted, int workers) {
  // The units of an enumeration are its own, and it runs to its end.
  if (run.settings.exhaustive) return {wanted};
  const double by_memory =
      memory_for_a_round / std::clamp(unit_bytes_per_stop * run.size, least_unit_bytes, most_unit_bytes);
  double by_time = wanted;
  // The routes of a run with an effort must not depend on the clock or on the workers.
  if (run.limits.seconds && !run.limits.effort) {
    const double seconds = *run.limits.seconds - run.seconds;
    by_time = std::max<double>(workers * seconds / seconds_per_unit_of_a_worker,
                               std::max(default_width(run, workers), harmless_width));
  }
  const auto width = static_cast<int>(std::min({by_memory, by_time, static_cast<double>(wanted)}));
  if (width == wanted) return {wanted};
  return {width,
          fmt::format("`width` was lowered from {} to {}, since {}.", wanted, width,
                      by_time < by_memory ? "the threads would finish too few rounds within `time_limit`"
                                          : "a round would take too much memory")};
}

}  // namespace minlat
