#pragma once

#include "io/checkpoint/entry.hpp"

namespace minlat::store {

// Each of these rewrites the tree of one released format as that of the next. They know paths, numbers and
// texts, and none of the solver's types, so that no change to those can alter what an old file means.
void migrate_format_1(Entry& root);
void migrate_format_2(Entry& root);

}  // namespace minlat::store
