#include "engine/routing/construction/first_routes.hpp"

#include "engine/routing/construction/greedy_dispatch.hpp"
#include "engine/routing/construction/roster.hpp"
#include "engine/routing/model/features.hpp"
#include "engine/routing/model/spatial_order.hpp"

namespace minlat {
namespace {

// A stop that does not suit its own repairman is offered to so many others who have its skill.
constexpr std::size_t most_offers = 16;

}  // namespace

Routes first_routes(const Instance& instance) {
  if (!traits_of(instance.metric).geometric) return greedy_dispatch(instance, Cancel());
  Route order = spatial_order(instance.metric);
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
      const std::span<const int> skilled = roster.skilled_for(stop);
      const std::size_t first = std::ranges::lower_bound(skilled, own) - skilled.begin();
      for (std::size_t offer = 0; offer < std::min(most_offers, skilled.size()); ++offer) {
        const int position = skilled[(first + offer) % skilled.size()];
        if (roster.journey(position).obstacle_to(stop)) continue;
        roster.append(position, stop);
        break;
      }
    }
  }
  return std::move(roster).routes();
}

}  // namespace minlat
