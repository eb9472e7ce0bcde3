#pragma once

#include <string>
#include <vector>

#include "io/text/id_index.hpp"

// These functions say what a sample of a column's cells looks like, whatever its name.
namespace minlat {

enum class Contents : std::uint8_t { numbers, durations, moments, text };

// What most of the cells are.
Contents contents_of(const std::vector<std::string>& cells);

// Whether the cells are lists of ids, and not just numbers that happen to be ids too.
bool names_other_rows(const std::vector<std::string>& cells, const IdIndex& ids);

}  // namespace minlat
