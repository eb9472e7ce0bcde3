#include "engine/routing/bounds/segments/decomposition.hpp"

#include <bit>
#include <numeric>

#include "engine/core/random.hpp"

namespace minlat::bounds::segments {
namespace {

constexpr int most_tiles = 1024;
// Borders run between the balls of one level. These are enough for regions to be round and equal.
constexpr int least_balls_to_draw = 2048;
constexpr int balls_per_region = 32;
constexpr int several = -1;

// Gives the regions from `first` on a share of `balls` each. Borders are lines between two random balls,
// or circles around one, since lines alone would always pass near the middle.
void draw(const BallTree& tree, std::span<Ball> balls, int first, int count, Random& random,
          std::vector<int>& owner) {
  if (count == 1) {
    for (const Ball ball : balls) owner[ball] = first;
    return;
  }
  const auto any = [&] { return tree.centre(balls[random.below(static_cast<int>(balls.size()))]); };
  const Place near = any();
  const Place far = any();
  const bool circle = near == far || random.chance(0.5);
  const int left = (count + random.below(2)) / 2;
  const std::size_t size = balls.size() * left / count;
  split_by_key(balls, size, [&](Ball ball) {
    const double to_near = tree.distance(near, tree.centre(ball));
    const double to_far = circle ? 0 : tree.distance(far, tree.centre(ball));
    return (to_near - to_far) * (to_near + to_far);
  });
  draw(tree, balls.first(size), first, left, random, owner);
  draw(tree, balls.subspan(size), first + left, count - left, random, owner);
}

// By ball: the region that owns it, or `several`.
std::vector<int> draw_borders(const BallTree& tree, int regions, std::uint64_t seed) {
  const auto wanted = static_cast<unsigned>(std::max(least_balls_to_draw, balls_per_region * regions));
  const Ball level = std::min<Ball>(tree.blocks(), static_cast<Ball>(std::bit_ceil(wanted)));
  std::vector<Ball> balls(level);
  std::iota(balls.begin(), balls.end(), level);
  std::vector<int> owner(2 * tree.blocks());
  Random random(seed);
  draw(tree, balls, 0, regions, random, owner);
  for (Ball ball = 2 * level; ball < 2 * tree.blocks(); ++ball) owner[ball] = owner[ball / 2];
  for (Ball ball = level - 1; ball > 0; --ball)
    owner[ball] = owner[2 * ball] == owner[2 * ball + 1] ? owner[2 * ball] : several;
  return owner;
}

int tile_of(const BallTree& tree, Ball block) {
  return (block - tree.blocks()) / std::max(1, tree.blocks() / most_tiles);
}

// Calls visit(block, greatest potential) for the blocks of the shard.
void for_each_peak(const BallTree& tree, const Grid& grid, const Shard& shard, const auto& visit) {
  std::span potentials(shard.tables.potentials);
  for (const Ball block : shard.blocks) {
    const std::size_t entries = static_cast<std::size_t>(tree.size(block)) * grid.ports() * segment_count;
    visit(block, std::ranges::max(potentials.first(entries)));
    potentials = potentials.subspan(entries);
  }
}

class Dealer {
 public:
  Dealer(const BallTree& tree, const DealTask& task, const Shard& shard)
      : tree_(tree),
        grid_(task.grid),
        shard_(shard),
        numbering_(tree, shard.blocks),
        owner_(draw_borders(tree, task.regions, task.seed)),
        peak_(2 * tree.blocks()),
        index_(tree.blocks(), -1),
        receivers_(shard.blocks.size()),
        deliveries_(task.regions) {
    for (Ball block = tree.blocks(); block < 2 * tree.blocks() && !task.peaks.empty(); ++block)
      peak_[block] = task.peaks[tile_of(tree, block)];
    for_each_peak(tree, grid_, shard, [&](Ball block, std::int32_t peak) { peak_[block] = peak; });
    for (Ball ball = tree.blocks() - 1; ball > 0; --ball)
      peak_[ball] = std::max(peak_[2 * ball], peak_[2 * ball + 1]);
    for (int index = 0; index < std::ssize(shard.blocks); ++index)
      index_[shard.blocks[index] - tree.blocks()] = index;
  }

  DealTask::Result deal(const Cancel& cancel) && {
    for (const Ball block : shard_.blocks) {
      cancel.poll();
      send(block, owner_[block]);
      send_as_halo(block, 1);
    }
    deal_edges();
    deal_rows();
    deal_cuts(cancel);
    DealTask::Result result;
    for (int region = 0; region < std::ssize(deliveries_); ++region) {
      const std::unique_ptr<Delivery> delivery = std::move(deliveries_[region]);
      if (!delivery) continue;
      const auto moving = static_cast<int>(std::ranges::count(delivery->moves, 1));
      // It is copied, since a copy has no spare capacity.
      result.consignments.push_back({region, moving, Parcel(*delivery)});
    }
    return result;
  }

