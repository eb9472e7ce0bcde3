#include "engine/routing/construction/beam_search.hpp"

#include <bitset>
#include <limits>
#include <numeric>
#include <span>

#include "engine/core/random.hpp"
#include "engine/routing/construction/waiting_stops.hpp"

namespace minlat {
namespace {

using search::WaitingStops;

// When the paths are this long, the first few stops of the best one join the route.
constexpr int lookahead = 64;
constexpr int stops_per_commit = 16;
constexpr int listed_stops = 7;
constexpr int least_listed_stops = 5;
constexpr int steps_per_path = 4;
// More paths that end at one stop would crowd out those that go elsewhere.
constexpr int paths_per_stop = 2;
// A stop that is far from all others is dear to fetch later. This share of that distance is taken off now.
constexpr float isolation_discount = 0.3F;
// The time that a unit of weight is worth follows about this many of the latest stops.
constexpr double remembered_stops = 500;

// A path marks its stops by their slots modulo this. Two stops with one mark are hardly ever near each other,
// and taking them for the same only bars one step.
constexpr std::size_t marks = 1024;
using Marks = std::bitset<marks>;

std::size_t mark_of(int slot) { return static_cast<std::size_t>(slot) % marks; }

// These are the steps that may follow a stop, as far as they lead to stops that are not yet in the route.
struct alignas(64) Steps {
  std::array<int, listed_stops> slot{};
  std::array<float, listed_stops> time{};
  int count = 0;
  int checked_at = -1;  // the size of the route at that time
};

// This is what it costs to serve a stop, apart from the way there.
struct Serving {
  float service = 0, weight = 0, isolation = 0;
  std::uint32_t hash = 0;
};

// These are the paths of a layer that end at one stop.
struct Arrivals {
  int count = 0;
  std::uint32_t hash = 0;  // of the latest that was offered
};

// A path is one way to go on from the end of the route.
struct Path {
  float cost = 0;
  int last = 0;
  int parent = 0;  // in the layer before
  std::uint32_t hash = 0;
};

class Beam {
 public:
  Beam(const Instance& instance, int breadth)
      : instance_(instance),
        breadth_(breadth),
        waiting_(instance),
        steps_(waiting_.slots()),
        visits_(waiting_.slots()),
        layers_(lookahead + 1),
        marked_(breadth),
        next_marked_(breadth),
        offers_(breadth * steps_per_path + listed_stops),
        sorted_(offers_.size()),
        buckets_(offers_.size()),
        arrivals_(marks) {
    int start = 0;
    for (int slot = 0; slot < waiting_.slots(); ++slot) {
      const Node node = waiting_.node_in(slot);
      visits_[slot] = {static_cast<float>(instance.service[node]), static_cast<float>(instance.weight[node]),
                       0, static_cast<std::uint32_t>(Random::scramble(slot))};
      if (node == origin) start = slot;
    }
    waiting_.take(start);
    restart(start);
  }

  Route run(const Cancel& cancel) && {
    while (std::ssize(route_) < instance_.stops()) {
      cancel.poll();
      while (depth_ < lookahead && extend()) {
      }
      if (depth_ == lookahead) {
        commit(stops_per_commit);
      } else {
        commit(depth_);
        restart(layers_[0][0].last);
      }
    }
    return std::move(route_);
  }

 private:
  void restart(int slot) {
    layers_[0] = {{.last = slot}};
    marked_[0].reset();
    depth_ = 0;
  }

  const Steps& steps_from(int slot) {
    Steps& steps = steps_[slot];
    if (steps.checked_at == std::ssize(route_)) return steps;
    refresh(slot);
    steps.checked_at = static_cast<int>(route_.size());
    for (int step = 0; step < steps.count; ++step) {
      if (steps_[steps.slot[step]].count == 0) refresh(steps.slot[step]);
    }
    return steps;
  }

