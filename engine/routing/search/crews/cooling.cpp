#include "engine/routing/search/crews/cooling.hpp"

#include "engine/routing/model/trip.hpp"

namespace minlat::crews {
namespace {

// Service counts for little in a leg, since no order saves it.
constexpr double service_share = 0.05;
// Many short routes run nearly straight, and a move then costs far less than a leg. So the search is cooler
// where a stop's detour is below this share of a leg, down to a least share of the heat.
constexpr double usual_detour = 0.13;
constexpr double least_straight_heat = 0.03;
// So it is where crews often wait for a release, since their legs are then long at no cost.
constexpr double least_waiting_heat = 0.15;

// The mean time by which a stop lengthens the way between its neighbours. Stops that share a place say
// nothing of how straight a route is.
double mean_detour(const Instance& instance, std::span<const Trip> trips) {
  double detours = 0;
  int count = 0;
  for (const Trip& trip : trips) {
    Node before = trip.start;
    for (std::size_t next = 1; next < trip.stops.size(); ++next) {
      const Node stop = trip.stops[next - 1];
      const double way_in = instance.travel_time(before, stop);
      const double way_out = instance.travel_time(stop, trip.stops[next]);
      if (way_in == 0 || way_out == 0) continue;
      ++count;
      detours += std::abs(way_in + way_out - instance.travel_time(before, trip.stops[next]));
      before = stop;
    }
  }
  return count > 0 ? detours / count : no_limit;
}

}  // namespace

Scale::Scale(const Instance& instance, const Routes& routes) {
  double travel = 0;
  double service = 0;
  double total_weight = 0;
  double load = 0;
  double waits = 0;
  double stops = 0;
  const std::vector<Trip> trips = trips_of(instance, routes);
  for (const Trip& trip : trips) {
    Journey journey(instance, *trip.crew, trip.start);
    for (const Node stop : trip.stops) {
      const double way = instance.travel_time(journey.at(), stop);
      travel += way;
      const double arrival = journey.clock() + way;
      waits += instance.begin_after(arrival, stop) > arrival ? 1 : 0;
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
  const double bend = mean_detour(instance, trips) / (usual_detour * mean(travel, stops));
  const double busy = 1 - waits / std::max(1.0, stops);
  heat = leg * std::clamp(bend * bend, least_straight_heat, 1.0) *
         std::max(least_waiting_heat, busy * busy * busy);
  step = mean(travel + service, stops);
  stop_weight = mean(total_weight, stops);
  demand = mean(load, stops);
  weight = mean(instance.latency_weight * total_weight / 2 + instance.length_weight, trips.size());
  horizon += step;
}

}  // namespace minlat::crews
