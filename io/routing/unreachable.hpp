#pragma once

#include <optional>
#include <string>

#include "io/routing/problem.hpp"
#include "io/text/source.hpp"

// The engine knows only finite distances. A pair without a way gets a length so great that routes
// avoid it wherever they can. That relaxes the problem, so lower bounds stay true; and routes that
// still use such a pair are never published.
namespace minlat {

// On roads, a stop that some crew cannot reach gets a Skill that only the others have, so that it is left out
// if none can. With any other matrix, this fails if some stop plainly cannot be served.
void price_unreachable_pairs(Problem& problem, Source& source);

// Why no crew can get to a stop on roads, if that is so.
std::optional<std::string> why_out_of_reach(const Problem& problem, Node stop);

// Describes the first leg of `routes` that has no way, if there is one.
std::optional<std::string> impossible_leg(const Problem& problem, const Routes& routes);

// Throws InputError if there is such a leg.
void require_reachable(const Problem& problem, const Routes& routes);

}  // namespace minlat
