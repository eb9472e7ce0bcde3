#pragma once

#include <cstdint>
#include <span>

#include "engine/core/cancel.hpp"
#include "engine/core/random.hpp"
#include "engine/core/work.hpp"
#include "engine/routing/bounds/time_indexed/legs.hpp"
#include "engine/routing/bounds/time_indexed/proof.hpp"

namespace minlat::bounds::time_indexed {

// A flow is a sample of routes, merged wherever they are in the same state at the same tick. Its paths also
// join the start of one route to the end of another. The shares along a path multiply to its weight.
struct Flow {
  struct Arc {
    int head = 0;  // a later vertex
    float share = 0;
  };

  // Routes start at one of the first vertices, and end at the last.
  std::vector<int> crews;      // by those first vertices, how many start there
  std::vector<Node> stop;      // by vertex, what it visits; the origin for nothing
  std::vector<int> first_arc;  // by vertex, and one more
  std::vector<Arc> arcs;

  int vertices() const { return static_cast<int>(stop.size()); }
  std::span<const Arc> arcs_of(int vertex) const {
    return {arcs.data() + first_arc[vertex], arcs.data() + first_arc[vertex + 1]};
  }
};

// A proof is evaluated on a grid that is so much finer than the ascent's, with legs rounded down.
inline constexpr double proof_refinement = 4;
// The ascent adds this to a leg's ticks before it rounds down. On average it then loses as much as the proof.
inline constexpr double soft_rounding = (1 - 1 / proof_refinement) / 2;

// This is the time-expanded network of a proof for one team, with the cost from each state and tick to the
// end of a route. Above temperature 0 it proves nothing: every minimum is then a soft one, -T log sum
// exp(-cost / T), which is smooth in the multipliers.
class Network {
 public:
  // No leg between two stops that have multipliers may be shorter than the tick. Above temperature 0 the
  // windows are longer, but end by `horizon`.
  Network(const Legs& legs, const TeamLegs& team, const Proof& proof, double temperature = 0,
          double horizon = 0);

  // The cells of the table that `solve` fills, and the arcs between states.
  double size() const { return static_cast<double>(cells_) + 2 * memory_arcs_; }
  // About what the checker needs for this proof.
  Work checking_work() const;

  // Returns the team's part of the Lagrangian dual: the least reduced cost of all its routes.
  double solve(const Cancel& cancel);
  // After `solve` at temperature 0: the size of the terms of that part, which bounds its rounding errors.
  double magnitude() const;
  // After `solve` above temperature 0: draws so many routes for each crew, with probabilities proportional to
  // exp(-cost / T).
  Flow sample(double routes, Random& random, const Cancel& cancel);

  Work work() const;

 private:
  class Sampler;

  struct Arc {
    int head = 0;  // a state
    int ticks = 0;
  };
  // A state is a visit to a stop with an ng-memory, or the departure from it. Most legs neither depend on the
  // memory nor pass any on. They leave from the departure, once for all visits.
  struct State {
    Node stop = origin;
    unsigned memory = 0;    // a bit for each member of the stop's ng-set
    std::vector<Arc> arcs;  // of a visit: to the departure, and the legs that involve memory
  };
  // A row is a state's cells in the table, for the ticks from `first` on. A crew that is early waits for the
  // first cell, and one that is late finds an infinite cell after the last.
  struct Row {
    int offset = 0;
    int first = 0;
    int size = 0;
    Node stop = origin;

    int cell(int tick) const { return offset + std::min(std::max(tick - first, 0), size); }
    int last() const { return first + size - 1; }
    bool covers(int tick) const { return first <= tick && tick <= last(); }
    // The row as seen from the tail of an arc.
    Row before(int ticks) const { return {offset, first - ticks, size, stop}; }
  };

  // The visit without memory has the number of its stop.
  int departure(Node stop) const { return legs_.nodes() + stop; }
  int ticks_of(double time) const { return static_cast<int>(std::min(most_ticks, time * per_tick_)); }
  int leg_ticks(double duration) const {
    return static_cast<int>(std::min(most_ticks, duration * per_tick_ + rounding_));
  }
  double completion(Node stop, int tick) const;
  double end_cost(Node stop, int tick) const;

  std::vector<Row> first_visits(const Setout& setout) const;
  void add_states();
  void lay_out_rows(double horizon);
  double limit_at(Node stop, int tick, std::span<const Row> candidates) const;
  void list_candidates(Node stop, int low, int high, double limit, std::vector<Row>& candidates);
  void fill(Node stop, int tick, std::span<const Row> candidates);
  double soft_minimum(std::span<const double> costs) const;

  const Legs& legs_;
  const TeamLegs& team_;
  const Proof& proof_;
  double temperature_;
  double per_tick_;
  double rounding_;
  std::vector<Node> priced_;  // the stops with a multiplier that the team can serve
  std::vector<State> states_;
  std::vector<std::vector<int>> visits_;            // by stop, its states
  std::vector<std::vector<bool>> involves_memory_;  // by the two ends of a leg
  std::vector<Row> rows_;                           // by state
  std::int64_t cells_ = 0;
  double memory_arcs_ = 0;
  int ticks_ = 0;
  int block_ = 1;  // so many ticks share a list of candidates

  std::vector<double> table_;
  // By tick: the least cost of any visit that its shortest leg in would begin then or later.
  std::vector<double> least_;
  std::vector<int> kept_;                                       // scratch space of list_candidates
  std::vector<double> costs_;                                   // of the choices at hand
  double scanned_ = 0, compared_ = 0, filled_ = 0, drawn_ = 0;  // steps
};

}  // namespace minlat::bounds::time_indexed
