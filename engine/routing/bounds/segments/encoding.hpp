// The encoding packs the multipliers into a proof. docs/segment-bound.md gives the format. Each region packs
// its own part in every round, and the parts are only put together when the proof is asked for.
#pragma once

#include "engine/routing/bounds/segments/proof.hpp"
#include "engine/routing/bounds/segments/region.hpp"

namespace minlat::bounds::segments {

struct ProofPart {
  // The bytes of each block, in one array.
  struct ByBlock {
    std::vector<std::uint8_t> bytes;
    std::vector<std::uint32_t> ends;

    void fields(auto&& field) {
      field("bytes", bytes);
      field("ends", ends);
    }
  };

  std::vector<Ball> blocks;
  ByBlock nodes, potentials;
  std::vector<std::uint8_t> cuts;         // the whole ones, without the start of the first
  Place first_start = 0, last_start = 0;  // of those
  Cuts fragments;                         // its members of the others

  void fields(auto&& field) {
    field("blocks", blocks);
    field("nodes", nodes);
    field("potentials", potentials);
    field("cuts", cuts);
    field("first_start", first_start);
    field("last_start", last_start);
    field("fragments", fragments);
  }
};

// The size of a proof, or of a part of it.
struct ProofSize {
  std::size_t least_bytes = 0, most_cuts = 0, members = 0;

  void add(const ProofSize& other) {
    *this = {least_bytes + other.least_bytes, most_cuts + other.most_cuts, members + other.members};
  }

  void fields(auto&& field) {
    field("least_bytes", least_bytes);
    field("most_cuts", most_cuts);
    field("members", members);
  }
};

// The multipliers that the region was given.
ProofPart encode(const Region& region, ProofSize& size);

// A proof that still lacks its multipliers. There is none if it would be beyond the limits of the format.
std::optional<Proof> head_of_proof(const Grid& grid, const Totals& totals, const ProofSize& size);

// The multipliers, from the parts of all regions.
std::vector<std::uint8_t> join(std::span<const Parcel<ProofPart>> parts);

}  // namespace minlat::bounds::segments
