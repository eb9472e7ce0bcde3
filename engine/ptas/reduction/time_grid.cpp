#include "engine/ptas/reduction/time_grid.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "engine/core/errors.hpp"

namespace minlat {
namespace {

// A window starts at three times the length of the tour before it (Lemma 3).
constexpr double head_start = 3;
constexpr double most_growth = 1e100;

// std::pow does not give the same bits everywhere.
double power(double base, int exponent) {
  double product = 1;
  for (int rest = std::abs(exponent); rest > 0; rest /= 2, base *= base) {
    if (rest % 2 == 1) product *= base;
  }
  return exponent < 0 ? 1 / product : product;
}

// When a segment of a window ends. Segment 0 ends at the window's start.
double end_of_segment(const TimeGrid& times, int offset, int number, int segment) {
  return head_start * times.unit * power(times.delta, (number - 2) * times.segments + offset + segment);
}

}  // namespace

std::vector<double> Window::deadlines() const {
  std::vector<double> lengths = ends;
  for (double& length : lengths) length -= start;
  return lengths;
}

Window Window::stretched(double factor) const {
  Window window = *this;
  window.start *= factor;
  for (double& end : window.ends) end *= factor;
  return window;
}

Window TimeGrid::window(int offset, int number) const {
  Window made{offset, number, end_of_segment(*this, offset, number, 0), {}};
  for (int segment = 1; segment <= segments; ++segment)
    made.ends.push_back(end_of_segment(*this, offset, number, segment));
  return made;
}

Window TimeGrid::frame(int offset, int number) const {
  const auto end = [&](int segment) { return end_of_segment(*this, offset, number, segment); };
  return {offset, number, end(0), {end(1), end(segments)}};
}

std::vector<Window> TimeGrid::windows(double longest) const {
  std::vector<Window> all;
  for (const auto& [offset, number] : window_numbers(longest)) all.push_back(window(offset, number));
  return all;
}

std::vector<std::pair<int, int>> TimeGrid::window_numbers(double longest) const {
  std::vector<std::pair<int, int>> all;
  for (int offset = 0; offset < segments; ++offset) {
    for (int number = 1; number == 1 || frame(offset, number - 1).deadlines().back() < longest; ++number)
      all.emplace_back(offset, number);
  }
  return all;
}

double TimeGrid::guarantee() const {
  const double growth = std::min(power(delta, segments), most_growth);
  return delta * (1 + head_start * delta * (growth - 1) / (growth * segments * (delta - 1)));
}

bool TimeGrid::lets_tours_return() const { return power(delta, segments) >= head_start; }

bool TimeGrid::fits_in_numbers() const { return power(delta, segments) <= most_growth; }

void TimeGrid::validate() const {
  if (segments < 1) throw UsageError("`segments` must be at least 1");
  if (!(delta > 1) || std::isinf(delta)) throw UsageError("`delta` must be a number greater than 1");
  if (!lets_tours_return()) {
    throw UsageError(fmt::format(
        "`delta` {} to the power of `segments` {} is {:.6g}, but must be at least 3: raise either", delta,
        segments, power(delta, segments)));
  }
}

double least_delta(int segments) {
  double low = 1;
  double high = head_start;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (power(middle, segments) >= head_start ? high : low) = middle;
  }
  return high;
}

double best_delta(int segments, Guarantee promised) {
  const auto guarantee = [=](double delta) { return (TimeGrid{delta, segments}.*promised)(); };
  // The guarantee is flat near its minimum, so a scan in thousandths of delta - 1 is close enough.
  const double least = least_delta(segments);
  double best = least;
  for (double excess = least - 1; excess < head_start - 1; excess *= 1.001) {
    if (guarantee(1 + excess) < guarantee(best)) best = 1 + excess;
  }
  return best;
}

}  // namespace minlat
