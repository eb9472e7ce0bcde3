#pragma once

#include "io/routing/read/sites.hpp"

// Any table can say what its stops ask for.
namespace minlat {

// Gives those columns their roles, and also those of `others`. A demand, a skill and a crew count only beside
// crews that have such things.
void settle_stop_columns(Columns& columns, Subjects others = 0);

StopFacts take_stop_facts(Values& values);

}  // namespace minlat
