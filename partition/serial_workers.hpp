#pragma once

#include "partition/workers.hpp"

namespace minlat {

// Runs units one after another on the calling thread, so that a unit can hold a whole stage.
class SerialWorkers : public Workers {
 public:
  SerialWorkers(Subject subject, const Cancel& cancel) : bench_(subject, cancel) {}

  const Workbench& bench() const override { return bench_; }
  int count() const override { return 1; }

 private:
  std::vector<std::any> run_round(const Round& round) override {
    std::vector<std::any> results;
    results.reserve(round.units.size());
    for (const std::any& unit : round.units) results.push_back(round.run_one(unit, bench_));
    return results;
  }

  Workbench bench_;
};

}  // namespace minlat