  void refresh(int slot) {
    Steps& steps = steps_[slot];
    int kept = 0;
    for (int step = 0; step < steps.count; ++step) {
      steps.slot[kept] = steps.slot[step];
      steps.time[kept] = steps.time[step];
      kept += waiting_.is_waiting(steps.slot[step]) ? 1 : 0;
    }
    if (kept < least_listed_stops) {
      waiting_.find_nearest(slot, listed_stops, found_);
      kept = 0;
      for (const WaitingStops::Near near : found_) {
        steps.slot[kept] = near.slot;
        steps.time[kept++] = time_between(slot, near.slot);
      }
    }
    steps.count = kept;
    visits_[slot].isolation = kept < 2 ? 0 : (steps.time[0] + steps.time[1]) / 2;
  }

  float time_between(int from, int to) const {
    // The cap keeps the sums along a path finite.
    constexpr double longest = 1e30;
    return static_cast<float>(std::min(waiting_.distance(from, to) / instance_.speed, longest));
  }

  Path path_to(int slot, float time, int parent) const {
    const Path& path = layers_[depth_][parent];
    const Serving& visit = visits_[slot];
    const float cost =
        time + visit.service - isolation_discount * visit.isolation - time_per_weight_ * visit.weight;
    return {path.cost + cost, slot, parent, path.hash ^ visit.hash};
  }

  // Whether a step is open cannot be predicted, so each is written, and kept by moving on.
  void offer_steps(int parent) {
    const Steps& steps = steps_from(layers_[depth_][parent].last);
    const Marks& marked = marked_[parent];
    int count = 0;
    for (int step = 0; step < steps.count; ++step) {
      offers_[offered_ + count] = path_to(steps.slot[step], steps.time[step], parent);
      count += static_cast<int>(!marked[mark_of(steps.slot[step])]);
    }
    offered_ += std::min(count, steps_per_path);
  }

  // Only the best path looks for a way out of a dead end, since that takes long.
  void offer_escapes() {
    const int last = layers_[depth_][0].last;
    for (int count = 2 * listed_stops; offered_ == 0 && count < 2 * lookahead + 2; count *= 3) {
      waiting_.find_nearest(last, count, found_);
      for (const WaitingStops::Near near : found_) {
        if (!marked_[0][mark_of(near.slot)] && offered_ < steps_per_path)
          offers_[offered_++] = path_to(near.slot, time_between(last, near.slot), 0);
      }
    }
  }

  // Adds a layer of paths that are one stop longer, the cheapest first. Returns false if there are none.
  bool extend() {
    offered_ = 0;
    offer_steps(0);
    if (offered_ == 0) offer_escapes();
    for (int parent = 1; parent < std::ssize(layers_[depth_]); ++parent) offer_steps(parent);
    if (offered_ == 0) return false;
    sort_offers();
    std::vector<Path>& layer = layers_[++depth_];
    select_offers(layer);
    for (std::size_t path = 0; path < layer.size(); ++path) {
      next_marked_[path] = marked_[layer[path].parent];
      next_marked_[path][mark_of(layer[path].last)] = true;
      arrivals_[mark_of(layer[path].last)].count = 0;
      layer[path].cost -= sorted_.front().cost;
    }
    marked_.swap(next_marked_);
    return true;
  }

  // Of two paths with the same stops and the same end, only the cheaper one is of use.
  void select_offers(std::vector<Path>& layer) {
    layer.resize(breadth_);
    int kept = 0;
    for (int offer = 0; offer < offered_ && kept < breadth_; ++offer) {
      const Path& path = sorted_[offer];
      Arrivals& arrivals = arrivals_[mark_of(path.last)];
      const bool is_copy = arrivals.count > 0 && arrivals.hash == path.hash;
      const int is_new = static_cast<int>(arrivals.count < paths_per_stop) & static_cast<int>(!is_copy);
      layer[kept] = path;
      kept += is_new;
      arrivals = {arrivals.count + is_new, path.hash};
    }
    layer.resize(kept);
  }

