#include "engine/oracles/exact_oracle.hpp"

#include <limits>
#include <utility>

#include "engine/oracles/reach.hpp"
#include "engine/oracles/tuple_index.hpp"
#include "engine/scheme/time_grid.hpp"

namespace minlat {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr int set_bits = 31;  // in each word of a state

constexpr Work work_per_state = 3e-8;
constexpr Work work_per_step = 2.5e-9;

class ExactOracle : public Oracle {
 public:
  ExactOracle(const SegmentedTsp& problem, Meter& meter)
      : problem_(problem), meter_(meter), reach_(problem, meter), repairmen_(problem.repairmen()) {
    for (const double deadline : problem.deadlines) deadlines_.push_back(with_tolerance(deadline));
    stops_.resize(reach_.size());
    for (int place = 1; place < reach_.size(); ++place) {
      const Node node = reach_.node(place);
      double entry = never;
      for (int from = 0; from < reach_.size(); ++from) {
        if (from != place) entry = std::min(entry, reach_.travel(from, place));
      }
      const double service = problem.instance.service[node];
      stops_[place] = {problem.count_of[node], problem.release(node), service, entry + service};
      least_return_ = std::min(least_return_, reach_.travel(place, 0));
    }
    by_price_ = reach_.nearest(0);
    std::ranges::sort(by_price_, {}, [&](int place) {
      return std::pair(stops_[place].least_time / stops_[place].count, place);
    });
  }

  std::optional<Counts> meet(const Counts& counts) override {
    asked_ = counts;
    served_.assign(counts.size(), 0);
    for (Stop& stop : stops_) stop.served = false;
    set_words_ = reach_.size() / set_bits + 1;
    state_.assign(set_words_ + 1 + (repairmen_ > 1 ? counts.size() : 0), 0);
    failed_ = TupleIndex(static_cast<int>(state_.size()));
    failed_at_.clear();
    routes_.assign(1, {});
    if (!completes(0, 0)) return std::nullopt;
    tour_ = routes_;
    return served_;
  }

  Routes tour() override { return tour_; }

 private:
  struct Stop {
    Count count = 0;
    double release = 0;
    double service = 0;
    double least_time = 0;  // that a visit adds to any tour
    bool served = false;
  };

  int repairmen_left() const { return repairmen_ - static_cast<int>(routes_.size()); }

  // Whether the tour so far, which is at `place` at time `clock`, can be completed. If so, it is.
  bool completes(int place, double clock) {
    const bool can_return = clock + reach_.travel(place, 0) <= deadlines_.back();
    if (can_return && dominates(served_, asked_)) return true;
    if (!has_time_left(clock) || has_failed(place, clock)) return false;
    const double latest = repairmen_left() > 0 ? deadlines_.back() : first_open_deadline();
    for (const int next : reach_.nearest(place)) {
      const Stop& stop = stops_[next];
      const double arrival = clock + reach_.travel(place, next);
      if (arrival > latest) break;
      if (stop.served || (problem_.exactly && served_.back() + stop.count > asked_.back())) continue;
      const double done = std::max(arrival, stop.release) + stop.service;
      if (done > latest || done + reach_.way_home(next) > deadlines_.back()) continue;
      toggle(next, done);
      routes_.back().push_back(reach_.node(next));
      if (completes(next, done)) return true;
      routes_.back().pop_back();
      toggle(next, done);
    }
    if (place == 0 || !can_return || repairmen_left() == 0) return false;
    routes_.emplace_back();
    if (completes(0, 0)) return true;
    routes_.pop_back();
    return false;
  }

  // Serves a stop at time `done`, or takes that back.
  void toggle(int place, double done) {
    Stop& stop = stops_[place];
    stop.served = !stop.served;
    state_[place / set_bits] ^= 1 << (place % set_bits);
    for (int segment = problem_.segments() - 1; segment >= 0 && done <= deadlines_[segment]; --segment) {
      served_[segment] += stop.served ? stop.count : -stop.count;
    }
  }

  double first_open_deadline() const {
    int segment = 0;
    while (segment + 1 < problem_.segments() && served_[segment] >= asked_[segment]) ++segment;
    return deadlines_[segment];
  }

  // The bound: the missing counts must fit in the time that is left, even if each stop took only
  // its least time and could be served in part.
  bool has_time_left(double clock) {
    meter_.spend(work_per_step * (reach_.size() + problem_.segments()));
    auto next = by_price_.begin();
    Count taken = 0;
    double time = 0;
    for (int segment = 0; segment < problem_.segments(); ++segment) {
      const Count missing = asked_[segment] - served_[segment];
      if (missing <= 0) continue;
      if (missing <= taken) std::tie(next, taken, time) = std::tuple(by_price_.begin(), 0, 0.0);
      for (;; ++next) {
        if (next == by_price_.end()) return false;
        const Stop& stop = stops_[*next];
        if (stop.served) continue;
        if (taken + stop.count >= missing) break;
        taken += stop.count;
        time += stop.least_time;
      }
      double needed = time + stops_[*next].least_time * (missing - taken) / stops_[*next].count;
      if (segment + 1 == problem_.segments()) needed += least_return_;
      const double deadline = deadlines_[segment];
      if (repairmen_left() == 0 && clock > deadline) return false;
      if (needed > std::max(deadline - clock, 0.0) + repairmen_left() * deadline) return false;
    }
    return true;
  }

  // Whether the search has been in this state no later than `clock`. Notes that it is now.
  bool has_failed(int place, double clock) {
    meter_.spend(work_per_state);
    state_[set_words_] = repairmen_left() * reach_.size() + place;
    // For one repairman, the set of stops tells what is served by each deadline that still matters.
    for (int segment = 0; repairmen_ > 1 && segment < problem_.segments(); ++segment) {
      state_[set_words_ + 1 + segment] = std::min(served_[segment], asked_[segment]);
    }
    const int number = failed_.add(state_);
    if (number == std::ssize(failed_at_)) {
      failed_at_.push_back(never);
      meter_.require_memory(reach_.bytes() + failed_.bytes() + 2 * sizeof(double) * failed_at_.size());
    }
    if (failed_at_[number] <= clock) return true;
    failed_at_[number] = clock;
    return false;
  }

  const SegmentedTsp& problem_;
  Meter& meter_;
  Reach reach_;
  int repairmen_;
  std::vector<double> deadlines_;
  std::vector<Stop> stops_;    // by place
  std::vector<int> by_price_;  // least time for each count first
  double least_return_ = never;

  Counts asked_;
  Counts served_;  // by each deadline
  Routes routes_;
  int set_words_ = 0;
  std::vector<std::int32_t> state_;  // the served set, where the tour is, and a fleet's counts
  TupleIndex failed_;
  std::vector<double> failed_at_;
  Routes tour_;
};

}  // namespace

std::unique_ptr<Oracle> exact_oracle(const SegmentedTsp& problem, Meter& meter) {
  return std::make_unique<ExactOracle>(problem, meter);
}

}  // namespace minlat
