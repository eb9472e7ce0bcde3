#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "engine/routing/search/moves/exchange.hpp"

// These vector kernels list and price the sequential 3-opt moves that start with one cut. A chain is the cuts
// of such a move, in the order in which the search finds them.
namespace minlat::search {

// A third cut starts at one of this many candidates of the second cut's end.
inline constexpr int third_candidates = 8;

// An open chain has two cuts, and a third may extend it.
struct OpenChain {
  Cut second;
  float link;   // the new leg from the first cut
  float reach;  // the next new leg must be shorter than this
  const Candidates* next;
};

// A chain of three cuts, packed to fit a vector lane.
struct Chain {
  static constexpr int forwards_bit = third_candidates;
  static constexpr int branch_shift = 4;
  static constexpr int position_shift = 9;

  std::int32_t code;

  int candidate() const { return code & (third_candidates - 1); }
  int branch() const { return (code & ((1 << position_shift) - 1)) >> branch_shift; }
  Cut third() const {
    const int from = code >> position_shift;
    return {from, from - 1 + 2 * static_cast<int>((code & forwards_bit) != 0)};
  }
};

inline constexpr int most_branches = 2 * Candidates::most;
using ChainCodes = std::array<std::int32_t, (most_branches + 1) * 2 * third_candidates>;

// Lists the third cuts that close each of the open chains in `branches` to a tour, in rising order of branch,
// direction and candidate, and returns how many there are. A second cut that points against the first leaves
// one way to do so from each candidate. One that points the same way detaches a subtour, which the third cut
// must open, in either direction.
int list_chains(const Tour& tour, Cut first, std::span<const OpenChain> branches, ChainCodes& codes);

// Chains of three cuts with the same first cut, laid out in columns so that a
// kernel prices them without a branch. Filling the columns by plain loads is quicker than gathering.
struct ExchangeBatch {
  // An odd number of cache lines, so that the columns do not compete for one cache set.
  static constexpr int capacity = 23 * 16;
  template <class T>
  using Column = std::array<T, capacity>;

  struct Cuts {
    alignas(64) Column<double> time, cost, waiting;
    alignas(64) Column<float> length;
    alignas(64) Column<float> link;  // the new leg from this cut to the next
    alignas(64) Column<std::int32_t> leg, direction;
    // These are set only for an asymmetric tour: its reversal sums at both ends of the cut.
    alignas(64) Column<double> reversal_time_before, reversal_time_after, reversal_cost_before,
        reversal_cost_after;

    void set_reversal(int row, const Tour& tour) {
      const int at = leg[row];
      reversal_time_before[row] = tour.reversal_time(at - 1);
      reversal_cost_before[row] = tour.reversal_cost(at - 1);
      reversal_time_after[row] = tour.reversal_time(at);
      reversal_cost_after[row] = tour.reversal_cost(at);
    }

    void set(int row, const Tour& tour, Cut cut, float next_link) {
      const int at = cut.leg();
      time[row] = tour.time_at(at);
      cost[row] = tour.cost_up_to(at);
      waiting[row] = tour.waiting_at(at);
      length[row] = tour.leg(at);
      link[row] = next_link;
      leg[row] = at;
      direction[row] = cut.to - cut.from;
    }
  };

  void fill(const Tour& tour, Cut first, std::span<const OpenChain> branches,
            std::span<const std::int32_t> chains) {
    size = static_cast<int>(chains.size());
    const float* closing = tour.problem().distances_from(tour.node_at(first.from));
    for (int row = 0; row < std::ssize(chains); ++row) {
      const Chain chain{chains[row]};
      const OpenChain& branch = branches[chain.branch()];
      first_link[row] = branch.link;
      second.set(row, tour, branch.second, branch.next->distance[chain.candidate()]);
      third.set(row, tour, chain.third(), closing[tour.node_at(chain.third().to)]);
    }
    if (tour.problem().symmetric()) return;
    for (int row = 0; row < std::ssize(chains); ++row) {
      const int last = tour.node_at(Chain{chains[row]}.third().to);
      third.link[row] = std::min(third.link[row], tour.problem().distance(last, tour.node_at(first.from)));
      second.set_reversal(row, tour);
      third.set_reversal(row, tour);
    }
  }

  int size = 0;
  alignas(64) Column<float> first_link{};
  Cuts second{}, third{};
  alignas(64) Column<double> change{};
};

// Writes each row's change of cost, or infinity if its third cut is a tie. Returns the least. In an
// asymmetric tour each new leg counts in its shorter direction, so these are lower bounds.
double price_batch(const Tour& tour, Cut first, ExchangeBatch& batch);

}  // namespace minlat::search
