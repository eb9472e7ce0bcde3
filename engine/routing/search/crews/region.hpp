#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/routing/search/crews/cell.hpp"

// A region is a small problem with a dense matrix, made from some shifts of a cell. Its nodes are pieces:
// single stops, and the runs of stops between them, which move as a whole.
namespace minlat::crews {

// A set of a region's shifts, one bit each.
using ShiftSet = std::uint64_t;
inline constexpr int most_region_shifts = 64;

// This says which stops of a cell are to move on their own.
struct Focus {
  std::vector<int> shifts;
  std::vector<std::vector<char>> is_free;  // by place in each of those shifts
  std::vector<int> unserved;               // places in the cell's list
  double time_factor = 0;                  // the travel that a unit of time between two visits counts for
};

// These prices are no part of the objective. They steer the search to plans that leave out less.
struct Incentives {
  double shortfall_price = 0;  // for each unit of weight of a required stop that is left out
  double time_price = 0;       // for each unit of time that a shift takes
  // If limits are cheap to break, a stop must be kept from crews that could not even serve it alone.
  bool screens_stops = false;
  double least_weight = 0;  // that a stop without any counts for, since it must still be served
};

// All that the search needs to know of a piece. Times refer to the completion of its last stop.
struct Piece {
  double weight = 0;  // with the latency weight
  double ready = 0;   // the earliest completion
  double due = no_limit;
  double demand = 0;
  double penalty = no_limit;  // for leaving it out
  ShiftSet allowed = ~ShiftSet{0};
  int stops = 0;
  bool is_required = true;
};

// The pieces come first, and then one node for each shift, which is its start in a row of the matrix and its
// end in a column.
class Region {
 public:
  Region(const Instance& instance, const Cell& cell, const Focus& focus, const Incentives& incentives);

  int pieces() const { return pieces_; }
  int shifts() const { return static_cast<int>(shifts_.size()); }
  int size() const { return pieces_ + shifts(); }
  const Piece& piece(int node) const { return nodes_[node]; }
  const Terms& terms(int shift) const { return terms_[shift]; }

  // The time from completing one node to completing another, without waiting.
  double leg(int from, int to) const { return outward_[from * size() + to]; }
  const double* legs_from(int from) const { return &outward_[from * size()]; }
  const double* legs_to(int to) const { return &inward_[to * size()]; }
  // The pieces that are nearest to a node, nearest first.
  std::span<const int> near(int node) const {
    return std::span(near_).subspan(node * near_count_, near_count_);
  }

  bool has_waits() const { return has_waits_; }
  bool has_time_limits() const { return has_time_limits_; }

  // The starts among which the search must choose for a shift. If it does not return, the nearest will do.
  std::span<const Node> start_choices(int shift) const;
  Node start(int shift) const { return shifts_[shift].start; }
  void set_start(int shift, Node start);

  // A layout has the pieces of each shift in order. Pieces that it lacks are left out.
  struct Layout {
    std::vector<std::vector<int>> sequences;
    std::vector<Node> starts;
  };
  const Layout& given() const { return given_; }
  // `cell` is the one that the region was made from.
  void write(const Layout& layout, Cell& cell) const;

 private:
  struct Run {
    int first = 0, end = 0;  // in `stops_`
    double duration = 0;     // from the arrival to the completion, without waiting
    double moment = 0;       // when it is complete at present
  };

  void cut(const Shift& shift, std::span<const char> is_free);
  void add_piece(std::span<const Node> stops, double arrival);
  ShiftSet shifts_with(Skill skill);
  ShiftSet shifts_that_reach(Node stop) const;
  void set_leg(int from, int to, double time);
  void measure_pieces();
  void list_near_pieces();
  Node nearest_start(const Shift& shift, Node stop) const;
  Node entry(int node) const { return stops_[runs_[node].first]; }
  Node exit(int node) const { return stops_[runs_[node].end - 1]; }

  const Instance& instance_;
  const Focus& focus_;
  Incentives incentives_;
  std::vector<Shift> shifts_;  // without their stops
  std::vector<Terms> terms_;
  Route stops_;
  Route other_unserved_;
  std::vector<Run> runs_;
  std::vector<Piece> nodes_;
  std::vector<std::pair<Skill, ShiftSet>> shifts_by_skill_;
  Layout given_;
  int pieces_ = 0;
  std::vector<double> outward_, inward_;
  int near_count_ = 0;
  std::vector<int> near_;
  bool has_waits_ = false;
  bool has_time_limits_ = false;
};

}  // namespace minlat::crews
