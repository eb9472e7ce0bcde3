#include "engine/routing/search/regional/regions.hpp"

#include <map>
#include <set>

namespace minlat::search {
namespace {

// Short chunks make compact regions, which hold every pass of the route through their area.
constexpr int fewest_chunks = 40;
constexpr int most_chunks = 80;
// A region grows by the chunk with the highest score. Each of the chunk's nodes that is a neighbour of one in
// the region scores 1, or pull_of_searched if this sweep has searched it. A chunk that continues the region
// along the route also scores pull_along_route for each of its positions.
constexpr double pull_along_route = 0.15;
constexpr double pull_of_searched = 0.3;

// Regions are put together from chunks of consecutive positions.
class ChunkPicker {
 public:
  ChunkPicker(const RouteSums& route, const Neighbours& neighbours, const std::vector<std::uint8_t>& searched,
              int length, int shift)
      : route_(route),
        neighbours_(neighbours),
        searched_(searched),
        length_(length),
        shift_(shift),
        count_(std::max(1, (route.size() - shift) / length)),
        taken_(count_) {}

  int count() const { return count_; }
  bool is_due(int chunk) const {
    if (taken_[chunk] != 0) return false;
    int searched = 0;
    for (int at = start(chunk); at < start(chunk + 1); ++at)
      searched += searched_[std::max(origin, route_.node_at(at))];
    return 2 * searched < start(chunk + 1) - start(chunk);
  }

  // Adds, one after another, the chunk that touches the region most.
  Region grow_from(int chunk, int size) {
    std::map<int, double> touches{{chunk, 1}};
    std::vector<int> chunks;
    while (!touches.empty() && std::ssize(chunks) * length_ < size) {
      chunk = std::ranges::max_element(touches, {}, &std::pair<const int, double>::second)->first;
      touches.erase(chunk);
      taken_[chunk] = 1;
      chunks.push_back(chunk);
      count_touches(chunk, touches);
    }
    std::ranges::sort(chunks);
    Region region;
    for (const int member : chunks) {
      for (int at = start(member); at < start(member + 1); ++at) region.push_back(at);
    }
    return region;
  }

 private:
  int start(int chunk) const {
    return chunk == 0 ? 0 : (chunk == count_ ? route_.size() : shift_ + chunk * length_);
  }
  int chunk_at(int position) const { return std::clamp((position - shift_) / length_, 0, count_ - 1); }

  void count_touches(int chunk, std::map<int, double>& touches) const {
    const auto touch = [&](int other, double amount) {
      if (other >= 0 && other < count_ && taken_[other] == 0) touches[other] += amount;
    };
    for (const int beside : {chunk - 1, chunk + 1}) touch(beside, pull_along_route * length_);
    for (int at = start(chunk); at < std::min(start(chunk + 1), route_.size() - 1); ++at) {
      for (const Node near : neighbours_.of(route_.node_at(at)))
        touch(chunk_at(route_.position_of(near)), searched_[near] != 0 ? pull_of_searched : 1);
    }
  }

  const RouteSums& route_;
  const Neighbours& neighbours_;
  const std::vector<std::uint8_t>& searched_;
  int length_, shift_, count_;
  std::vector<std::uint8_t> taken_;
};

constexpr double share_of_long_legs = 0.1;
// The route passes itself where neighbours lie at least this share of the window apart.
constexpr double least_passing_gap = 0.005;
constexpr int most_draws_per_position = 10;

// Early legs matter more, and the noise lets other legs have their turn.
std::vector<int> long_legs(const RouteSums& route, Subpath window, int count, Random& random) {
  std::vector<std::pair<double, int>> legs;
  legs.reserve(window.length());
  for (int at = window.first + 1; at <= window.last; ++at) {
    legs.emplace_back(-route.leg(at) * std::sqrt(route.waiting_at(at)) * (1 + random.fraction()), at);
  }
  std::vector<int> positions(std::min(count, window.length() - 1));
  const auto end = legs.begin() + std::ssize(positions);
  std::ranges::partial_sort(legs, end);
  std::transform(legs.begin(), end, positions.begin(), [](const auto& leg) { return leg.second; });
  return positions;
}

}  // namespace

std::vector<Region> pick_regions(const RouteSums& route, const Neighbours& neighbours,
                                 const std::vector<std::uint8_t>& searched, int size, int count,
                                 Random& random) {
  const int length = std::max(4, size / random.between(fewest_chunks, most_chunks));
  ChunkPicker picker(route, neighbours, searched, length, random.below(length));
  std::vector<Region> regions;
  for (int chunk = 0; chunk < picker.count() && std::ssize(regions) < count; ++chunk) {
    if (picker.is_due(chunk)) regions.push_back(picker.grow_from(chunk, size));
  }
  return regions;
}

std::vector<Subpath> cut_into_windows(const RouteSums& route, int count, Random& random) {
  const int length = route.size() / count;
  std::vector<Subpath> windows{{0, route.size() - 1}};
  for (int window = 1; window < count; ++window) {
    const int cut = window * length + random.between(-length / 3, length / 3);
    windows.back().last = cut;
    windows.push_back({cut, route.size() - 1});
  }
  random.shuffle(windows);
  return windows;
}

std::vector<int> coarse_positions(const RouteSums& route, Subpath window, const Neighbours& neighbours,
                                  int size, Random& random) {
  std::set<int> positions;
  const auto expose_leg = [&](int at) {
    at = std::clamp(at, window.first + 1, window.last);
    positions.insert({at - 1, at});
  };
  // Exposes the legs of the neighbour that is farthest away in the window, if that is far enough.
  const auto expose_passing = [&](int at) {
    if (at == window.last) return false;
    int passing = at;
    for (const Node near : neighbours.of(route.node_at(at))) {
      const int other = route.position_of(near);
      if (window.first <= other && other <= window.last && std::abs(other - at) > std::abs(passing - at))
        passing = other;
    }
    if (std::abs(passing - at) < least_passing_gap * window.length()) return false;
    expose_leg(passing);
    expose_leg(passing + 1);
    return true;
  };
  expose_leg(window.first + 1);
  expose_leg(window.last);
  for (const int at : long_legs(route, window, static_cast<int>(share_of_long_legs * size), random)) {
    expose_leg(at);
    expose_passing(at - 1);
    expose_passing(at);
  }
  const int draws = std::min(most_draws_per_position * size, window.length());
  for (int draw = 0; draw < draws && std::ssize(positions) < size; ++draw) {
    const int at = random.between(window.first, window.last);
    if (!expose_passing(at)) continue;
    expose_leg(at);
    expose_leg(at + 1);
  }
  return {positions.begin(), positions.end()};
}

}  // namespace minlat::search
