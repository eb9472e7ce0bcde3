#pragma once

#include <vector>

#include "engine/routing/model/skill_index.hpp"
#include "engine/routing/model/trip.hpp"

namespace minlat {

// A roster is a plan under construction. It knows where each repairman is at the end of his route so far.
class Roster {
 public:
  // Repairmen without a route in the plan `begun` are spread over their crew's starts.
  Roster(const Instance& instance, Routes begun);

  int size() const { return static_cast<int>(journeys_.size()); }
  const Journey& journey(int position) const { return journeys_[position]; }
  Node start(int position) const { return starts_[position]; }
  const Route& stops(int position) const { return stops_[position]; }
  // When the repairman leaves his start, and then each stop.
  const std::vector<double>& departures(int position) const { return departures_[position]; }
  // The positions of the repairmen who have the skill for `stop`.
  std::span<const int> skilled_for(Node stop) const { return skills_.members_with(instance_.skill_of(stop)); }

  void append(int position, Node stop) {
    stops_[position].push_back(stop);
    journeys_[position].serve(stop);
    departures_[position].push_back(journeys_[position].clock());
  }
  void insert(int position, std::size_t place, Node stop);

  Routes routes() &&;

 private:
  void retrace(int position);

  const Instance& instance_;
  SkillIndex skills_;
  std::vector<Node> starts_;
  Routes stops_;
  std::vector<Journey> journeys_;
  std::vector<std::vector<double>> departures_;
};

}  // namespace minlat
