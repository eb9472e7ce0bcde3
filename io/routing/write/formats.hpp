#pragma once

#include "io/output/sink.hpp"
#include "io/routing/problem.hpp"
#include "partition/result.hpp"

// One writer for each format, each in the file of its name.
namespace minlat {

void write_summary(Sink& sink, const Problem& problem, const RoutingResult& result);
void write_result_json(Sink& sink, const Problem& problem, const RoutingResult& result);
void write_visits_csv(Sink& sink, const Problem& problem, const RoutingResult& result);
void write_tour(Sink& sink, const Problem& problem, const RoutingResult& result);
void write_svg(Sink& sink, const Problem& problem, const RoutingResult& result);
void write_html(Sink& sink, const Problem& problem, const RoutingResult& result);

// Only for a problem that has coordinates.
void write_features(Sink& sink, const Problem& problem, const RoutingResult& result);

// A matrix that can be read as an input.
void write_travel_times(Sink& sink, const Problem& problem);

}  // namespace minlat
