#pragma once

#include "engine/search/improve.hpp"
#include "partition/workbench.hpp"

namespace minlat {

// A region of a long route, or the whole route in coarse parts, to be improved.
struct OutlineUnit {
  using Result = search::Improvement;

  search::Outline outline;
  Work work = 0;
  std::uint64_t seed = 0;

  Result run(const Workbench& bench) const {
    return search::improve(bench.instance(), outline, work, seed, bench.cancel());
  }

  void fields(auto&& field) {
    field("outline", outline);
    field("work", work);
    field("seed", seed);
  }
};

}  // namespace minlat
