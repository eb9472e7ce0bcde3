#pragma once

#include "io/table/table.hpp"

// A spreadsheet's row of sums would pass for a far-away stop, a long job or one more crew.
namespace minlat {

// Cuts such a row off the end of the table's source.
void drop_totals(const Table& table, Source& source);

// Doubts such a row among the others. `label` is its id.
void doubt_totals(const Table& table, std::string_view label, std::size_t line, Source& source);

}  // namespace minlat
