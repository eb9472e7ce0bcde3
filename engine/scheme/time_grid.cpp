#include "engine/scheme/time_grid.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

#include "engine/model/errors.hpp"

namespace minlat {
namespace {

// A window starts at three times the length of the tour before it (Lemma 3).
constexpr double head_start = 3;

// std::pow does not give the same bits everywhere.
double power(double base, int exponent) {
  double product = 1;
  for (int rest = std::abs(exponent); rest > 0; rest /= 2, base *= base) {
    if (rest % 2 == 1) product *= base;
  }
  return exponent < 0 ? 1 / product : product;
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

std::vector<Window> TimeGrid::windows(double longest) const {
  std::vector<Window> all;
  const auto time = [&](int exponent) { return head_start * unit * power(delta, exponent); };
  for (int offset = 0; offset < segments; ++offset) {
    for (int number = 1; number == 1 || all.back().ends.back() - all.back().start < longest; ++number) {
      const int first = (number - 2) * segments + offset;
      Window& window = all.emplace_back(Window{offset, number, time(first), {}});
      for (int segment = 1; segment <= segments; ++segment) window.ends.push_back(time(first + segment));
    }
  }
  return all;
}

double TimeGrid::guarantee() const {
  return delta * (1 + head_start * delta * (1 - power(delta, -segments)) / (segments * (delta - 1)));
}

void TimeGrid::validate() const {
  constexpr double most_growth = 1e30;  // leaves room for the times and charges of any instance
  if (segments < 1) throw UsageError("--segments must be at least 1");
  if (!(delta > 1)) throw UsageError("--delta must be greater than 1");
  const double growth = power(delta, segments);
  if (with_tolerance(growth) < head_start) {
    throw UsageError(fmt::format(
        "--delta {} to the power of --segments {} is {:.4g}, but must be at least 3: raise either", delta,
        segments, growth));
  }
  if (growth > most_growth) {
    throw UsageError(fmt::format("--delta {} to the power of --segments {} is above {:g}: lower either",
                                 delta, segments, most_growth));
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

double best_delta(int segments) {
  const auto guarantee = [=](double delta) { return TimeGrid{delta, segments}.guarantee(); };
  // The guarantee is flat near its minimum, so a scan in thousandths of delta - 1 is close enough.
  const double least = least_delta(segments);
  double best = least;
  for (double excess = least - 1; excess < head_start - 1; excess *= 1.001) {
    if (guarantee(1 + excess) < guarantee(best)) best = 1 + excess;
  }
  return best;
}

}  // namespace minlat
