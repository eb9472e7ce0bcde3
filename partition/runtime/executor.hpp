#pragma once

#include <algorithm>
#include <any>
#include <concepts>
#include <utility>
#include <vector>

#include "engine/core/batch.hpp"
#include "engine/core/fields.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// A unit of work: its result is a pure function of its fields and the instance.
template <class U>
concept Unit =
    Record<U> && Record<typename U::Result> && requires(const U unit, const WorkerContext& context) {
      { unit.run(context) } -> std::same_as<typename U::Result>;
    };

// A round holds units of one type, with that type erased.
struct Round {
  std::vector<std::any> units;
  std::any (*run_one)(const std::any& unit, const WorkerContext& context);
};

// An executor runs units: on one thread, or on every thread of every rank.
class Executor {
 public:
  virtual ~Executor() = default;

  // Runs one round and returns its results in unit order. Units start in that order too, so long
  // ones go first. Throws what a unit threw, or else CutShort if a result is missing: a stage
  // changes its state only after this has returned.
  template <Unit U>
  std::vector<typename U::Result> run(std::vector<U> units) {
    Round round{{}, [](const std::any& unit, const WorkerContext& context) -> std::any {
                  return std::any_cast<const U&>(unit).run(context);
                }};
    for (U& unit : units) round.units.emplace_back(std::move(unit));
    return results_of<typename U::Result>(run_round(round));
  }

  // The context of the root process.
  virtual const WorkerContext& context() const = 0;
  // Threads over all ranks. No result may depend on it.
  virtual int count() const = 0;

 private:
  template <class Result>
  static std::vector<Result> results_of(std::vector<std::any> delivered) {
    if (!std::ranges::all_of(delivered, &std::any::has_value)) {
      std::vector<std::optional<Result>> finished(delivered.size());
      for (std::size_t unit = 0; unit < delivered.size(); ++unit) {
        if (delivered[unit].has_value()) finished[unit] = std::any_cast<Result>(std::move(delivered[unit]));
      }
      throw CutShort<Result>(std::move(finished));
    }
    std::vector<Result> results;
    results.reserve(delivered.size());
    for (std::any& result : delivered) results.push_back(std::any_cast<Result>(std::move(result)));
    return results;
  }

  // The result of a unit that did not finish is empty.
  virtual std::vector<std::any> run_round(const Round& round) = 0;
};

}  // namespace minlat
