#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/routing/model/solution.hpp"

// A cell is the part of a plan that one task searches. While it is searched it may break limits, at a price.
namespace minlat::crews {

// The terms on which a stint is driven: those of its crew, or what the rest of a route leaves to a part of
// it.
struct Terms {
  double departure = 0;
  std::optional<Node> end = std::nullopt;
  double end_weight = 0;  // what each unit of time until the end costs
  double until = no_limit;
  double capacity = no_limit;
  bool is_last = true;  // whether the route ends where the stint does

  void fields(auto&& field) {
    field("departure", departure);
    field("end", end);
    field("end_weight", end_weight);
    field("until", until);
    field("capacity", capacity);
    field("is_last", is_last);
  }
};

// A stint is one repairman's route, or a band of it.
struct Stint {
  int crew = 0;
  Node start = origin;
  Route stops{};
  std::optional<Terms> band = std::nullopt;  // a band keeps its start, and is driven even without stops

  Terms terms(const Instance& instance) const;

  void fields(auto&& field) {
    field("crew", crew);
    field("start", start);
    field("stops", stops);
    field("band", band);
  }
};

struct Cell {
  std::vector<Stint> stints;
  Route unserved;
  double longest_outside = 0;  // the latest end among the routes of other cells

  int stops() const;

  void fields(auto&& field) {
    field("stints", stints);
    field("unserved", unserved);
    field("longest_outside", longest_outside);
  }
};

// The outcome of driving a stint.
struct Outcome {
  double cost = 0;               // without the length term
  double clock = 0, weight = 0;  // when the stint is over, and what its stops count for in the cost
  bool ends_route = false, is_overloaded = false, is_late = false;

  // Of the route, or 0 if it goes on.
  double end() const { return ends_route ? clock : 0; }
  bool is_feasible() const { return !is_overloaded && !is_late; }
};
Outcome outcome_of(const Instance& instance, const Stint& stint);
std::vector<Outcome> outcomes_of(const Instance& instance, const Cell& cell);

// A cell's share of the objective and of the shortfall.
struct Score {
  Shortfall shortfall;
  double cost = 0;

  auto operator<=>(const Score&) const = default;
};
Score score_of(const Instance& instance, const Cell& cell, std::span<const Outcome> outcomes);

// A whole plan as a cell, with a stint for each position of its routes, and back.
Cell cell_of(const Instance& instance, const Routes& routes);
// A stint that breaks a limit loses the stops that do not fit.
Routes routes_of(const Instance& instance, const Cell& cell);

}  // namespace minlat::crews
