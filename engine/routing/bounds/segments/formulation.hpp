// The formulation turns a region's tables into its linear program, and the program back into tables.
#pragma once

#include "engine/routing/bounds/segments/pdhg.hpp"
#include "engine/routing/bounds/segments/region.hpp"

namespace minlat::bounds::segments {

// Cuts that cross the region's border stand still, and become part of the costs. An edge that crosses it
// may use up half its reduced cost, so that the regions on both sides can move at the same time.
class Formulation {
 public:
  // `quota` is the weight that the region should serve at each knot.
  Formulation(const Region& region, const Edges& edges, const Cuts& cuts, std::span<const double> quota);

  Program& program() { return program_; }
  // To be called after the iterations.
  void repair_hubs();
  // The tables of its shard. They leave out the cuts without a multiplier, and the edges that are neither
  // used nor cheap.
  Tables tables() const;
  Totals totals() const;

 private:
  struct Link {
    Place to = 0;
    int edge = 0;
  };
  // A cut is written either over the edges inside its set or over those across its border. The two differ
  // by the degree rows, so the potentials of its members make up the difference.
  struct Row {
    std::size_t cut = 0;
    bool across = false;
    int entries = 0;    // at most
    float spacing = 0;  // the mean of its members'
    float scale = 0;    // the size that its multiplier is likely to have
  };

  int port_of(Place place, int port) const;
  int column_of(Place place) const { return static_cast<int>(edges_.size()) + index_[place]; }
  Lanes in_legs(std::span<const std::int32_t, segment_count> quanta) const;
  void add_places();
  void add_edges(const Buckets<int>& fixed_cuts);
  void add_fixed_cut(std::size_t cut);
  void add_cuts(const std::vector<std::size_t>& cuts);
  // By place, `holder` has the last cut that these two have seen it in.
  Row row_for(std::size_t cut, std::vector<std::size_t>& holder) const;
  void add_entries(const Row& row, std::vector<std::size_t>& holder);
  void shift_potentials(const Row& row, const Lanes& multiplier, float share,
                        std::vector<Lanes>& potentials) const;
  void choose_steps();
  void choose_steps_of_levels(const std::vector<float>& port_scale, const std::vector<float>& load);
  Lanes reduced_cost(std::size_t edge) const;
  void write_edges(Tables& tables) const;

  const Region& region_;
  const Edges& edges_;
  const Cuts& cuts_;
  double level_unit_;
  std::vector<int> index_;      // by place: of its stop. The origin comes last, and the halo has none
  std::vector<Place> stops_;    // the reverse
  Buckets<Link> links_;         // by place
  std::vector<float> lengths_;  // by edge
  std::vector<float> spacing_;  // by place: the length of its short edges
  std::vector<std::size_t> fixed_cuts_;
  std::vector<Row> rows_;
  Program program_;
};

}  // namespace minlat::bounds::segments
