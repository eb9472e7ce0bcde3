#pragma once

#include <vector>

#include "engine/core/work.hpp"
#include "engine/routing/model/obstacles.hpp"
#include "engine/routing/model/solution.hpp"

// Fitting looks for a plan that serves every required stop, however long they wait. It keeps every limit, and
// ruins and recreates for short routes. Leaving a stop out costs more the longer it has been absent, so the
// hard ones push out the easy ones, as in the fleet minimisation of SISR by Christiaens and Vanden Berghe.
namespace minlat::crews {

// An attempt is one line of that search.
struct Attempt {
  Routes routes;
  std::vector<float> absences;  // by node

  void fields(auto&& field) {
    field("routes", routes);
    field("absences", absences);
  }
};

struct FittingTask {
  struct Result {
    Attempt attempt;
    Routes fullest;
    int missing = 0;  // from that
    Work work = 0;

    void fields(auto&& field) {
      field("attempt", attempt);
      field("fullest", fullest);
      field("missing", missing);
      field("work", work);
    }
  };

  Attempt attempt;
  Work work = 0;
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Obstacles& obstacles, const Cancel& cancel) const;

  void fields(auto&& field) {
    field("attempt", attempt);
    field("work", work);
    field("seed", seed);
  }
};

// The missing stops are the required ones that a plan leaves out although nothing rules them out.
int count_missing(const Instance& instance, const Obstacles& obstacles, const Solution& plan);

}  // namespace minlat::crews
