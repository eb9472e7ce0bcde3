// The state of the segment relaxation: its multipliers, and the fractional routes that go with them.
// docs/segment-bound.md has the mathematics.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace minlat::bounds::segments {

// The levels are cut into this many segments, which fill one vector register. Entry h of anything that is
// listed by segment belongs to knot h + 1, the upper end of segment h. At knot 0 nothing waits, and every
// multiplier is 0.
inline constexpr int segment_count = 8;
template <class T>
using BySegment = std::array<T, segment_count>;
// A value for each knot, including knot 0.
using ByKnot = std::array<double, segment_count + 1>;

// A place is a node's position in the order of the ball tree, or in a region's part of that order.
using Place = std::int32_t;

// What stays the same from round to round.
struct Grid {
  std::vector<double> knots;   // the levels, rising from 0 to the total of the capped weights
  std::vector<double> starts;  // the levels at which the linear program lets a route begin
  double heaviest = 0;         // no stop counts with more weight than this
  double leg = 1;              // the length of a typical leg
  double quantum = 1;          // a multiplier is a whole number of this length, times its knot's level
  bool directed = false;       // whether legs into a stop and out of it have multipliers of their own

  // A place has one port, or port 0 for the legs that leave it and port 1 for those that arrive.
  int ports() const { return directed ? 2 : 1; }
  int arrival_port() const { return ports() - 1; }
  double capped(double weight) const { return std::min(weight, heaviest); }
  double width(int segment) const { return knots[segment + 1] - knots[segment]; }
  int segment_of(double level) const {
    return static_cast<int>(std::lower_bound(knots.begin() + 1, knots.end() - 1, level) - knots.begin()) - 1;
  }
  // The value of each knot's hat function at `level`, and its integral from 0 to `level`.
  ByKnot hats(double level) const {
    ByKnot values{};
    const int segment = segment_of(level);
    values[segment + 1] = (level - knots[segment]) / width(segment);
    values[segment] = 1 - values[segment + 1];
    return values;
  }
  ByKnot hat_integrals(double level) const {
    ByKnot areas{};
    for (int segment = 0; segment < segment_count; ++segment) {
      const double covered = std::clamp(level - knots[segment], 0.0, width(segment));
      const double upper = covered * covered / (2 * width(segment));
      areas[segment] += covered - upper;
      areas[segment + 1] += upper;
    }
    return areas;
  }

  void fields(auto&& field) {
    field("knots", knots);
    field("starts", starts);
    field("heaviest", heaviest);
    field("leg", leg);
    field("quantum", quantum);
    field("directed", directed);
  }
};

// Reduced costs are known exactly up to this many typical legs, and count as no more than that.
inline constexpr double pricing_margin = 0.25;
inline std::int32_t pricing_cap(const Grid& grid) {
  return static_cast<std::int32_t>(pricing_margin * grid.leg / grid.quantum);
}

// A fraction from 0 to 2 in 16 bits. Fractions only give the next round its start, so this is enough.
using Fraction = std::uint16_t;
inline constexpr float fraction_unit = 1.0F / 32768;
inline Fraction to_fraction(float value) {
  // A value that is not a number becomes 0.
  const float units = value / fraction_unit + 0.5F;
  return static_cast<Fraction>(units > 0 ? std::min(units, 65535.0F) : 0);
}

// Row `index` of a flat table with one column for each segment.
template <class Table>
auto row_of(Table& table, std::size_t index) {
  return std::span(table).subspan(index * segment_count).template first<segment_count>();
}
template <class T>
void append(std::vector<T>& table, const auto& entries) {
  table.insert(table.end(), entries.begin(), entries.end());
}

// The edges of the sparse graph. An edge may be listed twice, and then its flows add up.
struct Edges {
  std::vector<Place> tails, heads;  // in an undirected graph the tail is the lesser place
  std::vector<Fraction> flows;      // by edge and segment

  std::size_t size() const { return tails.size(); }
  void add(Place tail, Place head, std::span<const Fraction, segment_count> flow) {
    tails.push_back(tail);
    heads.push_back(head);
    append(flows, flow);
  }

  void fields(auto&& field) {
    field("tails", tails);
    field("heads", heads);
    field("flows", flows);
  }
};

