#pragma once

#include <cstdint>
#include <vector>

#include "engine/routing/model/neighbours.hpp"
#include "engine/routing/search/crews/anneal.hpp"

namespace minlat::crews {

// The few nearest nodes of each, which say what routes lie around a change.
struct Surroundings : Neighbours {
  Surroundings(const Instance& instance, const Cancel& cancel);
};

// How often annealing ended beyond each kind of limit.
struct Breaches {
  int runs = 0, overloaded = 0, late = 0;

  void count(const Annealed& annealed) {
    ++runs;
    overloaded += annealed.was_overloaded ? 1 : 0;
    late += annealed.was_late ? 1 : 0;
  }

  void fields(auto&& field) {
    field("runs", runs);
    field("overloaded", overloaded);
    field("late", late);
  }
};

// This task breeds children until its work is done. Each is a crossover or a mutation of parents, annealed
// around the places that changed.
struct BreedingTask {
  struct Result {
    std::vector<Solution> children;
    Breaches breaches;
    Work work = 0;

    void fields(auto&& field) {
      field("children", children);
      field("breaches", breaches);
      field("work", work);
    }
  };

  std::vector<Routes> parents;
  Cooling cooling;  // with the work for all children
  std::uint64_t seed = 0;

  Result run(const Instance& instance, const Obstacles& obstacles, const Surroundings& surroundings,
             const Cancel& cancel) const;

  void fields(auto&& field) {
    field("parents", parents);
    field("cooling", cooling);
    field("seed", seed);
  }
};

}  // namespace minlat::crews
