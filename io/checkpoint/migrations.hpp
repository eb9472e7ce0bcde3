#pragma once

#include "io/checkpoint/entry.hpp"
#include "partition/routing/routing_run.hpp"

namespace minlat::store {

// Each of these rewrites the tree of one released format as that of the next.
void migrate_format_1(Entry& root);
void migrate_format_2(Entry& root);

// Formats 1 and 2 let a plan pass a large deadline or shift by whole units. If the best plan of `run` is such
// a one, the run begins anew from the stops that do keep their limits. Says whether it was.
bool mend_late_plan(const Instance& instance, RoutingRun& run);

}  // namespace minlat::store
