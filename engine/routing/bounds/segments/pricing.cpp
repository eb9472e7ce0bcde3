#include "engine/routing/bounds/segments/pricing.hpp"

#include <cmath>
#include <limits>

namespace minlat::bounds::segments {
namespace {

// Reduced costs in quanta. Doubles hold the sums of multipliers exactly.
using Costs = BySegment<double>;

// The checker rounds lengths down by less than this many quanta.
constexpr double rounding = 1.0 / 512;

// The two least reduced costs among the edges at a port, for each knot.
struct TwoLeast {
  Costs first, second;
  BySegment<Place> first_end, second_end;
};

// A branch-and-bound search of the ball tree for the cheapest edges at a port. The reduced cost of an edge
// is its length, less the potentials of its ends, plus the multipliers of the cuts that hold both.
class EdgeSearch {
 public:
  explicit EdgeSearch(const Region& region)
      : region_(region), cuts_(region.tables.cuts), holder_(cuts_.size(), -1) {
    Place next = 0;
    grow(1, region.blocks, next);
    const std::size_t places = region.places();
    cuts_of_ = {places, [&](const auto& put) {
                  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
                    for (const Member entry : cuts_.members_of(cut))
                      put(place_of(entry), static_cast<int>(cut));
                  }
                }};
    std::vector<std::pair<std::size_t, int>> entries;
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut)
      file(0, static_cast<int>(cut), cuts_.members_of(cut), entries);
    filed_ = {places + nodes_.size(), [&](const auto& put) {
                for (const auto& [key, cut] : entries) put(key, cut);
              }};
    steps_ = 3 * std::ssize(cuts_.members);
  }

  std::int64_t steps() const { return steps_; }

  TwoLeast run(Place place, int port) {
    place_ = place;
    far_port_ = region_.grid.arrival_port() - port;
    arriving_ = port == 1;
    for (const int cut : cuts_of_[place]) holder_[cut] = place;
    least_.first.fill(pricing_cap(region_.grid));
    least_.second = least_.first;
    least_.first_end.fill(-1);
    least_.second_end.fill(-1);
    Costs known;
    for (int h = 0; h < segment_count; ++h) known[h] = -region_.potential(place, port)[h];
    search(0, 0, known);
    return least_;
  }

 private:
  struct TreeNode {
    Ball ball = 0;
    Place first = 0, end = 0;
    int right = 0;                                  // the left child comes next. A block has neither
    std::array<BySegment<std::int32_t>, 2> most{};  // potentials, by port
  };

  // Builds the part of the ball tree that holds the region's blocks.
  void grow(Ball ball, std::span<const Ball> blocks, Place& next) {
    const BallTree& tree = region_.tree;
    const std::size_t index = nodes_.size();
    TreeNode node{.ball = ball, .first = next};
    for (auto& most : node.most) most.fill(std::numeric_limits<std::int32_t>::min());
    const auto include = [&](int port, const auto& potential) {
      for (int h = 0; h < segment_count; ++h) node.most[port][h] = std::max(node.most[port][h], potential[h]);
    };
    if (ball >= tree.blocks()) {
      nodes_.emplace_back();
      for (; next < node.first + tree.end(ball) - tree.first(ball); ++next) {
        for (int port = 0; port < region_.grid.ports(); ++port) include(port, region_.potential(next, port));
      }
    } else {
      const auto is_left = [&](Ball block) { return tree.first(block) < tree.end(2 * ball); };
      const std::size_t left = std::ranges::partition_point(blocks, is_left) - blocks.begin();
      if (left == 0 || left == blocks.size()) {
        grow(2 * ball + (left == 0 ? 1 : 0), blocks, next);
        return;
      }
      nodes_.emplace_back();
      grow(2 * ball, blocks.first(left), next);
      node.right = static_cast<int>(nodes_.size());
      grow(2 * ball + 1, blocks.subspan(left), next);
      for (int port = 0; port < region_.grid.ports(); ++port) {
        include(port, nodes_[index + 1].most[port]);
        include(port, nodes_[node.right].most[port]);
      }
    }
    node.end = next;
    nodes_[index] = node;
  }

