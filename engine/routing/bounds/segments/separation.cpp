#include "engine/routing/bounds/segments/separation.hpp"

#include <limits>
#include <unordered_set>

#include "engine/core/random.hpp"
#include "engine/routing/bounds/profile/spanning_tree.hpp"

namespace minlat::bounds::segments {
namespace {

// Smaller flows are left out of the support graph.
constexpr float least_flow = 0.01F;
constexpr float least_pair_violation = 0.05F;
// A set of this size is large. It gets several anchors, or the program would evade it by moving one stop to
// another level. It also takes in the guests of its members, or routes could leave it for free through those.
constexpr std::int64_t large_set = 8;
constexpr std::int64_t members_per_anchor = 2;
constexpr std::int64_t most_anchors = 500;
// Anchors may be less present than the best one, by this share of the violation.
constexpr float anchor_slack = 0.6F;
// A place with a lower degree counts as absent from a band.
constexpr float least_host_degree = 0.3F;
// A place that is in so many new local sets is unlikely to be the source of a different one.
constexpr int most_coverings = 2;
constexpr std::int64_t largest_local_set = 50;
// Once a band has taken so many steps for each source, its searches keep to small sets. That also keeps one
// region from holding up the round.
constexpr std::int64_t steps_per_source = 300;
constexpr std::int64_t hurried_reach = 400;
constexpr int wide_bands = 2;

// The cuts of a region, without repeats.
class CutPool {
 public:
  CutPool(Cuts& cuts, const RegionInput& input) : cuts_(cuts), input_(input) {
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) known_.insert(hash(cuts.members_of(cut)));
  }
  void offer(std::span<const Member> members) {
    if (!is_full() && known_.insert(hash(members)).second) cuts_.add(members, input_.first_cut_id);
  }
  bool is_full() const { return cuts_.bytes() >= input_.cut_bytes; }

 private:
  static std::uint64_t hash(std::span<const Member> members) {
    std::uint64_t sum = 0;
    for (const Member entry : members) sum += Random::scramble(entry + 1);
    return sum;
  }

  Cuts& cuts_;
  const RegionInput& input_;
  std::unordered_set<std::uint64_t> known_;
};

// The region's own edges, the shortest first.
struct Span {
  float length = 0;
  Place tail = 0, head = 0;
  int edge = 0;
};
std::vector<Span> by_length(const Region& region, const Edges& edges) {
  std::vector<Span> spans;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const Place tail = edges.tails[edge];
    const Place head = edges.heads[edge];
    if (region.own[tail] != 0 && region.own[head] != 0)
      spans.push_back({static_cast<float>(std::min(region.distance(tail, head), 1e30)), tail, head,
                       static_cast<int>(edge)});
  }
  std::ranges::sort(spans, {}, [](const Span& span) { return std::pair(span.length, span.edge); });
  return spans;
}

