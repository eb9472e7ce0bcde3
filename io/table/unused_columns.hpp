#pragma once

#include "io/table/columns.hpp"

namespace minlat {

// Doubts each column without a role that may bear on the plan all the same. `ids` are those of the rows, if
// any.
void doubt_unused_columns(Columns& columns, const IdIndex* ids);

}  // namespace minlat
