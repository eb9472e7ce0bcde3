#pragma once

#include <array>
#include <vector>

#include "engine/routing/search/crews/temperature.hpp"
#include "engine/routing/search/crews/tracks.hpp"

namespace minlat::crews {

// The slots from `first` up to but not including `end`, perhaps walked backwards.
struct Run {
  int first = 0, end = 0;
  bool turned = false;
};

// A splice puts other runs in the place of a run. Relocate, swap, CROSS-exchange, 2-opt and 2-opt* are all
// made of one splice or two, so one routine prices them.
template <std::size_t count>
struct Splice {
  int track = 0;
  Run old;
  std::array<Run, count> runs;
};

// Each of these moves is made if it changes the tracks' cost by less than `limit`, and says if it was.
class Splicer {
 public:
  explicit Splicer(Tracks& tracks) : tracks_(tracks), slots_(tracks.slots()), region_(tracks.region()) {}

  // Two runs trade places, on one track or two. An empty run makes it a relocation.
  bool exchange(Run one, Run another, double limit);
  bool reverse(Run run, double limit);

  // Tries so many random moves, each of which joins two nodes that are near each other.
  void try_moves(int count, const Temperature& temperature, Random& random);

 private:
  template <std::size_t count>
  double estimate(const Splice<count>& splice) const;
  template <std::size_t count>
  double price_with_clocks(const Splice<count>& splice);
  template <std::size_t count>
  void list_pieces(const Splice<count>& splice, std::vector<int>& pieces) const;
  template <std::size_t count>
  bool splice_one(const Splice<count>& splice, double limit);
  bool may_move(Run run, int track) const;
  double load_of(Run run) const { return slots_.load[run.end - 1] - slots_.load[run.first - 1]; }
  void try_move(const Temperature& temperature, Random& random);

  Tracks& tracks_;
  const Slots& slots_;
  const Region& region_;
  std::array<std::vector<int>, 2> spliced_;
};

}  // namespace minlat::crews
