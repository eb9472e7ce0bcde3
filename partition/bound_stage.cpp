#include "partition/bound_stage.hpp"

#include "partition/bound_units.hpp"

namespace minlat {

void BoundStage::step(Workers& workers, const Settings& /*settings*/, const Solution& best) {
  const std::vector<DirectBoundUnit> units{
      {BoundMethod::simple}, {BoundMethod::intervals}, {BoundMethod::subsets}};
  const std::vector<bounds::Finding> findings = workers.run(units);
  for (std::size_t i = 0; i < units.size(); ++i) {
    work_ += findings[i].work;
    exact_.keep_better(findings[i].solution);
    if (findings[i].bound <= lower_bound_) continue;
    lower_bound_ = findings[i].bound;
    certificate_.method = units[i].method;
  }
  lower_bound_ = std::min(lower_bound_, best.objective);
  finished_ = true;
}

}  // namespace minlat
