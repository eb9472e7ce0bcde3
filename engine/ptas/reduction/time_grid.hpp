#pragma once

#include <utility>
#include <vector>

// The reduction is that of René Sitters, "Polynomial time approximation schemes for the traveling repairman
// and other minimum latency problems", whose sections, lemmas and symbols the comments of engine/ptas cite.
// It starts by dividing time into windows, and each window into K segments of growing length.
namespace minlat {

// A stretch of time in which one tour leaves the origin and returns.
struct Window {
  int offset = 0;            // h0
  int number = 1;            // i
  double start = 0;          // t_i
  std::vector<double> ends;  // of its segments: t_i * delta^h for h = 1 to K

  int segments() const { return static_cast<int>(ends.size()); }
  // The time from the start to the end of each segment (l_h).
  std::vector<double> deadlines() const;
  // The same window when every time is multiplied by an oracle's factor.
  Window stretched(double factor) const;

  void fields(auto&& field) {
    field("offset", offset);
    field("window", number);
    field("start", start);
    field("segment_ends", ends);
  }
};

// The geometric division of time of section 2.1.
struct TimeGrid {
  double delta = 2;  // by which each segment ends later than the one before
  int segments = 2;  // in a window (K), and so the number of offsets
  double unit = 1;   // nothing that is charged completes sooner

  Window window(int offset, int number) const;
  // The same with only its first and its last segment's end, which takes no time however large K is.
  Window frame(int offset, int number) const;
  // The windows of every offset in turn, each up to the first that is at least `longest` long.
  std::vector<Window> windows(double longest) const;
  // The offset and the number of each of those.
  std::vector<std::pair<int, int>> window_numbers(double longest) const;
  // The ratio that the scheme guarantees with an exact oracle (rho).
  double guarantee() const;
  // The same for jobs, whose windows are stretched by delta (docs/scheduling.md).
  double guarantee_for_jobs() const { return delta * guarantee(); }
  // Whether a tour can return within its window, which needs delta^K >= 3.
  bool lets_tours_return() const;
  // Whether delta^K leaves room for the times and charges of any instance.
  bool fits_in_numbers() const;
  // Throws UsageError unless delta and K make sense and let tours return.
  void validate() const;

  void fields(auto&& field) {
    field("delta", delta);
    field("segments", segments);
    field("unit", unit);
  }
};

// One of the two guarantees.
using Guarantee = double (TimeGrid::*)() const;

// The least delta that is valid with `segments`, and the delta with the best guarantee.
double least_delta(int segments);
double best_delta(int segments, Guarantee promised = &TimeGrid::guarantee);

}  // namespace minlat
