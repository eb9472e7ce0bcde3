#pragma once

#include <optional>

#include "cluster/mpi/world.hpp"
#include "io/routing/read_problem.hpp"
#include "partition/solve.hpp"

namespace minlat {

// Prints the table of time, objective, bound and gap on standard error. Its lines thin out as the run goes
// on.
class ProgressTable {
 public:
  void operator()(const Progress& now);

 private:
  bool is_worth_showing(const Progress& now) const;

  std::optional<Moment> shown_;
};

// Gives the computing of travel times its threads, by default all, the stop signals and a line now and then.
ProblemOptions supervised(ProblemOptions options, std::optional<int> threads = std::nullopt,
                          bool quiet = false);
// The same with every rank of `world`.
ProblemOptions supervised(ProblemOptions options, World& world, std::optional<int> threads, bool quiet);

}  // namespace minlat
