#include "engine/routing/search/regional/patches.hpp"

#include <map>

#include "engine/core/components.hpp"

namespace minlat::search {
namespace {

// The steps of `order` up to which it has the same nodes as the given one, and ends alike.
std::vector<int> steps_in_place(const Order& order) {
  std::vector<int> steps;
  for (int step = 0, highest = 0; step < std::ssize(order); ++step) {
    highest = std::max(highest, order[step]);
    if (highest == step && order[step] == step) steps.push_back(step);
  }
  return steps;
}

// The steps of a longest rising subsequence of `order` that has both ends of every tie.
std::vector<int> rising_steps(const ContractedRoute& contracted, const Order& order) {
  std::vector<int> ends;  // by length: the step at which the subsequence with the lowest end ends
  std::vector<int> before(order.size(), -1);
  auto tie = contracted.ties.begin();
  for (int step = 0, lowest = 0; step < std::ssize(order); ++step) {
    if (tie != contracted.ties.end() && order[step] == tie->second && order[step - 1] == tie->second - 1)
      lowest = tie++->second;
    // A stop that has come from another stretch does not count.
    if (order[step] < lowest || (tie != contracted.ties.end() && order[step] >= tie->second)) continue;
    const auto end = std::ranges::lower_bound(ends, order[step], {}, [&](int other) { return order[other]; });
    if (end != ends.begin()) before[step] = end[-1];
    (end == ends.end() ? ends.emplace_back() : *end) = step;
  }
  for (auto length = std::ssize(ends) - 1; length > 0; --length) ends[length - 1] = before[ends[length]];
  return ends;
}

// Paths that have stops of each other belong to one patch.
std::vector<std::vector<PatchPath>> grouped(const std::vector<PatchPath>& paths, int nodes) {
  std::vector<int> former_path(nodes);
  for (int path = 0; path < std::ssize(paths); ++path)
    std::fill(former_path.begin() + paths[path].front() + 1, former_path.begin() + paths[path].back(), path);
  Components groups(static_cast<int>(paths.size()));
  for (int path = 0; path < std::ssize(paths); ++path) {
    for (const int node : paths[path].subspan(1, paths[path].size() - 2))
      groups.put_under(groups.of(path), groups.of(former_path[node]));
  }
  std::map<int, std::size_t> patch_of;
  std::vector<std::vector<PatchPath>> patches;
  for (int path = 0; path < std::ssize(paths); ++path) {
    const auto [entry, is_new] = patch_of.emplace(groups.of(path), patches.size());
    (is_new ? patches.emplace_back() : patches[entry->second]).push_back(paths[path]);
  }
  return patches;
}

// Prices patches from the prefix sums of the given order.
class PatchPricer {
 public:
  PatchPricer(const Instance& instance, const ContractedRoute& contracted)
      : instance_(instance), contracted_(contracted), legs_(contracted.nodes.size()), sums_(legs_.size()) {
    for (std::size_t node = 1; node < legs_.size(); ++node)
      legs_[node] = leg_length(instance, contracted.nodes[node - 1], contracted.nodes[node]);
    for (const auto [second, length] : contracted.ties) legs_[second] = length;
    for (std::size_t node = 1; node < legs_.size(); ++node) {
      const Sums& before = sums_[node - 1];
      sums_[node] = {before.time + legs_[node], before.weight + contracted.weights[node]};
    }
  }

  double gain_of(std::span<const PatchPath> patch) const {
    double gain = 0;
    double delay = 0;  // of the last node that stays
    int stayed = 0;
    for (const PatchPath path : patch) {
      gain -= delay * (sums_[path.front()].weight - sums_[stayed].weight);
      double time = sums_[path.front()].time + delay;
      for (std::size_t step = 1; step < path.size(); ++step) {
        time += leg(path[step - 1], path[step]);
        delay = time - sums_[path[step]].time;
        gain -= delay * contracted_.weights[path[step]];
      }
      stayed = path.back();
    }
    return gain - delay * (sums_.back().weight - sums_[stayed].weight);
  }

