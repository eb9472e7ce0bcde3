#include "engine/routing/construction/roster.hpp"

namespace minlat {

Roster::Roster(const Instance& instance, Routes begun)
    : instance_(instance), skills_(instance, instance.crews_by_position()) {
  for (const int number : instance.crews_by_position()) {
    const Crew& crew = instance.crews[number];
    starts_.push_back(crew.starts[starts_.size() % crew.starts.size()]);
    journeys_.emplace_back(instance, crew, starts_.back());
    departures_.push_back({crew.available});
  }
  stops_.resize(starts_.size());
  begun = compacted(instance, std::move(begun));
  for (const Trip& trip : trips_of(instance, begun)) {
    starts_[trip.position] = trip.start;
    stops_[trip.position].assign(trip.stops.begin(), trip.stops.end());
    retrace(trip.position);
  }
}

void Roster::insert(int position, std::size_t place, Node stop) {
  stops_[position].insert(stops_[position].begin() + place, stop);
  retrace(position);
}

void Roster::retrace(int position) {
  Journey& journey = journeys_[position];
  journey = {instance_, journey.crew(), starts_[position]};
  departures_[position].resize(1);
  for (const Node stop : std::exchange(stops_[position], {})) append(position, stop);
}

Routes Roster::routes() && {
  for (int position = 0; position < size(); ++position)
    stops_[position] = route_of(journeys_[position].crew(), starts_[position], std::move(stops_[position]));
  return std::move(stops_);
}

}  // namespace minlat
