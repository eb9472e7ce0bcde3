#pragma once

#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/finding.hpp"
#include "engine/routing/bounds/ng_route/prover.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// Runs a method that needs nothing but the instance.
struct DirectBoundUnit {
  using Result = bounds::Finding;

  BoundMethod method = BoundMethod::none;

  Result run(const WorkerContext& whole) const;
  void fields(auto&& field) { field("method", method); }
};

// Raises the bound of one branch.
struct NgRouteUnit {
  using Result = bounds::ng_route::Advance;

  bounds::ng_route::Task task;

  Result run(const WorkerContext& context) const;
  void fields(auto&& field) { field("task", task); }
};

}  // namespace minlat
