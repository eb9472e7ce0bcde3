#pragma once

#include "io/routing/read/assembly/selection.hpp"
#include "io/routing/read/assembly/site_facts.hpp"

namespace minlat {

// Moves the settled times of a fleet into its rows.
void apply_shifts(Fleet& fleet, Remarks& remarks);

// Gives a problem the crews of `fleet`, and its stops their `needs`, which are by
// site or empty. Each need becomes a Skill that exactly the crews who may serve the stop have.
void staff(Problem& problem, const Fleet& fleet, const Selection& selection,
           const std::vector<StopNeeds>& needs, Remarks& remarks);

}  // namespace minlat