 private:
  // Null for a block of another shard.
  std::vector<int>* receivers_of(Ball block) {
    const int index = index_[block - tree_.blocks()];
    return index < 0 ? nullptr : &receivers_[index];
  }
  bool is_sent(Ball block, int region) { return std::ranges::count(*receivers_of(block), region) > 0; }
  void send(Ball block, int region) {
    if (receivers_of(block) != nullptr && !is_sent(block, region)) receivers_of(block)->push_back(region);
  }
  Delivery& delivery_for(int region) {
    if (!deliveries_[region]) deliveries_[region] = std::make_unique<Delivery>();
    return *deliveries_[region];
  }

  // Cuts only raise reduced costs, so an edge that is longer than both its potentials is never cheap.
  void send_as_halo(Ball block, Ball ball) {
    if (owner_[ball] != several && is_sent(block, owner_[ball])) return;
    const double reach = grid_.quantum * (2.0 + peak_[block] + peak_[ball]) + pricing_margin * grid_.leg;
    if (tree_.least_distance_between(block, ball) > reach) return;
    if (ball >= tree_.blocks()) return send(block, owner_[ball]);
    send_as_halo(block, 2 * ball);
    send_as_halo(block, 2 * ball + 1);
  }

  void deal_edges() {
    const Edges& edges = shard_.tables.edges;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const Ball tail = tree_.block_of(edges.tails[edge]);
      const Ball head = tree_.block_of(edges.heads[edge]);
      const auto deal_to = [&](int region) {
        delivery_for(region).shard.tables.edges.add(edges.tails[edge], edges.heads[edge],
                                                    row_of(edges.flows, edge));
      };
      deal_to(owner_[tail]);
      if (owner_[head] == owner_[tail]) continue;
      deal_to(owner_[head]);
      send(tail, owner_[head]);
      send(head, owner_[tail]);
    }
  }

  void deal_rows() {
    for (const Ball block : shard_.blocks) {
      for (const int region : *receivers_of(block)) {
        Delivery& delivery = delivery_for(region);
        delivery.shard.blocks.push_back(block);
        delivery.moves.push_back(region == owner_[block] ? 1 : 0);
        append_rows(delivery.shard.tables, shard_.tables, grid_, numbering_.first_of(block),
                    tree_.size(block));
      }
    }
  }

  void deal_cuts(const Cancel& cancel) {
    const Cuts& cuts = shard_.tables.cuts;
    std::vector<int> regions;
    for (std::size_t cut = 0; cut < cuts.size(); ++cut, regions.clear()) {
      cancel.poll();
      const auto members = cuts.members_of(cut);
      // A region has no use for a cut that lies in its halo alone, but only a whole cut shows that.
      const bool is_whole = std::ssize(members) == cuts.sizes[cut];
      for_each_run(members, [&](Ball block, std::span<const Member> /*run*/) {
        for (const int region :
             std::span(*receivers_of(block)).first(is_whole ? 1 : receivers_of(block)->size())) {
          if (std::ranges::count(regions, region) == 0) regions.push_back(region);
        }
      });
      for (const int region : regions) {
        Cuts& dealt = deliveries_[region]->shard.tables.cuts;
        for_each_run(members, [&](Ball block, std::span<const Member> run) {
          if (is_sent(block, region)) append(dealt.members, run);
        });
        dealt.close_like(cuts, cut);
      }
    }
  }

  // Calls visit(block, run) for each run of the members that lie in one block.
  void for_each_run(std::span<const Member> members, const auto& visit) const {
    while (!members.empty()) {
      const Ball block = tree_.block_of(place_of(members.front()));
      std::size_t length = 1;
      while (length < members.size() && place_of(members[length]) < tree_.end(block)) ++length;
      visit(block, members.first(length));
      members = members.subspan(length);
    }
  }

  const BallTree& tree_;
  const Grid& grid_;
  const Shard& shard_;
  Numbering numbering_;
  std::vector<int> owner_;          // by ball
  std::vector<std::int32_t> peak_;  // by ball: no potential in it is greater
  std::vector<int> index_;          // by block: its index in the shard
  std::vector<std::vector<int>>
      receivers_;  // by that index: its new owner, and the regions whose halo it is in
  std::vector<std::unique_ptr<Delivery>> deliveries_;  // by region
};

}  // namespace

int count_tiles(const Instance& instance) { return std::min(most_tiles, BallTree::count_blocks(instance)); }

std::vector<TilePeak> peaks_of(const BallTree& tree, const Grid& grid, const Shard& shard) {
  std::vector<TilePeak> peaks;
  for_each_peak(tree, grid, shard, [&](Ball block, std::int32_t peak) {
    if (peaks.empty() || peaks.back().tile != tile_of(tree, block))
      peaks.push_back({tile_of(tree, block), peak});
    peaks.back().potential = std::max(peaks.back().potential, peak);
  });
  return peaks;
}

DealTask::Result DealTask::run(const BallTree& tree, const Cancel& cancel) const {
  return Dealer(tree, *this, *shard.open()).deal(cancel);
}

}  // namespace minlat::bounds::segments
