#pragma once

#include <span>
#include <vector>

#include "engine/core/random.hpp"
#include "engine/routing/search/crews/cell_task.hpp"

namespace minlat::crews {

// Routes stay whole, or get as many bands as it takes to have one for each cell, or enough for compact cells.
enum class Banding : std::uint8_t { none, sparing, compact };

// A division cuts a plan into cells that can be searched at the same time: groups of routes that lie close
// together, or of their bands if they are too few. Whatever keeps the limits of each cell keeps those of the
// plan, since no band may end later than it did or take more than its share of the spare capacity.
class Division {
 public:
  // Up to `count` cells.
  Division(const Instance& instance, const Routes& routes, int count, Random& random,
           Banding banding = Banding::compact);

  static bool cuts_routes(const Instance& instance, int count);

  std::span<const Cell> cells() const { return cells_; }
  // Replaces cells by their results, which may be missing. The bands of a route change each other's costs,
  // and all of them may try to even out the same two routes. So a result that others would spoil is turned
  // down.
  void take_in(std::span<std::optional<CellTask::Result>> results);
  // The plan that the cells make up now.
  Routes routes() const;

 private:
  // Where a part of a route went.
  struct Part {
    int cell = 0, stint = 0;
    Shift shift{};
  };

  // A stint that has yet to find its cell.
  struct LoosePiece {
    Stint stint;
    int route = 0, band = 0;
    Node marker = origin;  // a place that stands for it
    std::pair<double, std::uint64_t> rank{};
  };

  void cut_into_bands(int stint, int bands, double offset, std::vector<LoosePiece>& pieces);
  void add_piece(int route, Stint stint, std::vector<LoosePiece>& pieces);
  void halve(std::span<LoosePiece> pieces, std::span<Node> unserved, int count, Random& random);
  double interference(int cell, std::span<const Shift> shifts) const;
  void send_to_skilled_crews(Random& random);
  void note_longest();

  const Instance& instance_;
  int drawn_places_ = 1;  // for each halving
  Cell whole_;
  std::vector<std::vector<Part>> parts_;  // by stint
  std::vector<Cell> cells_;
  std::vector<std::vector<int>> routes_in_;  // by cell: the routes that have bands there, each once
};

}  // namespace minlat::crews
