#pragma once

#include <span>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/cell.hpp"

namespace minlat::crews {

// A division cuts a plan into cells that can be searched at the same time: groups of routes that lie close
// together, and bands of those if they are too few. Whatever keeps the limits of each cell keeps those of the
// plan, since no band may end later than it did or take more than its share of the spare capacity.
class Division {
 public:
  // About `count` cells, and exactly one if that is 1.
  Division(const Instance& instance, const Routes& routes, int count, Random& random);

  std::span<Cell> cells() { return cells_; }
  // The plan that the cells make up now.
  Routes routes() const;

 private:
  // Where a part of a route went.
  struct Part {
    int cell = 0, stint = 0;
  };

  void halve(std::span<int> stints, std::span<Node> unserved, int count, Random& random);
  void add_group(std::span<const int> stints, std::span<const Node> unserved, int bands, Random& random);
  void add_bands(int stint, int first_cell, int bands, double offset);
  void add_part(int stint, int cell, Stint part);
  void send_to_skilled_crews(Random& random);
  void note_longest();

  const Instance& instance_;
  Cell whole_;
  std::vector<Node> markers_;             // by stint, a place that stands for it
  std::vector<std::vector<Part>> parts_;  // by stint
  std::vector<Cell> cells_;
};

}  // namespace minlat::crews