  // Files a cut under the largest balls that it holds whole, and under its other members one by one.
  void file(int index, int cut, std::span<const Member> members,
            std::vector<std::pair<std::size_t, int>>& entries) const {
    constexpr std::size_t few = 5;
    const TreeNode& node = nodes_[index];
    if (std::ssize(members) == node.end - node.first) {
      entries.emplace_back(region_.places() + index, cut);
    } else if (node.right == 0 || members.size() < few) {
      for (const Member entry : members) entries.emplace_back(place_of(entry), cut);
    } else {
      const auto left =
          std::ranges::lower_bound(members, member(nodes_[node.right].first, false)) - members.begin();
      file(index + 1, cut, members.first(left), entries);
      file(node.right, cut, members.subspan(left), entries);
    }
  }

  void add_shared_cuts(std::size_t key, Costs& costs) {
    steps_ += std::ssize(filed_[key]);
    for (const int cut : filed_[key]) {
      if (holder_[cut] != place_) continue;
      const auto multiplier = row_of(cuts_.multipliers, cut);
      for (int h = 0; h < segment_count; ++h) costs[h] += multiplier[h];
    }
  }

  bool may_be_cheaper(double length, const Costs& known, const std::int32_t* potential) const {
    Costs gain;
    for (int h = 0; h < segment_count; ++h) gain[h] = least_.second[h] + potential[h] - known[h];
    for (int half = segment_count / 2; half > 0; half /= 2) {
      for (int h = 0; h < half; ++h) gain[h] = std::max(gain[h], gain[h + half]);
    }
    return length < gain[0];
  }

  double gap_to(int index) const {
    const TreeNode& node = nodes_[index];
    if (node.first <= place_ && place_ < node.end) return -1;
    return region_.tree.least_distance(region_.in_tree[place_], node.ball) * per_quantum_;
  }

  void search(int index, double gap, Costs known) {
    const TreeNode& node = nodes_[index];
    steps_ += 6;
    add_shared_cuts(region_.places() + index, known);
    if (!may_be_cheaper(std::max(gap, 0.0) - rounding, known, node.most[far_port_].data())) return;
    if (node.right == 0) {
      for (Place other = node.first; other < node.end; ++other) offer(other, known);
      return;
    }
    const double left = gap_to(index + 1);
    const double right = gap_to(node.right);
    if (left <= right) search(index + 1, left, known);
    search(node.right, right, known);
    if (left > right) search(index + 1, left, known);
  }

  void offer(Place other, const Costs& known) {
    if (other == place_ || (far_port_ == 1 && other == region_.origin_place)) return;
    steps_ += 3;
    const double length =
        (arriving_ ? region_.distance(other, place_) : region_.distance(place_, other)) * per_quantum_ -
        rounding;
    const auto potential = region_.potential(other, far_port_);
    if (!may_be_cheaper(length, known, potential.data())) return;
    Costs costs = known;
    add_shared_cuts(other, costs);
    steps_ += 12;
    for (int h = 0; h < segment_count; ++h) {
      const double cost = length + (costs[h] - potential[h]);
      if (cost >= least_.second[h]) continue;
      least_.second[h] = cost;
      least_.second_end[h] = other;
      if (cost >= least_.first[h]) continue;
      std::swap(least_.first[h], least_.second[h]);
      std::swap(least_.first_end[h], least_.second_end[h]);
    }
  }

  const Region& region_;
  const Cuts& cuts_;
  double per_quantum_ = 1 / region_.grid.quantum;
  std::vector<TreeNode> nodes_;
  Buckets<int> cuts_of_;       // by place
  Buckets<int> filed_;         // by place, and then by node
  std::vector<Place> holder_;  // by cut: the last place searched that it holds
  std::int64_t steps_ = 0;
  Place place_ = 0;
  int far_port_ = 0;
  bool arriving_ = false;
  TwoLeast least_{};
};