// A member of a cut: its place, and in the lowest bit whether it is an anchor.
using Member = std::int32_t;
inline Member member(Place place, bool anchor) { return 2 * place + (anchor ? 1 : 0); }
inline Place place_of(Member entry) { return entry >> 1; }
inline bool is_anchor(Member entry) { return (entry & 1) != 0; }

// Generalised subtour elimination constraints: a set has fewer edges inside it than members, by the
// mean presence of its anchors. The origin is either no member or the only anchor.
struct Cuts {
  std::vector<std::int64_t> ends;         // of each cut's members
  std::vector<Member> members;            // rising within a cut. A shard lists only its own
  std::vector<std::int64_t> ids;          // by which the parts of a cut in several shards are known
  std::vector<std::int32_t> sizes;        // the members of the whole cut
  std::vector<std::int32_t> anchors;      // and its anchors
  std::vector<std::int32_t> multipliers;  // by cut and segment, in quanta
  std::vector<Fraction> crossings;        // by cut and segment: 1 + the share of its free crossing in use

  std::size_t size() const { return ends.size(); }
  double bytes() const {
    const std::size_t each =
        3 * sizeof(std::int64_t) + segment_count * (sizeof(std::int32_t) + sizeof(Fraction));
    return static_cast<double>(size() * each + members.size() * sizeof(Member));
  }
  std::span<const Member> members_of(std::size_t cut) const {
    const std::int64_t first = cut == 0 ? 0 : ends[cut - 1];
    return std::span(members).subspan(first, ends[cut] - first);
  }
  // Completes a cut from the members that were appended, with the other entries of `other`'s cut.
  void close_like(const Cuts& other, std::size_t cut) {
    ends.push_back(std::ssize(members));
    ids.push_back(other.ids[cut]);
    sizes.push_back(other.sizes[cut]);
    anchors.push_back(other.anchors[cut]);
    append(multipliers, row_of(other.multipliers, cut));
    append(crossings, row_of(other.crossings, cut));
  }
  // Adds a cut whose multipliers are 0. Its id is its index, counted from `first_id`.
  void add(std::span<const Member> all, std::int64_t first_id = 0) {
    append(members, all);
    ids.push_back(first_id + std::ssize(ends));
    ends.push_back(std::ssize(members));
    sizes.push_back(static_cast<std::int32_t>(all.size()));
    anchors.push_back(static_cast<std::int32_t>(std::ranges::count_if(all, is_anchor)));
    multipliers.resize(multipliers.size() + segment_count);
    crossings.resize(crossings.size() + segment_count, to_fraction(1));
  }

  void fields(auto&& field) {
    field("ends", ends);
    field("members", members);
    field("ids", ids);
    field("sizes", sizes);
    field("anchors", anchors);
    field("multipliers", multipliers);
    field("crossings", crossings);
  }
};

// These few variables belong to no place, and every region is told them.
struct Totals {
  std::vector<double> prices;  // by knot: what a unit of weight pays to be served at that level
  std::vector<float> starts;   // by Grid::starts: how many routes begin there

  void fields(auto&& field) {
    field("prices", prices);
    field("starts", starts);
  }
};

// The tables of a shard or of a region.
struct Tables {
  std::vector<std::int32_t> potentials;  // by place, port and segment, in quanta
  std::vector<Fraction> tops, bottoms;   // by place and segment: how much of the stop lies at that end of it
  Edges edges;
  Cuts cuts;

  void fields(auto&& field) {
    field("potentials", potentials);
    field("tops", tops);
    field("bottoms", bottoms);
    field("edges", edges);
    field("cuts", cuts);
  }
};

// Lists of items by key, in one array.
template <class Item>
class Buckets {
 public:
  Buckets() = default;
  // `for_each(put)` calls put(key, item) for every item, and is run twice.
  Buckets(std::size_t keys, const auto& for_each) : ends_(keys + 2) {
    for_each([&](std::size_t key, const Item& /*item*/) { ++ends_[key + 2]; });
    for (std::size_t key = 2; key < ends_.size(); ++key) ends_[key] += ends_[key - 1];
    items_.resize(ends_.back());
    for_each([&](std::size_t key, const Item& item) { items_[ends_[key + 1]++] = item; });
  }
  std::span<const Item> operator[](std::size_t key) const {
    return {items_.data() + ends_[key], items_.data() + ends_[key + 1]};
  }

 private:
  std::vector<std::uint32_t> ends_;
  std::vector<Item> items_;
};

}  // namespace minlat::bounds::segments
