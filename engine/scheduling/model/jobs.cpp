#include "engine/scheduling/model/jobs.hpp"

#include <fmt/format.h>

#include "engine/core/errors.hpp"
#include "engine/core/validation.hpp"
#include "engine/scheduling/model/precedence_graph.hpp"

namespace minlat::scheduling {

void Jobs::validate() const {
  if (duration.empty()) throw InputError("there are no jobs");
  for (const auto& [name, values] :
       {std::pair{"duration", &duration}, {"weight", &weight}, {"release", &release}}) {
    require_size(name, values->size(), duration.size());
    require_not_negative(name, *values);
  }
  if (!left.empty() || !right.empty()) {
    if (!arcs.empty()) throw InputError("precedences are either arcs or intervals, not both");
    require_size("left", left.size(), duration.size());
    require_size("right", right.size(), duration.size());
    require_finite("left", left);
    require_finite("right", right);
    for (Job job = 0; job < size(); ++job) {
      if (left[job] > right[job]) throw InputError(fmt::format("left[{0}] is beyond right[{0}]", job));
    }
  }
  for (const Arc& arc : arcs) {
    if (std::min(arc.before, arc.after) >= 0 && std::max(arc.before, arc.after) < size()) continue;
    throw InputError(fmt::format("there is an arc from job {} to job {}, but the jobs are 0 to {}",
                                 arc.before, arc.after, size() - 1));
  }
  if (arcs.empty()) return;
  if (const Order cycle = find_cycle(*this); !cycle.empty()) {
    throw InputError(fmt::format("the precedences form a cycle through job {}", cycle.front()));
  }
}

}  // namespace minlat::scheduling
