#pragma once

#include <algorithm>
#include <any>
#include <utility>
#include <vector>

#include "engine/core/batch.hpp"
#include "engine/core/field_kinds.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// A unit of work: a record whose `run` gives a result that depends on its fields and the problem alone.
template <class U>
concept Unit = Record<U> && Record<typename U::Result>;

template <Unit U>
std::any run_unit(const std::any& unit, const WorkerContext& context) {
  const U& typed = std::any_cast<const U&>(unit);
  for_each_parcel(const_cast<U&>(typed), [](const AnyParcel& parcel) { parcel.keeper->prefetch(); });
  return context.run(typed);
}

// A notice gives a table to the context of a process.
template <Record Table>
struct Notice {
  using Result = Nothing;

  std::shared_ptr<Table> table = std::make_shared<Table>();

  Result run(const WorkerContext& context) const {
    context.keep<Table>([&] { return table; });
    return {};
  }
  void fields(auto&& field) { field("table", *table); }
};

// A round holds units of one type, with that type erased.
struct Round {
  std::vector<std::any> units;
  std::any (*run_one)(const std::any& unit, const WorkerContext& context);
  std::vector<std::optional<int>> homes{};  // by unit: the rank that keeps its first parcel
  std::vector<std::any> results{};          // by unit. That of a unit that did not finish is empty

  int size() const { return static_cast<int>(units.size()); }
  void run(int unit, const WorkerContext& context) { results[unit] = run_one(units[unit], context); }
};

// An executor runs units: on one thread, or on every thread of every rank. One with several workers can also
// run the rounds of a side job at the same time.
class Executor {
 public:
  virtual ~Executor() = default;

  // Runs one round and returns its results in unit order. Units start in that order too, so long
  // ones go first. Throws what a unit threw, or else CutShort if a result is missing: a stage
  // changes its state only after this has returned.
  template <Unit U>
  std::vector<typename U::Result> run(std::vector<U> units) {
    Round round{{}, run_unit<U>};
    for (U& unit : units) {
      std::optional<int>& home = round.homes.emplace_back();
      for_each_parcel(unit, [&](const AnyParcel& parcel) { home = home ? home : parcel.keeper->rank(); });
      round.units.emplace_back(std::move(unit));
    }
    round.results.resize(units.size());
    run_round(round);
    return results_of<typename U::Result>(std::move(round.results));
  }

  // Runs each batch of an engine's algorithm as one round. This converts to any RunBatch.
  auto rounds() {
    return [this](auto tasks) { return run(std::move(tasks)); };
  }
  // The same, with each task inside a unit of type U, whose other fields are `more`.
  template <Unit U>
  auto rounds_in(auto... more) {
    return [=, this](auto&& tasks) {
      std::vector<U> units;
      units.reserve(tasks.size());
      for (auto& task : tasks) units.push_back({std::move(task), more...});
      return run(std::move(units));
    };
  }

  // Gives every process the table, for later units to ask for. There is one of each type.
  template <Record Table>
  void share(Table table) {
    const Notice<Table> notice{std::make_shared<Table>(std::move(table))};
    notice.run(context());
    post(notice);
  }

  // The context of the root process.
  virtual const WorkerContext& context() const = 0;
  // Threads over all ranks. No result may depend on it.
  virtual int count() const = 0;

 private:
  friend class SideJob;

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

  virtual void run_round(Round& round) = 0;
  // Has each other process run a notice.
  virtual void post(const std::any& /*notice*/) {}
  // Counts a thread that begins (1) or ceases (-1) to compute between rounds, and so takes up a core.
  virtual void count_caller(int /*change*/) {}
};

}  // namespace minlat
