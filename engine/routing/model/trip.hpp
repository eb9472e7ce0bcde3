#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/routing/model/instance.hpp"

namespace minlat {

// A trip is a view of a used route, with its crew, its start and its end spelled out.
struct Trip {
  int position = 0;  // in Routes
  const Crew* crew = nullptr;
  Node start = origin;
  std::span<const Node> stops;
  std::optional<Node> end;  // unless that is the last stop
};

// The trips of the routes that are not empty. There must be no more routes than repairmen.
std::vector<Trip> trips_of(const Instance& instance, const Routes& routes);

// The route of `crew` that leaves `start` for `stops`.
Route route_of(const Crew& crew, Node start, Route stops);

// The same plan with a route for each of Instance::crews_by_position. The last crew's routes may move up.
Routes compacted(const Instance& instance, Routes routes);

// The kinds of limit, in the order in which a journey checks them.
enum class Limit : std::uint8_t { start, skill, capacity, deadline, shift };

// A journey follows a repairman from stop to stop, and tells what his limits still allow.
class Journey {
 public:
  Journey(const Instance& instance, const Crew& crew, Node start)
      : instance_(&instance),
        crew_(&crew),
        end_(instance.end_of(crew, start)),
        at_(start),
        clock_(crew.available) {}

  const Crew& crew() const { return *crew_; }
  Node at() const { return at_; }
  double clock() const { return clock_; }
  double load() const { return load_; }
  // When the route ends if it has no more stops.
  double end_time() const { return clock_ + (end_ ? instance_->travel_time(at_, *end_) : 0); }

  void serve(Node stop) {
    clock_ = instance_->completion(at_, clock_, stop);
    load_ += instance_->demand_of(stop);
    at_ = stop;
  }

  // The limit that would be broken if `stop` came next, and last.
  std::optional<Limit> obstacle_to(Node stop) const;

 private:
  const Instance* instance_;
  const Crew* crew_;
  std::optional<Node> end_;
  Node at_;
  double clock_;
  double load_ = 0;
};

}  // namespace minlat
