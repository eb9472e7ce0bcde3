#pragma once

#include "engine/bounds/certificate.hpp"
#include "engine/bounds/finding.hpp"
#include "engine/bounds/walks/prover.hpp"
#include "partition/workbench.hpp"

namespace minlat {

// Runs a method that needs nothing but the instance.
struct DirectBoundUnit {
  using Result = bounds::Finding;

  BoundMethod method = BoundMethod::none;

  Result run(const Workbench& bench) const;
  void fields(auto&& field) { field("method", method); }
};

// Raises the bound of one branch.
struct WalkBoundUnit {
  using Result = bounds::walks::Advance;

  bounds::walks::Task task;

  Result run(const Workbench& bench) const;
  void fields(auto&& field) { field("task", task); }
};

}  // namespace minlat
