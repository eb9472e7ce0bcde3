#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/core/work.hpp"
#include "engine/routing/bounds/certificate.hpp"

namespace minlat {

// Which method rises fastest depends on the instance and on the time, so the methods race. Work goes to the
// one that promises the most for it, and a small share to the others, which may overtake it later.
class BoundRace {
 public:
  bool has_entrants() const { return !entrants_.empty(); }
  bool has_started() const { return has_entrants() && entrants_.front().rounds > 0; }
  // The favourite comes first. `first_work` is about what the method costs before it is of any use.
  void enter(BoundMethod method, Work first_work);
  // Notes a method's own bound and its total work after a round. One that is finished has no next work.
  void record(BoundMethod method, double bound, Work work, std::optional<Work> next_work);
  void retire(BoundMethod method) { std::ranges::find(entrants_, method, &Entrant::method)->finished = true; }
  void set_objective(double objective) { objective_ = objective; }

  // Whose round is next, unless all have finished.
  std::optional<BoundMethod> next() const;
  Work next_work() const;
  Work work_of(BoundMethod method) const;
  // Whether doubling the work would still raise the bound by a good deal more than it would better the
  // routes, and a few doublings would take it past `to_beat`.
  bool is_rising_fast(double to_beat = 0) const;

  void fields(auto&& field) {
    field("entrants", entrants_);
    field("objective", objective_);
  }

 private:
  struct Entrant {
    BoundMethod method = BoundMethod::none;
    std::vector<Work> works;     // after some of its rounds, rising
    std::vector<double> bounds;  // at those times
    int rounds = 0;
    Work next_work = 0;
    bool finished = false;

    Work work() const { return works.empty() ? 0 : works.back(); }
    double bound() const { return bounds.empty() ? 0 : bounds.back(); }
    // What the second half of its work has gained. The same work again is expected to gain no more.
    double gain() const;

    void fields(auto&& field) {
      field("method", method);
      field("works", works);
      field("bounds", bounds);
      field("rounds", rounds);
      field("next_work", next_work);
      field("finished", finished);
    }
  };

  double best_bound() const;
  const Entrant* leader() const;
  const Entrant* next_entrant() const;

  std::vector<Entrant> entrants_;
  double objective_ = 0;
};

}  // namespace minlat
