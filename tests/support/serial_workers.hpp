#pragma once

#include "partition/workers.hpp"

namespace minlat::testing {

// Runs units one after another on the calling thread.
class SerialWorkers : public Workers {
 public:
  explicit SerialWorkers(Subject subject) : bench_(subject, cancel) {}

  const Workbench& bench() const override { return bench_; }
  int count() const override { return 1; }

  Cancel cancel;

 private:
  std::vector<std::any> run_round(const Round& round) override {
    std::vector<std::any> results;
    results.reserve(round.units.size());
    for (const std::any& unit : round.units) results.push_back(round.run_one(unit, bench_));
    return results;
  }

  Workbench bench_;
};

}  // namespace minlat::testing