// What a stop pays at each knot for the level at which it is entered, and for that at which it is left.
struct Charges {
  ByKnot entering{}, leaving{};
  ByKnot spread{};  // it is paid back for the difference between the hats of the two levels
  double magnitude = 0;
};

// What the members of cuts are paid back at each knot, and how much that varies in each segment.
struct Rebate {
  Costs amount{}, variation{};
};

// By place.
std::vector<Rebate> rebates_of(const Region& region) {
  const Cuts& cuts = region.tables.cuts;
  std::vector<Rebate> rebates(region.places());
  for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
    Rebate whole;
    for (int h = 0; h < segment_count; ++h) {
      whole.amount[h] = row_of(cuts.multipliers, cut)[h] * region.grid.knots[h + 1] * region.grid.quantum / 2;
      whole.variation[h] = std::abs(whole.amount[h] - (h == 0 ? 0 : whole.amount[h - 1]));
    }
    const double anchor_share = 1 - 1.0 / cuts.anchors[cut];
    for (const Member entry : cuts.members_of(cut)) {
      const double share = is_anchor(entry) ? anchor_share : 1;
      Rebate& sum = rebates[place_of(entry)];
      for (int h = 0; h < segment_count; ++h) {
        sum.amount[h] += share * whole.amount[h];
        sum.variation[h] += share * whole.variation[h];
      }
    }
  }
  return rebates;
}

// Each end of an edge pays half its reduced cost. In an undirected graph a stop has two different edges.
Charges charges_of(const Region& region, Place place, const Rebate& rebates, const TwoLeast& out,
                   const TwoLeast& in) {
  const Grid& grid = region.grid;
  const auto& [rebate, variation] = rebates;
  Charges charges;
  double varied = 0;
  for (int h = 0; h < segment_count; ++h) {
    const double scale = grid.quantum * grid.knots[h + 1];
    const double spread =
        grid.directed || place == region.origin_place ? 0 : (out.second[h] - out.first[h]) / 4;
    varied += variation[h];
    const double entering = region.potential(place, grid.arrival_port())[h] + in.first[h] / 2 + spread;
    const double leaving = region.potential(place, 0)[h] + out.first[h] / 2 + spread;
    charges.entering[h + 1] =
        scale * entering - rebate[h] - varied + region.service(place) * grid.knots[h + 1];
    charges.leaving[h + 1] = scale * leaving - rebate[h] + varied;
    charges.spread[h + 1] = scale * spread;
    charges.magnitude += std::abs(charges.entering[h + 1]) + std::abs(charges.leaving[h + 1]) + rebate[h] +
                         varied + charges.spread[h + 1] + region.service(place) * grid.knots[h + 1];
  }
  return charges;
}

// Between two levels at which the stop is entered or left on a knot, its charge is concave.
double least_charge(const Region& region, Place place, Charges charges) {
  const Grid& grid = region.grid;
  const double weight = region.weight(place);
  for (int knot = 0; knot <= segment_count; ++knot) {
    charges.entering[knot] += weight / 2 * region.input.totals.prices[knot];
    charges.leaving[knot] += weight / 2 * region.input.totals.prices[knot];
  }
  const auto charge = [&](int knot, const ByKnot& on_knot, double other_level, const ByKnot& between) {
    const int low = grid.segment_of(other_level);
    const double upper = (other_level - grid.knots[low]) / grid.width(low);
    const double lower = 1 - upper;
    const double shared = (knot == low ? lower : 0) + (knot == low + 1 ? upper : 0);
    return on_knot[knot] + lower * (between[low] - charges.spread[low]) +
           upper * (between[low + 1] - charges.spread[low + 1]) - charges.spread[knot] * (1 - 2 * shared);
  };
  double least = std::numeric_limits<double>::infinity();
  for (int knot = 0; knot <= segment_count; ++knot) {
    const double level = grid.knots[knot];
    if (level >= weight)
      least = std::min(least, charge(knot, charges.entering, level - weight, charges.leaving));
    if (level + weight <= grid.knots.back())
      least = std::min(least, charge(knot, charges.leaving, level + weight, charges.entering));
  }
  return least;
}

