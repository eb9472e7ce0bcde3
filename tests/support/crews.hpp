#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat::testing {

// Any mixture of starts, ends, shifts, capacities, skills, deadlines and penalties, on any metric. There are
// up to `most_repairmen`, and many of the instances have no plan that serves every stop.
Instance random_crew_instance(Random& random, Node stops, int most_repairmen = 3);

// The best plan, from trying every one. It works out times and limits on its own. For up to about 7 stops.
Solution brute_force_for_crews(const Instance& instance);

}  // namespace minlat::testing
