#pragma once

#include "cluster/resources/resources.hpp"

namespace minlat {

// For each rank its number of threads, so that every allowed CPU has one thread and no rank has none.
std::vector<int> share_cores(const std::vector<Resources>& ranks);

// A sentence for the user if being pinned to one core holds a rank back.
std::optional<std::string> pinning_note(const std::vector<Resources>& ranks, const std::vector<int>& threads);

}  // namespace minlat
