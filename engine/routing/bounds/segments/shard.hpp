// The tables are cut into shards, which stay with the workers that made them.
#pragma once

#include "engine/routing/bounds/segments/ball_tree.hpp"

namespace minlat::bounds::segments {

// A shard has the rows of some blocks, the edges that touch them, and the members that they have in any cut.
// Edges and cuts name the ball tree's places.
struct Shard {
  std::vector<Ball> blocks;  // rising
  Tables tables;

  void fields(auto&& field) {
    field("blocks", blocks);
    field("tables", tables);
  }
};

// A delivery is what one shard has for a region of the next round: blocks that move there, and halo.
struct Delivery {
  Shard shard;
  std::vector<std::uint8_t> moves;  // by block

  void fields(auto&& field) {
    field("shard", shard);
    field("moves", moves);
  }
};

// This numbers the places of some rising blocks from 0.
class Numbering {
 public:
  static constexpr Place unknown = -1;

  Numbering(const BallTree& tree, std::span<const Ball> blocks)
      : tree_(tree), firsts_(tree.blocks(), unknown) {
    for (Place next = 0; const Ball block : blocks)
      firsts_[block - tree.blocks()] = std::exchange(next, next + tree.size(block));
  }

  Place first_of(Ball block) const { return firsts_[block - tree_.blocks()]; }
  Place of(Place in_tree) const {
    const Ball block = tree_.block_of(in_tree);
    return first_of(block) == unknown ? unknown : first_of(block) + in_tree - tree_.first(block);
  }

 private:
  const BallTree& tree_;
  std::vector<Place> firsts_;
};

// Appends the rows of `count` places of `from`, beginning with `first`.
inline void append_rows(Tables& to, const Tables& from, const Grid& grid, std::size_t first,
                        std::size_t count) {
  const auto rows = [&](const auto& table, std::size_t width) {
    return std::span(table).subspan(first * width, count * width);
  };
  append(to.potentials, rows(from.potentials, grid.ports() * segment_count));
  append(to.tops, rows(from.tops, segment_count));
  append(to.bottoms, rows(from.bottoms, segment_count));
}

// Cuts of which each shard has some members are put together by their ids.
class CutJoiner {
 public:
  // `parts` must outlive the joiner.
  void add(const Cuts& parts, std::size_t cut) { fragments_.push_back({parts.ids[cut], &parts, cut}); }

  // Calls visit(members, parts, cut) once for each id, with all its members in rising order.
  void for_each(const auto& visit) {
    std::ranges::stable_sort(fragments_, {}, &Fragment::id);
    std::vector<Member> members;
    for (auto next = fragments_.begin(); next != fragments_.end(); members.clear()) {
      const Fragment& first = *next;
      for (; next != fragments_.end() && next->id == first.id; ++next) {
        const auto known = std::ssize(members);
        append(members, next->parts->members_of(next->cut));
        std::inplace_merge(members.begin(), members.begin() + known, members.end());
      }
      visit(std::span<const Member>(members), *first.parts, first.cut);
    }
  }

 private:
  struct Fragment {
    std::int64_t id;
    const Cuts* parts;
    std::size_t cut;
  };

  std::vector<Fragment> fragments_;
};

}  // namespace minlat::bounds::segments
