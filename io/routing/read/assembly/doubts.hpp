#pragma once

#include "io/routing/problem.hpp"
#include "io/text/source.hpp"

// These functions warn of data that can be read, but can hardly be meant.
namespace minlat {

// A few places that are much further out than all others.
void warn_of_far_places(const Problem& problem, Source& source);

// Entries of a matrix that are 0 between places which differ in their other entries.
void warn_of_zeros(const Problem& problem, Source& source);

// For an origin that is only the first row: another row that is called a depot, or a weight of its own.
// `called_depot` are the nodes that a column says so of, and `weight` is negative if the origin has none.
void warn_of_unlikely_origin(const Problem& problem, const std::vector<Node>& called_depot, double weight,
                             Source& source);

// A stop that is the file's `depot`, or is called like one, although no crew starts or ends there.
void warn_of_idle_depot(const Problem& problem, Node depot, Source& source);

}  // namespace minlat
