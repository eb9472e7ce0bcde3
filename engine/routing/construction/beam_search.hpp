#pragma once

#include "engine/core/cancel.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat {

// Builds one repairman's route like greedy dispatch, but looks some dozens of stops ahead. It keeps the
// `breadth` quickest ways to go on, and commits to a stop only when the best of them is far beyond it. So it
// follows dense chains of stops and avoids dead ends. Release dates play no part.
Route beam_search(const Instance& instance, int breadth, const Cancel& cancel);

}  // namespace minlat
