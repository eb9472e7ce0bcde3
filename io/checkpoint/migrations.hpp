#pragma once

#include "io/checkpoint/entry.hpp"

// Each of these rewrites the tree of one released format as that of the next.
namespace minlat::store {

void migrate_format_1(Entry& root);
void migrate_format_2(Entry& root);

}  // namespace minlat::store
