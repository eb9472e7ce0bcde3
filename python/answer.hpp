#pragma once

#include <pybind11/pybind11.h>

#include "io/checkpoint/checkpoint.hpp"
#include "io/output/outputs.hpp"

namespace minlat::python {

// An answer is a problem with its result, and none of the run's tables. Only `visits` needs the GIL.
class Answer {
 public:
  explicit Answer(const AnyCheckpoint& checkpoint);

  // As an output of this name would hold it. An empty name stands for the summary.
  std::string text(const std::string& name) const;
  // Returns any warnings.
  std::vector<std::string> write(const std::string& path) const;
  pybind11::dict visits() const;

 private:
  std::variant<std::pair<Problem, RoutingResult>, std::pair<scheduling::JobProblem, ScheduleResult>> held_;
};

}  // namespace minlat::python
