#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/routing/model/obstacles.hpp"
#include "engine/routing/model/summary.hpp"
#include "engine/routing/search/crews/cell.hpp"

// A region is a small problem with a dense matrix, made from some stints of a cell. Its nodes are pieces:
// single stops, and the runs of stops between them, which move as a whole.
namespace minlat::crews {

// A set of a region's stints, one bit each.
using StintSet = std::uint64_t;
inline constexpr int most_region_stints = 64;

// This says which legs of a cell may change.
struct Focus {
  std::vector<int> stints;
  std::vector<std::vector<char>> is_cut;  // in each of those stints, by the place that the leg leads to
  std::vector<int> unserved;              // places in the cell's list
  double time_factor = 0;                 // the travel that a unit of time between two visits counts for
};

// These prices are no part of the objective. They steer the search to plans that leave out less.
struct Incentives {
  double shortfall_price = 0;  // for each unit of weight of a required stop that is left out
  double time_price = 0;       // for each unit of time that a stint takes
  double least_weight = 0;     // that such a stop counts for
  // If limits are cheap to break, these keep a stop from crews that could not even serve it alone.
  const Obstacles* obstacles = nullptr;
  bool counts_waiting = true;  // if not, a stint costs only the time that it spends on travel and service
};

// All that the search needs to know of a piece. Its weight includes the latency weight.
struct Piece : Summary {
  double penalty = no_limit;  // for leaving it out
  StintSet allowed = ~StintSet{0};
  double surcharge = 0;  // what its stops wait longer among themselves because it is turned
  int id = 0;            // its node, or else that of the piece that it is the turned version of
  int turned = 0;        // the node of the same stops backwards, or its own if they keep their direction
  int stops = 0;
  bool is_required = true;
};

// The pieces come first, then the start of each stint, the end of each, and the turned versions of pieces.
class Region {
 public:
  Region(const Instance& instance, const Cell& cell, const Focus& focus, const Incentives& incentives);

  // The work of making it, and of finding its focus.
  double nanoseconds() const { return nanoseconds_; }
  int pieces() const { return pieces_; }
  int stints() const { return static_cast<int>(stints_.size()); }
  int size() const { return static_cast<int>(nodes_.size()); }
  int start_node(int stint) const { return pieces_ + stint; }
  int end_node(int stint) const { return pieces_ + stints() + stint; }
  const Piece& piece(int node) const { return nodes_[node]; }
  const Terms& terms(int stint) const { return terms_[stint]; }

  // The matrix holds travel times alone.
  const double* legs_from(int from) const { return &outward_[from * size()]; }
  const double* legs_to(int to) const { return &(is_symmetric() ? outward_ : inward_)[to * size()]; }
  // The time from completing one node to completing another, without waiting.
  double step(int from, int to) const { return legs_from(from)[to] + nodes_[to].duration(); }
  // The pieces that are nearest to a piece or a start, nearest first.
  std::span<const int> near(int node) const {
    return std::span(near_).subspan(nodes_[node].id * near_count_, near_count_);
  }

  void set_penalty(int piece, double penalty) { nodes_[piece].penalty = penalty; }
  Node entry(int piece) const { return stops_[runs_[piece].first]; }

  // Whether waiting for a release can add to the cost.
  bool has_waits() const { return has_waits_; }
  double costly_ready(const Piece& piece) const { return has_waits_ ? piece.ready : -no_limit; }
  bool has_time_limits() const { return has_time_limits_; }

  // The starts among which the search must choose for a stint. If it does not return, the nearest will do.
  std::span<const Node> start_choices(int stint) const;
  Node start(int stint) const { return stints_[stint].start; }
  void set_start(int stint, Node start);

  // A layout has the pieces of each stint in order. Pieces that it lacks are left out.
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
    double moment = 0;       // when it is complete at present
  };

  void cut(const Stint& stint, std::span<const char> is_cut);
  double penalty_of(Node stop) const;
  void add_piece(std::span<const Node> stops, double arrival);
  void add_turned(int piece);
  StintSet stints_with(Skill skill);
  StintSet stints_that_reach(Node stop) const;
  void set_leg(int from, int to, double time);
  void measure_pieces();
  double gap(int from, int to) const;
  void measure_from(int node, std::span<double> apart) const;
  void list_near_pieces();
  Node nearest_start(const Stint& stint, Node stop) const;
  bool is_symmetric() const { return inward_.empty(); }
  Node exit(int node) const { return stops_[runs_[node].end - 1]; }

  const Instance& instance_;
  const Focus& focus_;
  Incentives incentives_;
  std::vector<Stint> stints_;  // without their stops
  std::vector<Terms> terms_;
  Route stops_;
  Route other_unserved_;
  std::vector<Run> runs_;     // by node
  std::vector<int> movable_;  // the nodes that have stops
  std::vector<Piece> nodes_;
  std::vector<std::pair<Skill, StintSet>> stints_by_skill_;
  Layout given_;
  int pieces_ = 0;
  std::vector<double> outward_, inward_;
  int near_count_ = 0;
  std::vector<int> near_;
  double nanoseconds_ = 0;
  bool has_waits_ = false;
  bool has_time_limits_ = false;
};

}  // namespace minlat::crews
