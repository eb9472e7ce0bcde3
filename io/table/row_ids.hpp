#pragma once

#include "io/table/columns.hpp"

namespace minlat {

// The ids in a column. Fails if one is empty or repeated.
IdIndex ids_in(const Table& table, Column column);

// The ids of a table of places with so many rows: those of the column `id`, else its names, else its first
// free column if `takes_any_column`, else the row numbers.
IdIndex read_place_ids(Columns& columns, std::size_t rows, bool takes_any_column);

// A spreadsheet's closing row of sums would pass for a far-away stop or a long job.
bool ends_in_totals(const IdIndex& ids, const std::vector<double>& column);

// Whether a spreadsheet would label its row of sums so.
bool names_totals(std::string_view id);

}  // namespace minlat
