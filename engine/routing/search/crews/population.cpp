#include "engine/routing/search/crews/population.hpp"

namespace minlat::crews {
namespace {

constexpr Node unserved = -1;

std::vector<Node> predecessors_in(const Instance& instance, const Routes& routes) {
  std::vector<Node> before(instance.stops(), unserved);
  for (const Route& route : routes) {
    for (Node at = origin; const Node node : route) {
      if (instance.is_stop(node)) before[node - 1] = at;
      at = node;
    }
  }
  return before;
}

// Every child of every worker is compared with every member, so this must be a plain vector loop.
int count_broken_pairs(std::span<const Node> one, std::span<const Node> another) {
  int broken = 0;
  for (std::size_t stop = 0; stop < one.size(); ++stop)
    broken += static_cast<int>(another[stop] != one[stop]) & static_cast<int>(another[stop] != unserved);
  return broken;
}

}  // namespace

void Population::admit(const Instance& instance, Solution solution, int places, double alike) {
  if (std::ssize(members_) >= places && !solution.beats(members_.back())) return;
  while (predecessors_.size() < members_.size())
    predecessors_.push_back(predecessors_in(instance, members_[predecessors_.size()].routes));
  std::vector<Node> before = predecessors_in(instance, solution.routes);
  std::vector<std::size_t> rivals;
  for (std::size_t member = 0; member < members_.size(); ++member) {
    if (count_broken_pairs(predecessors_[member], before) > alike * instance.stops()) continue;
    if (!solution.beats(members_[member])) return;
    rivals.push_back(member);
  }
  for (; !rivals.empty(); rivals.pop_back()) erase(rivals.back());
  const auto rank =
      std::ranges::find_if(members_, [&](const Solution& member) { return solution.beats(member); }) -
      members_.begin();
  members_.insert(members_.begin() + rank, std::move(solution));
  predecessors_.insert(predecessors_.begin() + rank, std::move(before));
  if (std::ssize(members_) > places) erase(places);
}

void Population::erase(std::size_t member) {
  members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(member));
  predecessors_.erase(predecessors_.begin() + static_cast<std::ptrdiff_t>(member));
}

}  // namespace minlat::crews
