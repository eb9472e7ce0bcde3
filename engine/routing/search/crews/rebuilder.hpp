#pragma once

#include <vector>

#include "engine/routing/search/crews/insertion_kernel.hpp"
#include "engine/routing/search/crews/temperature.hpp"

// Ruin and recreate removes a few strings of pieces that lie close together, and inserts each piece again
// where it costs least, or leaves it out. The strings and the blinks are those of SISR, by Christiaens and
// Vanden Berghe.
namespace minlat::crews {

struct Insertion {
  double cost = no_limit;
  int slot = Tracks::left_out;
  int node = 0;  // the piece, or its turned version
};

// This says how much to remove, and where. Larger ruins than these are seldom rebuilt well, and smaller ones
// do no more than a splice.
struct Ruin {
  int most_pieces = 12;
  int longest_string = 6;
  std::vector<int> urgent{};  // a good share of the ruins lie at these pieces
};

class Rebuilder {
 public:
  Rebuilder(Tracks& tracks, Random& random);

  // One attempt, which is undone unless it is accepted.
  void attempt(const Ruin& ruin, const Temperature& temperature);
  // Inserts each piece that is left out, if that pays.
  void insert_left_out();
  // The cheapest place and direction for `piece` on the tracks `among`, if cheaper than `best`. With the
  // chance `blink` it is the second cheapest.
  Insertion cheapest_insertion(int piece, StintSet among, Insertion best, double blink);

 private:
  struct Taken {
    double key = 0;  // for the order of insertion
    int piece = 0;
    int slot = 0;  // that it had

    auto operator<=>(const Taken&) const = default;
  };

  Insertion cheapest_gap(int piece, StintSet among, Insertion best, double blink);
  int choose_seed(const Ruin& ruin);
  void choose_strings(const Ruin& ruin, int seed);
  void choose_string(int piece, int length, int most_stops);
  void take(int piece);
  void order_taken();
  void remove_taken();
  StintSet tracks_near(int piece) const;
  void save(int track);
  void undo();

  Tracks& tracks_;
  const Region& region_;
  Random& random_;
  StintSet all_;
  std::vector<Taken> taken_;
  std::vector<char> is_taken_;
  StintSet touched_ = 0;
  double touched_cost_ = 0;  // before the attempt
  std::vector<std::vector<int>> saved_;
  std::vector<int> kept_;
  std::vector<Gaps> gaps_;
  std::vector<double> costs_;  // by slot
};

}  // namespace minlat::crews
