#pragma once

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/cell.hpp"

// These are the crossovers of two plans.
namespace minlat::crews {

// Edge assembly (EAX): `host` takes over a few AB-cycles of `donor` that lie close together. The stops of any
// subtour that this detaches are left out, for annealing to insert.
Cell assemble_edges(const Instance& instance, const Cell& host, const Cell& donor, Random& random);

// The routes of `host` up to a random share of their stops, each followed by what the likest route of `donor`
// has left to do.
Cell stitch_routes(const Instance& instance, const Cell& host, const Cell& donor, Random& random);

// The stops that follow something else in `child` than in `host`.
Route changed_stops(const Instance& instance, const Cell& host, const Cell& child);

}  // namespace minlat::crews
