#pragma once

#include <vector>

#include "engine/model/cancel.hpp"
#include "engine/model/random.hpp"
#include "engine/search/fleet/cell.hpp"

namespace minlat::fleet {

// Routes divided into cells that can be searched at the same time: groups of routes that lie close
// together, each cut into bands of time. Groups do not affect each other's completion times. The
// bands of a group do, though only by the product of one's delay and the weight that another moves.
class Division {
 public:
  // About `count` cells, and exactly one if that is 1.
  Division(const Instance& instance, const Routes& routes, int count, Random& random, const Cancel& cancel);

  int size() const { return static_cast<int>(bands_.size()); }
  const Cell& cell(int index) const { return bands_[index].cell; }

  // Replaces a cell by what a search made of it, unless the other bands' changes have spoiled that.
  void update(int index, Cell searched);

  Routes routes() const;

 private:
  static constexpr int nowhere = -1;

  // A shift of a band. Each but a route's first starts at a stop that stays where it is.
  struct Link {
    int band = nowhere, shift = 0;
  };
  struct Band {
    Cell cell;
    int group = 0;
    std::vector<Link> after_tail;
  };
  struct Group {
    std::vector<Link> starts;
    double length_weight = 0;
    bool has_bands = false;
    double cost = 0;  // if it has bands
  };

  void add_group(const Cell& whole, int bands, Random& random);
  Link add_shifts(const Route& route, const std::vector<double>& limits, int first_band);
  Routes routes_of(const Group& group) const;

  const Instance& instance_;
  std::vector<Band> bands_;
  std::vector<Group> groups_;
};

}  // namespace minlat::fleet
