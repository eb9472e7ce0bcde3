#include "engine/routing/bounds/segments/encoding.hpp"

namespace minlat::bounds::segments {
namespace {

class NumberWriter {
 public:
  explicit NumberWriter(std::vector<std::uint8_t>& bytes) : bytes_(bytes) {}

  void put(std::uint64_t value) {
    for (; value >= 128; value /= 128) bytes_.push_back(static_cast<std::uint8_t>(128 + value % 128));
    bytes_.push_back(static_cast<std::uint8_t>(value));
  }
  void put_difference(std::int64_t value) { put(value < 0 ? -2 * value - 1 : 2 * value); }
  // The lowest bit says whether the list goes on.
  void put_listed(std::uint64_t value, bool more) { put(2 * value + (more ? 1 : 0)); }

 private:
  std::vector<std::uint8_t>& bytes_;
};

// Near places have near numbers, so the members of a cut come in runs.
void put_members(NumberWriter& writer, std::span<const Member> members, int anchors) {
  for (std::size_t first = 0; first < members.size();) {
    std::size_t end = first + 1;
    while (end < members.size() && place_of(members[end]) == place_of(members[end - 1]) + 1) ++end;
    writer.put_listed(end - first - 1, end < members.size());
    if (end < members.size()) writer.put(place_of(members[end]) - place_of(members[end - 1]) - 2);
    first = end;
  }
  for (std::size_t skipped = 0; const Member entry : members) {
    if (is_anchor(entry)) writer.put_listed(skipped, --anchors > 0);
    skipped = is_anchor(entry) ? 0 : skipped + 1;
  }
}

// All of a cut but its start.
void put_cut(NumberWriter& writer, std::span<const Member> members, const Cuts& cuts, std::size_t cut) {
  put_members(writer, members, cuts.anchors[cut]);
  const auto multipliers = row_of(cuts.multipliers, cut);
  std::uint64_t present = 0;
  for (int h = 0; h < segment_count; ++h) present += multipliers[h] > 0 ? 1U << h : 0;
  writer.put(present);
  for (const std::int32_t multiplier : multipliers) {
    if (multiplier > 0) writer.put(multiplier);
  }
}

void encode_rows(const Region& region, ProofPart& part) {
  NumberWriter nodes(part.nodes.bytes);
  NumberWriter potentials(part.potentials.bytes);
  const std::size_t width = static_cast<std::size_t>(region.grid.ports()) * segment_count;
  for (Place place = 0; place < region.places(); ++place) {
    if (region.own[place] == 0) continue;
    const Place in_tree = region.in_tree[place];
    nodes.put(region.tree.order()[in_tree]);
    for (std::int64_t before = 0;
         const std::int32_t potential : std::span(region.tables.potentials).subspan(place * width, width))
      potentials.put_difference(potential - std::exchange(before, potential));
    if (in_tree + 1 < region.tree.end(region.tree.block_of(in_tree))) continue;
    for (ProofPart::ByBlock* const rows : {&part.nodes, &part.potentials})
      rows->ends.push_back(static_cast<std::uint32_t>(rows->bytes.size()));
  }
}

void encode_cuts(const Region& region, ProofPart& part, ProofSize& size) {
  NumberWriter writer(part.cuts);
  const Cuts& cuts = region.tables.cuts;
  std::vector<Member> members;
  for (std::size_t cut = 0; cut < cuts.size(); ++cut, members.clear()) {
    if (!region.owns(cuts, cut)) {
      region.copy_own_part(cuts, cut, part.fragments);
      continue;
    }
    region.copy_own_members(cuts, cut, members);
    const Place start = place_of(members.front());
    if (part.cuts.empty()) {
      part.first_start = start;
    } else {
      writer.put_difference(start - part.last_start);
    }
    part.last_start = start;
    put_cut(writer, members, cuts, cut);
    size.members += members.size();
  }
}

}  // namespace

ProofPart encode(const Region& region, ProofSize& size) {
  ProofPart part;
  part.blocks = region.own_blocks;
  encode_rows(region, part);
  encode_cuts(region, part, size);
  size.add({part.nodes.bytes.size() + part.potentials.bytes.size() + part.cuts.size(),
            region.tables.cuts.size(), part.fragments.members.size()});
  return part;
}

std::optional<Proof> head_of_proof(const Grid& grid, const Totals& totals, const ProofSize& size) {
  if (!std::ranges::all_of(totals.prices, is_moderate) || !is_moderate(grid.heaviest) ||
      !is_moderate(grid.quantum) || size.members > most_members_per_byte * size.least_bytes)
    return std::nullopt;
  return Proof{grid.knots, totals.prices, grid.heaviest, grid.quantum, pricing_cap(grid), grid.directed, {}};
}

std::vector<std::uint8_t> join(std::span<const Parcel<ProofPart>> parts) {
  struct Rows {
    Ball block;
    const ProofPart* part;
    std::size_t index;
  };
  std::vector<std::shared_ptr<const ProofPart>> opened;
  std::vector<Rows> all;
  for (const Parcel<ProofPart>& parcel : parts) {
    const ProofPart& part = *opened.emplace_back(parcel.open());
    for (std::size_t index = 0; index < part.blocks.size(); ++index)
      all.push_back({part.blocks[index], &part, index});
  }
  std::ranges::sort(all, {}, &Rows::block);
  std::vector<std::uint8_t> bytes;
  for (const auto column : {&ProofPart::nodes, &ProofPart::potentials}) {
    for (const auto& [block, part, index] : all) {
      const ProofPart::ByBlock& rows = part->*column;
      append(bytes,
             std::span(rows.bytes).first(rows.ends[index]).subspan(index == 0 ? 0 : rows.ends[index - 1]));
    }
  }
  NumberWriter writer(bytes);
  Place start = 0;
  CutJoiner joiner;
  for (const auto& part : opened) {
    for (std::size_t cut = 0; cut < part->fragments.size(); ++cut) joiner.add(part->fragments, cut);
    if (part->cuts.empty()) continue;
    writer.put_difference(part->first_start - std::exchange(start, part->last_start));
    append(bytes, part->cuts);
  }
  joiner.for_each([&](std::span<const Member> members, const Cuts& cuts, std::size_t cut) {
    writer.put_difference(place_of(members.front()) - std::exchange(start, place_of(members.front())));
    put_cut(writer, members, cuts, cut);
  });
  return bytes;
}

}  // namespace minlat::bounds::segments
