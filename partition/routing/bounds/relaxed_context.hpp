#pragma once

#include <optional>

#include "engine/routing/bounds/crews/relaxation.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// Most bounds need a plain instance. Each process relaxes an instance for crews on first use, and gives the
// result a context of its own. A plain instance stands for itself.
class RelaxedContext {
 public:
  RelaxedContext(const Instance& instance, const Cancel& cancel) {
    if (single_depot_features.cover(instance)) return;
    relaxation_.emplace(instance, reach_.emplace(instance, cancel));
    context_.emplace(relaxation_->plain(), cancel);
  }

  // These two are absent for a plain instance.
  const std::optional<bounds::Reach>& reach() const { return reach_; }
  const std::optional<bounds::Relaxation>& relaxation() const { return relaxation_; }

  static const WorkerContext& of(const WorkerContext& context) {
    const std::optional<WorkerContext>& own = context.derived<RelaxedContext>().context_;
    return own ? *own : context;
  }

 private:
  std::optional<bounds::Reach> reach_;
  std::optional<bounds::Relaxation> relaxation_;
  std::optional<WorkerContext> context_;
};

// This unit is a task of a bound, run on the plain instance.
template <class Task>
struct RelaxedUnit {
  using Result = Task::Result;

  Task task;

  Result run(const WorkerContext& context) const { return RelaxedContext::of(context).run(task); }
  void fields(auto&& field) { field("task", task); }
};

}  // namespace minlat
