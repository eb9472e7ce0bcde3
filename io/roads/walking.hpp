#pragma once

#include "io/routing/problem.hpp"
#include "io/text/source.hpp"

// This is the way on foot between the places of a problem and their roads.
namespace minlat {

// How far a node lies from where the crews stop for it. It is infinite without a road.
double kilometres_from_road(const Problem& problem, Node node);
// The same in whole metres, as the outputs give it.
std::optional<double> metres_from_road(const Problem& problem, Node node);

// Whether part of the way between a node and its road takes time.
bool needs_walk(const Problem& problem, Node node);

// Adds the walking to a matrix of driving times. No way leads to a stop that is too far from its road.
void add_walking(const Problem& problem, Node stops, const Walking& walking, MatrixMetric& matrix,
                 Source& source);

// Whether that has found it quicker to walk straight on from one stop to the other.
bool walks_straight(const Problem& problem, Node from, Node to);

}  // namespace minlat
