#pragma once

#include "io/table/columns.hpp"

// Ids reach every output, so they come only from a column that looks like ids or names.
namespace minlat {

// The free columns that do, the likeliest first. One that the user chose, or that is called "id", stands
// alone.
std::vector<Column> id_candidates(const Columns& columns);

// The ids in a column. Fails if one is empty or repeated.
IdIndex ids_in(const Table& table, Column column);
// Gives the role of the ids to the first of the `candidates` that tells all rows apart, and whose ids `suit`.
std::optional<IdIndex> assign_first_ids(Columns& columns, std::span<const Column> candidates,
                                        const std::function<bool(const IdIndex&)>& suit = {});
// Whether the column must have the ids, so that a repeat is an error.
bool must_have_ids(const Columns& columns, Column column);

// The ids of a table of places with so many rows: those of the first candidate that tells all rows apart,
// else its names with numbers, else the row numbers. Doubts a ticket that is listed twice at the same
// `place`.
IdIndex read_place_ids(Columns& columns, std::size_t rows,
                       const std::function<bool(std::size_t, std::size_t)>& is_same_place);

}  // namespace minlat
