#include "engine/routing/bounds/segments/region.hpp"

namespace minlat::bounds::segments {

Region::Region(const Instance& whole, const BallTree& balls, const RegionInput& given)
    : instance(whole), tree(balls), input(given), grid(given.grid) {
  Deliveries deliveries;
  for (const Parcel<Delivery>& parcel : input.deliveries) deliveries.push_back(parcel.open());
  take_rows(deliveries);
  const Numbering numbering(tree, blocks);
  origin_place = numbering.of(tree.place_of_origin());
  take_edges(deliveries, numbering);
  take_cuts(deliveries, numbering);
}

void Region::take_rows(const Deliveries& deliveries) {
  struct Arrival {
    Ball block;
    std::uint8_t is_own;
    const Tables* rows;
    Place first_row;
  };
  std::vector<Arrival> arrivals;
  for (const auto& delivery : deliveries) {
    Place row = 0;
    for (auto moves = delivery->moves.begin(); const Ball block : delivery->shard.blocks)
      arrivals.push_back(
          {block, *moves++, &delivery->shard.tables, std::exchange(row, row + tree.size(block))});
  }
  std::ranges::sort(arrivals, {}, &Arrival::block);
  for (const auto& [block, is_own, rows, first_row] : arrivals) {
    blocks.push_back(block);
    if (is_own != 0) own_blocks.push_back(block);
    append_rows(tables, *rows, grid, first_row, tree.size(block));
    for (Place place = tree.first(block); place < tree.end(block); ++place) in_tree.push_back(place);
    own.resize(in_tree.size(), is_own);
  }
}

// An edge that the shard of its far end has dropped may lead beyond the halo. It is not cheap, and goes.
void Region::take_edges(const Deliveries& deliveries, const Numbering& numbering) {
  for (const auto& delivery : deliveries) {
    const Edges& edges = delivery->shard.tables.edges;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const Place tail = numbering.of(edges.tails[edge]);
      const Place head = numbering.of(edges.heads[edge]);
      if (tail != Numbering::unknown && head != Numbering::unknown)
        tables.edges.add(tail, head, row_of(edges.flows, edge));
    }
  }
}

void Region::take_cuts(const Deliveries& deliveries, const Numbering& numbering) {
  const auto take = [&](std::span<const Member> members, const Cuts& parts, std::size_t cut) {
    if (std::ranges::none_of(members, [&](Member entry) { return own[numbering.of(place_of(entry))] != 0; }))
      return;
    for (const Member entry : members)
      tables.cuts.members.push_back(member(numbering.of(place_of(entry)), is_anchor(entry)));
    tables.cuts.close_like(parts, cut);
  };
  CutJoiner joiner;
  for (const auto& delivery : deliveries) {
    const Cuts& cuts = delivery->shard.tables.cuts;
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
      if (std::ssize(cuts.members_of(cut)) == cuts.sizes[cut]) {
        take(cuts.members_of(cut), cuts, cut);
      } else {
        joiner.add(cuts, cut);
      }
    }
  }
  joiner.for_each(take);
}

bool Region::owns(const Cuts& cuts, std::size_t cut) const {
  const auto members = cuts.members_of(cut);
  return std::ssize(members) == cuts.sizes[cut] &&
         std::ranges::all_of(members, [&](Member entry) { return own[place_of(entry)] != 0; });
}

void Region::copy_own_members(const Cuts& cuts, std::size_t cut, std::vector<Member>& to) const {
  for (const Member entry : cuts.members_of(cut)) {
    if (own[place_of(entry)] != 0) to.push_back(member(in_tree[place_of(entry)], is_anchor(entry)));
  }
}

void Region::copy_own_part(const Cuts& cuts, std::size_t cut, Cuts& to) const {
  copy_own_members(cuts, cut, to.members);
  to.close_like(cuts, cut);
}

double Region::weight_share() const {
  double sum = 0;
  for (Place place = 0; place < places(); ++place) sum += own[place] != 0 ? weight(place) : 0;
  return sum / grid.knots.back();
}

}  // namespace minlat::bounds::segments
