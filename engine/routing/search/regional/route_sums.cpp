#include "engine/routing/search/regional/route_sums.hpp"

namespace minlat::search {

RouteSums::RouteSums(const Instance& instance, const Route& route) : position_(instance.nodes()) {
  ContractedRoute whole = contract(instance, route);
  nodes_ = std::move(whole.nodes);
  waiting_ = std::move(whole.weights);
  waiting_.push_back(0);
  for (int at = size() - 1; at >= 0; --at) waiting_[at] += waiting_[at + 1];
  time_.resize(size());
  cost_.resize(size());
  for (int at = 1; at < size(); ++at) {
    instance.fetch_ahead(route, at);
    const double length = leg_length(instance, nodes_[at - 1], nodes_[at]);
    time_[at] = time_[at - 1] + length;
    cost_[at] = cost_[at - 1] + length * waiting_[at];
  }
  for (int at = 1; at + 1 < size(); ++at) position_[nodes_[at]] = at;
}

ContractedRoute RouteSums::contracted(std::span<const int> positions) const {
  ContractedRoute contracted;
  for (const int at : positions) contracted.add(nodes_[at], waiting_[at] - waiting_[at + 1]);
  contracted.weights.back() = waiting_[positions.back()];
  for (int index = 1; index < std::ssize(positions); ++index) {
    const int first = positions[index - 1];
    const int last = positions[index];
    if (last == first + 1) continue;
    const double length = time_[last] - time_[first];
    const double weight = waiting_[first] - waiting_[last + 1];
    const double mean_waiting = length > 0 ? (cost_[last] - cost_[first]) / length : waiting_[last];
    contracted.weights[index] = std::clamp(mean_waiting - waiting_[last + 1], 0.0, weight);
    contracted.weights[index - 1] = weight - contracted.weights[index];
    contracted.ties.push_back({index, length});
  }
  return contracted;
}

Route RouteSums::patched(std::span<const Offer> offers) const {
  std::vector<std::pair<const Offer*, PatchPath>> paths;
  for (const Offer& offer : offers) {
    for (const PatchPath path : offer.paths) paths.emplace_back(&offer, path);
  }
  std::ranges::sort(paths, {}, [](const auto& each) { return each.first->first(each.second); });
  Route route;
  route.reserve(size());
  int at = 0;
  const auto follow_to = [&](int position) {
    while (at != position) route.push_back(nodes_[at += position > at ? 1 : -1]);
  };
  for (const auto& [offer, path] : paths) {
    follow_to(offer->first(path));
    for (std::size_t step = 1; step < path.size(); ++step) {
      const int position = offer->positions[path[step]];
      if (std::abs(path[step] - path[step - 1]) == 1) {
        follow_to(position);
      } else {
        route.push_back(nodes_[at = position]);
      }
    }
  }
  follow_to(size() - 1);
  route.pop_back();
  return route;
}

}  // namespace minlat::search
