#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace minlat {

// SplitMix64. The standard distributions differ between libraries, which would break repeatability.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  // One of many independent streams of a seed, such as a unit's.
  Random(std::uint64_t seed, std::uint64_t stream) : state_(scramble(seed) ^ scramble(~stream)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15U); }
  // Uniform in [0, bound).
  int below(int bound) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }
  // Uniform in [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }
  // Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return fraction() < probability; }

  void shuffle(auto&& items) {
    for (int i = static_cast<int>(items.size()); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

  // Some different numbers below `size`, or all of them.
  std::vector<int> sample(int size, int count) {
    std::vector<int> numbers(size);
    std::iota(numbers.begin(), numbers.end(), 0);
    shuffle(numbers);
    numbers.resize(std::min(size, count));
    return numbers;
  }

  static std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  void fields(auto&& field) { field("random_state", state_); }

 private:
  std::uint64_t state_;
};

}  // namespace minlat
