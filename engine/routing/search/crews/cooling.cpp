#include "engine/routing/search/crews/cooling.hpp"

#include "engine/routing/model/trip.hpp"

namespace minlat::crews {
namespace {

// Service counts for little in a leg, since no order saves it.
constexpr double service_share = 0.05;

}  // namespace

Scale::Scale(const Instance& instance, const Routes& routes) {
  double travel = 0;
  double service = 0;
  double total_weight = 0;
  double load = 0;
  double stops = 0;
  const std::vector<Trip> trips = trips_of(instance, routes);
  for (const Trip& trip : trips) {
    Journey journey(instance, *trip.crew, trip.start);
    for (const Node stop : trip.stops) {
      travel += instance.travel_time(journey.at(), stop);
      service += instance.service[stop];
      total_weight += instance.weight[stop];
      journey.serve(stop);
    }
    stops += static_cast<double>(trip.stops.size());
    load += journey.load();
    horizon = std::max(&trip == trips.data() ? 0 : horizon, journey.end_time());
  }
  const auto mean = [](double sum, double count) { return sum > 0 && count > 0 ? sum / count : 1; };
  leg = mean(travel + service_share * service, stops);
  step = mean(travel + service, stops);
  stop_weight = mean(total_weight, stops);
  demand = mean(load, stops);
  weight = mean(instance.latency_weight * total_weight / 2 + instance.length_weight, trips.size());
  horizon += step;
}

}  // namespace minlat::crews