  // A counting sort into narrow buckets is close enough, and several times as fast as comparing.
  void sort_offers() {
    constexpr int buckets = 128;
    constexpr float buckets_up_to_mean = 80;
    float least = std::numeric_limits<float>::infinity();
    float sum = 0;
    const auto offers = std::span(offers_).first(offered_);
    for (const Path& path : offers) {
      least = std::min(least, path.cost);
      sum += path.cost;
    }
    const float scale = buckets_up_to_mean / (sum / static_cast<float>(offered_) - least);
    std::array<std::uint16_t, buckets + 1> starts{};
    for (int offer = 0; offer < offered_; ++offer) {
      // In this order, equal or overflowing costs, which give no number, go to the last bucket.
      const float place = std::max(0.0F, std::min(buckets - 1.0F, (offers[offer].cost - least) * scale));
      buckets_[offer] = static_cast<std::uint8_t>(place);
      ++starts[buckets_[offer] + 1];
    }
    for (int bucket = 1; bucket < buckets; ++bucket) starts[bucket] += starts[bucket - 1];
    for (int offer = 0; offer < offered_; ++offer) sorted_[starts[buckets_[offer]]++] = offers[offer];
  }

  // Appends the first `count` stops of the best path to the route, and drops the paths that start otherwise.
  void commit(int count) {
    // All paths go up the layers in step, which is much quicker than one after another.
    std::vector<Path>& paths = layers_[depth_];
    std::vector<int> ancestors(paths.size());
    std::iota(ancestors.begin(), ancestors.end(), 0);
    for (int layer = depth_; layer > count; --layer) {
      for (int& path : ancestors) path = layers_[layer][path].parent;
    }
    const int root = ancestors[0];
    std::vector<int> slots(count + 1);
    for (int layer = count, path = root; layer >= 0; path = layers_[layer--][path].parent)
      slots[layer] = layers_[layer][path].last;
    Marks committed;
    for (int step = 1; step <= count; ++step) {
      append(slots[step - 1], slots[step]);
      committed[mark_of(slots[step])] = true;
    }
    std::size_t kept = 0;
    for (int path = 0; path < std::ssize(paths); ++path) {
      if (ancestors[path] != root) continue;
      paths[kept] = paths[path];
      marked_[kept++] = marked_[path] ^ committed;
    }
    paths.resize(kept);
    std::rotate(layers_.begin(), layers_.begin() + count, layers_.end());
    depth_ -= count;
  }

  void append(int from, int slot) {
    waiting_.take(slot);
    route_.push_back(waiting_.node_in(slot));
    constexpr double fading = 1 - 1 / remembered_stops;
    recent_time_ = fading * recent_time_ + time_between(from, slot) + visits_[slot].service;
    recent_weight_ = fading * recent_weight_ + visits_[slot].weight;
    time_per_weight_ = recent_weight_ > 0 ? static_cast<float>(recent_time_ / recent_weight_) : 0;
  }

  const Instance& instance_;
  int breadth_;
  WaitingStops waiting_;
  std::vector<Steps> steps_;
  std::vector<Serving> visits_;
  Route route_;
  double recent_time_ = 0, recent_weight_ = 0;
  float time_per_weight_ = 0;

  // Layer d holds the paths of d stops, up to the layer at depth_. Only that one's paths have their marks.
  std::vector<std::vector<Path>> layers_;
  int depth_ = 0;
  std::vector<Marks> marked_, next_marked_;
  std::vector<Path> offers_, sorted_;  // for the next layer
  int offered_ = 0;
  std::vector<std::uint8_t> buckets_;
  std::vector<Arrivals> arrivals_;  // by mark
  std::vector<WaitingStops::Near> found_;
};

}  // namespace

Route beam_search(const Instance& instance, int breadth, const Cancel& cancel) {
  return Beam(instance, breadth).run(cancel);
}

}  // namespace minlat
