#pragma once

#include "engine/routing/model/instance.hpp"

namespace minlat {

// A summary holds what matters about consecutive stops, and two summaries join without a look at their stops.
// Travel and service stay apart. Its times refer to the completion of the last stop.
struct Summary {
  double travel = 0, service = 0;
  double ready = 0;       // the earliest completion, however early the arrival
  double due = no_limit;  // the latest that keeps every deadline, if nobody waits
  double weight = 0;
  double demand = 0;

  static Summary of(const Instance& instance, Node stop) {
    return {0,
            instance.service[stop],
            instance.completion_after(0, stop),
            instance.deadline_of(stop),
            instance.weight[stop],
            instance.demand_of(stop)};
  }

  // Without waiting.
  double duration() const { return travel + service; }
  double completion_after(double arrival) const { return std::max(arrival + duration(), ready); }

  void append(double leg, const Summary& next) {
    travel += leg + next.travel;
    service += next.service;
    ready = next.completion_after(ready + leg);
    due = std::min(due + leg + next.duration(), next.due);
    weight += next.weight;
    demand += next.demand;
  }

  void fields(auto&& field) {
    field("travel", travel);
    field("service", service);
    field("ready", ready);
    field("due", due);
    field("weight", weight);
    field("demand", demand);
  }
};

}  // namespace minlat