// The fractional routes within a band of knots. A set S with an anchor k is violated if the flow across
// its border, plus the leaks of its members, is less than the degree of k. As in the minimum-cut method
// of Hao and Orlin, each place in turn sends flow to those before it and then joins them, so that most
// augmenting paths are short. The places come by falling degree, which makes each the best anchor of its set.
class Band {
 public:
  Band(const Region& region, const Edges& edges, int low, int high)
      : region_(region), nodes_(region.places()) {
    measure_places(low, high);
    std::vector<std::pair<std::size_t, float>> support;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      float flow = 0;
      for (int h = low; h <= high; ++h)
        flow += fraction_unit * static_cast<float>(row_of(edges.flows, edge)[h]);
      if (flow < least_flow) continue;
      support.emplace_back(edge, flow);
      residual_.insert(residual_.end(), 2, flow);
    }
    arcs_ = {nodes_.size(), [&](const auto& put) {
               for (int index = 0; const auto& [edge, flow] : support) {
                 put(edges.tails[edge], {edges.heads[edge], index++, flow});
                 put(edges.heads[edge], {edges.tails[edge], index++, flow});
               }
             }};
    steps_ = std::ssize(edges.tails) + 4 * std::ssize(support) + 4 * std::ssize(nodes_);
  }

  std::int64_t steps() const { return steps_; }

  // An edge carries no more than either of its ends is present.
  void separate_pairs(CutPool& pool) const {
    for (Place place = 0; place < region_.places(); ++place) {
      const Vertex& node = nodes_[place];
      if (node.sink || place == region_.origin_place) continue;
      for (const Arc& arc : arcs_[place]) {
        if (nodes_[arc.to].sink || 2 * arc.flow < node.degree + node.leak + least_pair_violation) continue;
        std::array members{member(place, false), member(arc.to, true)};
        std::ranges::sort(members);
        pool.offer(members);
      }
    }
  }

  // Each place that is absent from the band becomes the guest of a near one that is present, in Kruskal's
  // order.
  void assign_guests(const std::vector<Span>& spans) {
    Components components(region_.places());
    const auto is_host = [&](Place place) {
      return nodes_[place].degree >= least_host_degree || place == region_.origin_place;
    };
    for (const Span& span : spans) {
      const Place tail = components.of(span.tail);
      const Place head = components.of(span.head);
      if (tail == head || (is_host(tail) && is_host(head))) continue;
      is_host(tail) ? components.put_under(head, tail) : components.put_under(tail, head);
    }
    guests_ = {nodes_.size(), [&](const auto& put) {
                 for (Place place = 0; place < region_.places(); ++place) {
                   if (components.of(place) != place) put(components.of(place), place);
                 }
               }};
    steps_ += 3 * std::ssize(spans) + 3 * std::ssize(nodes_);
  }

  void separate_sets(CutPool& pool, Random& random, const Cancel& cancel) {
    // A little noise spreads the first sinks evenly where many degrees are equal.
    std::vector<std::pair<float, Place>> order;
    for (Place place = 0; place < region_.places(); ++place) {
      if (nodes_[place].sink || nodes_[place].degree <= 1.5F * region_.input.least_violation) continue;
      const auto noise = static_cast<float>(0.05 * random.fraction());
      order.emplace_back(place == region_.origin_place ? -1e9F : noise - nodes_[place].degree, place);
    }
    std::ranges::sort(order);
    steps_ += 12 * std::ssize(order);
    const std::int64_t budget = steps_ + steps_per_source * std::ssize(order);
    for (const auto& [key, source] : order) {
      cancel.poll();
      if (steps_ > budget) reach_ = hurried_reach;
      if (nodes_[source].covered < most_coverings && is_cut_off(source)) offer_reached(source, pool);
      nodes_[source].sink = true;
    }
  }

 private:
  struct Arc {
    Place to = 0;
    int index = 0;  // of its residual capacity; the reverse arc's differs in the lowest bit
    float flow = 0;
  };
  struct Vertex {
    float degree = 0;
    float leak = 0;  // how much the stop changes the band's hat function
    int search = 0;  // the last one that reached it, and by which arc from where
    int arc = 0;
    Place parent = 0;
    bool sink = true;
    int covered = 0;  // by how many new sets
  };

  void measure_places(int low, int high) {
    const Tables& tables = region_.tables;
    const Grid& grid = region_.grid;
    for (Place place = 0; place < region_.places(); ++place) {
      if (region_.own[place] == 0) continue;
      Vertex& node = nodes_[place];
      node.sink = false;
      const auto tops = row_of(tables.tops, place);
      const auto bottoms = row_of(tables.bottoms, place);
      double degree = 0;
      double leak = 0;
      for (int h = low; h <= high; ++h)
        degree += 2 * (tops[h] + (h + 1 < segment_count ? bottoms[h + 1] : 0));
      for (const int h : {low, high + 1}) {
        if (h == segment_count) continue;
        const double share = std::min(1.0, region_.weight(place) / grid.width(h));
        leak += share * (tops[h] + bottoms[h]);
        degree += share * (h == low ? bottoms[h] - tops[h] : tops[h] - bottoms[h]);
      }
      node.degree = static_cast<float>(degree) * fraction_unit;
      node.leak = static_cast<float>(leak) * fraction_unit;
    }
    if (!region_.owns_origin()) return;
    for (std::size_t start = 0; start < grid.starts.size(); ++start) {
      const ByKnot hats = grid.hats(grid.starts[start]);
      for (int h = low; h <= high; ++h)
        nodes_[region_.origin_place].degree +=
            region_.input.totals.starts[start] * static_cast<float>(hats[h + 1]);
    }
  }

  // A breadth-first search for a sink. Once the leaks on the way make up for `missing`, any place will do.
  Place find_sink(Place source, float missing) {
    reached_.assign(1, source);
    nodes_[source].search = ++searches_;
    float leaks = 0;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      const Place from = reached_[next];
      steps_ += 2 + std::ssize(arcs_[from]);
      for (const Arc& arc : arcs_[from]) {
        Vertex& node = nodes_[arc.to];
        if (node.search == searches_ || residual_[arc.index] < least_flow / 2) continue;
        node.search = searches_;
        node.arc = arc.index;
        node.parent = from;
        leaks += node.leak;
        if (node.sink || leaks > missing || std::ssize(reached_) >= reach_) return arc.to;
        reached_.push_back(arc.to);
      }
    }
    return -1;
  }

  // Whether too little flow gets from `source` to the sinks. Then reached_ is its side of a minimum cut.
  bool is_cut_off(Place source) {
    for (float missing = nodes_[source].degree - region_.input.least_violation; missing > 0;) {
      const Place sink = find_sink(source, missing);
      if (sink < 0) return true;
      float amount = missing;
      for (Place at = sink; at != source; at = nodes_[at].parent)
        amount = std::min(amount, residual_[nodes_[at].arc]);
      for (Place at = sink; at != source; at = nodes_[at].parent) {
        residual_[nodes_[at].arc] -= amount;
        residual_[nodes_[at].arc ^ 1] += amount;
      }
      missing -= amount;
    }
    return false;
  }

  void offer_reached(Place source, CutPool& pool) {
    if (reached_.size() < 3) return;
    for (std::size_t index = std::ssize(reached_) >= large_set ? reached_.size() : 0; index-- > 0;) {
      for (const Place guest : guests_[reached_[index]]) {
        if (std::exchange(nodes_[guest].search, searches_) != searches_) reached_.push_back(guest);
      }
    }
    float across = 0;
    for (const Place place : reached_) {
      across += place == source ? 0 : nodes_[place].leak;
      for (const Arc& arc : arcs_[place]) across += nodes_[arc.to].search == searches_ ? 0 : arc.flow;
    }
    steps_ += 16 * std::ssize(reached_);
    const float violation = nodes_[source].degree - across;
    const bool has_origin = region_.owns_origin() && nodes_[region_.origin_place].search == searches_;
    if (violation < region_.input.least_violation || (has_origin && source != region_.origin_place)) return;
    std::ranges::sort(reached_);
    const float high_enough = nodes_[source].degree - violation * anchor_slack;
    const auto is_high = [&](Place place) { return nodes_[place].degree >= high_enough; };
    const auto candidates = std::ranges::count_if(reached_, is_high);
    const auto wanted = std::min(std::ssize(reached_) / members_per_anchor, most_anchors);
    const std::int64_t stride =
        std::ssize(reached_) < large_set || has_origin ? 0 : (candidates + wanted - 1) / wanted;
    std::vector<Member> members;
    for (std::int64_t rank = 0; const Place place : reached_) {
      const bool sampled = stride > 0 && is_high(place) && ++rank % stride == 0;
      members.push_back(member(place, place == source || sampled));
      if (!has_origin && std::ssize(reached_) < largest_local_set) ++nodes_[place].covered;
    }
    pool.offer(members);
  }

  const Region& region_;
  std::vector<Vertex> nodes_;
  Buckets<Arc> arcs_;
  Buckets<Place> guests_;  // by host
  std::vector<float> residual_;
  std::vector<Place> reached_;
  int searches_ = 0;
  std::int64_t reach_ = std::numeric_limits<std::int64_t>::max();  // a search gives up after so many places
  std::int64_t steps_ = 0;
};

}  // namespace

std::int64_t separate(const Region& region, const Edges& edges, Cuts& cuts, const Cancel& cancel) {
  CutPool pool(cuts, region.input);
  Random random(region.input.seed);
  const std::vector<Span> spans = by_length(region, edges);
  std::int64_t steps = 8 * std::ssize(cuts.ends) + std::ssize(cuts.members);
  for (int h = 0; h < segment_count && !pool.is_full(); ++h) {
    Band band(region, edges, h, h);
    band.separate_pairs(pool);
    band.assign_guests(spans);
    band.separate_sets(pool, random, cancel);
    steps += band.steps();
  }
  // Wider bands leak less, and find the large sets that routes must reach from the origin.
  for (int count = 0; count < wide_bands && !pool.is_full(); ++count) {
    const int low = random.below(segment_count - 1);
    const int high = random.chance(0.5) ? segment_count - 1 : random.between(low + 1, segment_count - 1);
    Band band(region, edges, low, high);
    band.assign_guests(spans);
    band.separate_sets(pool, random, cancel);
    steps += band.steps();
  }
  return steps;
}

}  // namespace minlat::bounds::segments