// A route that starts at some level is paid back the prices of all the weight below it. One route
// starts at the top, and each of a fleet wherever that is cheapest.
double origin_charge(const Region& region, const ByKnot& leaving) {
  const Grid& grid = region.grid;
  const std::vector<double>& prices = region.input.totals.prices;
  const int routes = routes_of(region.instance);
  double refund = 0;
  double least = 0;
  for (int h = 0; h < segment_count; ++h) {
    const double slope = (leaving[h + 1] - leaving[h]) / grid.width(h) - prices[h];
    const double curvature = (prices[h] - prices[h + 1]) / grid.width(h);
    const double inside = curvature > 0 ? std::clamp(-slope / curvature, 0.0, grid.width(h)) : 0;
    least = std::min(least, leaving[h] - refund + inside * (slope + curvature * inside / 2));
    refund += grid.width(h) * (prices[h] + prices[h + 1]) / 2;
    least = std::min(least, leaving[h + 1] - refund);
  }
  // Stops pay their prices by the trapezoid rule, which is too much where one straddles a convex knot.
  double bends = 0;
  for (int h = 1; h < segment_count; ++h) {
    bends += std::max(
        0.0, (prices[h + 1] - prices[h]) / grid.width(h) - (prices[h] - prices[h - 1]) / grid.width(h - 1));
  }
  return routes *
         ((routes == 1 ? leaving.back() - refund : least) - bends * grid.heaviest * grid.heaviest / 8);
}

void note_cheapest(const Region& region, Place place, int port, const TwoLeast& least, Pricing& pricing) {
  const auto first = std::ssize(pricing.cheapest);
  for (const auto& ends : {least.first_end, least.second_end}) {
    for (const Place other : ends) {
      const bool reversed = region.grid.directed ? port == 1 : other < place;
      const auto edge = reversed ? std::pair(other, place) : std::pair(place, other);
      if (other >= 0 &&
          std::find(pricing.cheapest.begin() + first, pricing.cheapest.end(), edge) == pricing.cheapest.end())
        pricing.cheapest.push_back(edge);
    }
  }
}

}  // namespace

Pricing price(const Region& region, const Cancel& cancel) {
  EdgeSearch search(region);
  const std::vector<Rebate> rebates = rebates_of(region);
  Pricing pricing;
  double prices = 0;
  for (const double price : region.input.totals.prices) prices += std::abs(price);
  for (Place place = 0; place < region.places(); ++place) {
    if (region.own[place] == 0) continue;
    cancel.poll();
    const bool is_origin = place == region.origin_place;
    const TwoLeast out = search.run(place, 0);
    note_cheapest(region, place, 0, out, pricing);
    const bool has_arrivals = region.grid.directed && !is_origin;
    const TwoLeast in = has_arrivals ? search.run(place, 1) : out;
    if (has_arrivals) note_cheapest(region, place, 1, in, pricing);
    const Charges charges = charges_of(region, place, rebates[place], out, in);
    const double copies = is_origin ? routes_of(region.instance) : 1;
    pricing.value +=
        is_origin ? origin_charge(region, charges.leaving) : least_charge(region, place, charges);
    pricing.magnitude +=
        copies * (charges.magnitude + prices * (is_origin ? region.grid.knots.back() : region.weight(place)));
    pricing.steps += 150;
  }
  pricing.steps += search.steps();
  return pricing;
}

}  // namespace minlat::bounds::segments
