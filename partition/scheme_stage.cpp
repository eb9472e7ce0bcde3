#include "partition/scheme_stage.hpp"

#include "partition/scheme_pass.hpp"

namespace minlat {

void settle_scheme(const Instance& /*instance*/, Settings& settings) { heuristic_time_grid(settings); }

void SchemeStage::step(Workers& workers, const Settings& settings, const std::vector<Solution>& pool) {
  Work work = 0;
  outcome_ = heuristic_pass(workers, settings, pool, work);
  work_ += work;
  finished_ = true;
}

}  // namespace minlat
