#pragma once

#include "io/checkpoint/entry.hpp"
#include "partition/routing/routing_run.hpp"

namespace minlat::store {

// Each of these rewrites the tree of one released format as that of the next.
void migrate_format_1(Entry& root);
void migrate_format_2(Entry& root);

// Formats 1 and 2 let a plan pass a large deadline or shift by whole units. These are the limits that it
// kept.
Instance with_old_tolerance(Instance instance);
// A run with such a plan begins anew, from the stops that do keep their limits.
void mend_late_plan(const Instance& instance, RoutingRun& run);

}  // namespace minlat::store
