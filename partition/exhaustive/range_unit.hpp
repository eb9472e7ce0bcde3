#pragma once

#include <vector>

#include "engine/oracles/oracle.hpp"
#include "partition/exhaustive/census.hpp"
#include "partition/exhaustive/count_ranks.hpp"
#include "partition/workbench.hpp"

namespace minlat {

// The count vectors of one window with ranks from `first` to before `end`, and what is known of them.
struct CountRange {
  int window = 0;  // its place among the windows of all offsets
  Rank first = 0;
  Rank end = 0;
  int halvings = 0;                     // of the column that it is part of
  std::vector<CountVector> feasible;    // the greatest known
  std::vector<CountVector> infeasible;  // the least known

  void fields(auto&& field) {
    field("window", window);
    field("first", first);
    field("end", end);
    field("halvings", halvings);
    field("feasible", feasible);
    field("infeasible", infeasible);
  }
};

// Every count vector of a window.
CountRange whole_range(const Window& window, const Census& census);

// Finds the feasible vectors of a range that matter to the window's table. Nobody knows beforehand
// where the hard ones are, so a unit that takes long stops, and cuts the rest into new ranges.
struct RangeUnit {
  struct Result {
    std::vector<CountVector> found;
    std::vector<CountRange> rest;
    Work work = 0;

    void fields(auto&& field) {
      field("found", found);
      field("rest", rest);
      field("work", work);
    }
  };

  Window window;
  OracleChoice oracle;
  CountRange range;

  Result run(const Workbench& bench) const;
  Result search(const Census& census, Meter& meter) const;

  void fields(auto&& field) {
    field("window", window);
    field("oracle", oracle);
    field("range", range);
  }
};

// Asks again for the tour of a count vector that the combination chose: the tables keep no tours.
struct TourUnit {
  struct Result {
    Routes tour;
    Work work = 0;

    void fields(auto&& field) {
      field("tour", tour);
      field("work", work);
    }
  };

  Window window;
  OracleChoice oracle;
  CountVector vector;

  Result run(const Workbench& bench) const;

  void fields(auto&& field) {
    field("window", window);
    field("oracle", oracle);
    field("vector", vector);
  }
};

}  // namespace minlat
