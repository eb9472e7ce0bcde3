#include "engine/routing/construction/first_routes.hpp"

#include "engine/routing/construction/roster.hpp"
#include "engine/routing/construction/spatial_order.hpp"
#include "engine/routing/model/features.hpp"

namespace minlat {
namespace {

// A stop that does not suit its own repairman is offered to so many others.
constexpr int most_offers = 16;

}  // namespace

Routes first_routes(const Instance& instance) {
  Route order = search::spatial_order(instance.metric);
  std::ranges::rotate(order, std::ranges::find(order, origin));
  std::erase_if(order, [&](Node node) { return !instance.is_stop(node); });
  const std::ptrdiff_t stops = instance.stops();
  const std::ptrdiff_t crews = std::ssize(instance.crews_by_position());
  Routes routes;
  for (std::ptrdiff_t crew = 0; crew < crews; ++crew)
    routes.emplace_back(order.begin() + stops * crew / crews, order.begin() + stops * (crew + 1) / crews);
  if (!has_limits(instance)) return routes;

  Roster roster(instance, {});
  for (int own = 0; own < crews; ++own) {
    for (const Node stop : routes[own]) {
      for (int offer = 0; offer < std::min(most_offers, roster.size()); ++offer) {
        const int position = (own + offer) % roster.size();
        if (roster.journey(position).obstacle_to(stop)) continue;
        roster.append(position, stop);
        break;
      }
    }
  }
  return std::move(roster).routes();
}

}  // namespace minlat