 private:
  struct Sums {
    double time = 0, weight = 0;  // up to and with a node
  };

  double leg(int from, int to) const {
    const bool is_tie_or_leg = to == from + 1 || (to == from - 1 && is_tied(from));
    return is_tie_or_leg ? legs_[std::max(from, to)]
                         : leg_length(instance_, contracted_.nodes[from], contracted_.nodes[to]);
  }
  bool is_tied(int second) const {
    return std::ranges::binary_search(contracted_.ties, second, {}, &ContractedRoute::Tie::second);
  }

  const Instance& instance_;
  const ContractedRoute& contracted_;
  std::vector<double> legs_;  // by the node that they lead to
  std::vector<Sums> sums_;
};

}  // namespace

Patches::Patches(const Instance& instance, const ContractedRoute& contracted, const Order& order) {
  const std::vector<int> staying =
      contracted.ties_keep_order ? rising_steps(contracted, order) : steps_in_place(order);
  std::vector<PatchPath> paths;
  for (std::size_t next = 1; next < staying.size(); ++next) {
    const int from = staying[next - 1];
    const int to = staying[next];
    if (to > from + 1 || order[to] > order[from] + 1)
      paths.emplace_back(order.begin() + from, order.begin() + to + 1);
  }
  const PatchPricer pricer(instance, contracted);
  for (const std::vector<PatchPath>& patch : grouped(paths, static_cast<int>(order.size()))) {
    const double gain = pricer.gain_of(patch);
    if (!(gain > 0)) continue;
    gains_.push_back(gain);
    paths_.push_back(static_cast<int>(patch.size()));
    for (const PatchPath path : patch) {
      lengths_.push_back(static_cast<int>(path.size()));
      nodes_.insert(nodes_.end(), path.begin(), path.end());
    }
  }
}

void Patches::offer(std::span<const int> positions, std::vector<Offer>& offers) const {
  auto node = nodes_.begin();
  auto length = lengths_.begin();
  for (std::size_t patch = 0; patch < gains_.size(); ++patch) {
    Offer& offer =
        offers.emplace_back(Offer{std::vector<PatchPath>(paths_[patch]), gains_[patch], positions});
    for (PatchPath& path : offer.paths) {
      path = {node, node + *length};
      node += *length++;
    }
  }
}

std::vector<Offer> best_combination(std::vector<Offer> offers) {
  const auto last_of = [](const Offer& offer) { return offer.last(offer.paths.front()); };
  std::ranges::stable_sort(offers, {}, last_of);
  // By count: the most that the first offers gain, and how many of them end before the last begins.
  std::vector<double> gains{0};
  std::vector<std::size_t> earlier{0};
  for (const Offer& offer : offers) {
    const int first = offer.first(offer.paths.front());
    earlier.push_back(std::ranges::upper_bound(offers, first, {}, last_of) - offers.begin());
    gains.push_back(std::max(gains.back(), gains[earlier.back()] + offer.gain));
  }
  std::vector<Offer> chosen;
  for (std::size_t count = offers.size(); count > 0;) {
    const bool is_chosen = gains[count] > gains[count - 1];
    if (is_chosen) chosen.push_back(offers[count - 1]);
    count = is_chosen ? earlier[count] : count - 1;
  }
  return chosen;
}

std::vector<Offer> greedy_combination(std::vector<Offer> offers, int positions) {
  std::ranges::stable_sort(offers, std::greater(), [](const Offer& offer) { return offer.gain; });
  std::vector<char> is_replaced(positions);  // by leg
  std::vector<Offer> chosen;
  for (const Offer& offer : offers) {
    const auto legs_of = [&](const PatchPath path) {
      return std::span(is_replaced).first(offer.last(path)).subspan(offer.first(path));
    };
    const auto overlaps = [&](const PatchPath path) { return std::ranges::count(legs_of(path), 1) > 0; };
    if (std::ranges::any_of(offer.paths, overlaps)) continue;
    for (const PatchPath path : offer.paths) std::ranges::fill(legs_of(path), 1);
    chosen.push_back(offer);
  }
  return chosen;
}

}  // namespace minlat::search
