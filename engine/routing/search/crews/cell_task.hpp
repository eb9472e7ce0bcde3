#pragma once

#include "engine/routing/search/crews/anneal.hpp"

namespace minlat::crews {

// By this much a band has become longer and heavier, which the other bands of its route do not know.
struct Shift {
  double time = 0, weight = 0;

  void fields(auto&& field) {
    field("time", time);
    field("weight", weight);
  }
};

// Anneals one cell for a while.
struct CellTask {
  struct Result {
    Cell cell;
    double gain = 0;            // if no other cell changes. It is infinite if the shortfall has fallen
    std::vector<Shift> shifts;  // by stint
    Work work = 0;

    void fields(auto&& field) {
      field("cell", cell);
      field("gain", gain);
      field("shifts", shifts);
      field("work", work);
    }
  };

  Cell cell;
  Cooling cooling;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Obstacles& obstacles, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("cell", cell);
    field("cooling", cooling);
    field("seed", seed);
  }
};

}  // namespace minlat::crews
