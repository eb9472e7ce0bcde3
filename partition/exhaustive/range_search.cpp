#include "partition/exhaustive/range_search.hpp"

#include <utility>

namespace minlat {
namespace {

constexpr Work work_per_question = 5e-7;
constexpr Work work_per_known_vector = 4e-9;
constexpr Work work_per_level = 2e-9;

}  // namespace

RangeSearch::RangeSearch(const Census& census, const Window& window, const CountRanks& ranks, Oracle& oracle,
                         Meter& meter, Terms terms)
    : census_(census), window_(window), ranks_(ranks), oracle_(oracle), meter_(meter), terms_(terms) {}

std::vector<CountVector> RangeSearch::run(CountRange& range) {
  range_ = std::move(range);
  try {
    for (Level last = ranks_.unrank(range_.first).back(); range_.first < range_.end; ++last) {
      search_column(last);
      range_.first = std::min(ranks_.column_begin(last + 1), range_.end);
      range_.feasible.clear();
      if (!terms_.is_monotone) range_.infeasible.clear();
    }
  } catch (const Paused&) {  // NOLINT(bugprone-empty-catch): the range says how far the search got
  }
  range = std::move(range_);
  return std::move(found_);
}

void RangeSearch::search_column(Level last) {
  if (last == 0) return;
  column_.emplace(window_, census_.grid(), last);
  for (const CountVector& vector : range_.feasible) column_->add(vector);
  vector_.assign(window_.segments(), 0);
  vector_.back() = last;
  if (!is_feasible(vector_)) return;
  find_caps();
  search_from(0, ranks_.column_begin(last));
}

// From the last deadline down, since an earlier one allows no more than a later one.
void RangeSearch::find_caps() {
  caps_ = vector_;
  for (int segment = window_.segments() - 2; segment >= 0; --segment) {
    Level high = caps_[segment + 1];
    for (Level& low = caps_[segment]; low < high;) {
      const Level middle = (low + high + 1) / 2;
      trial_ = vector_;
      std::fill(trial_.begin() + segment, trial_.end() - 1, middle);
      if (is_feasible(trial_)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
  }
}

// The vectors that share the levels before `segment` have the ranks from `begin` on.
void RangeSearch::search_from(int segment, Rank begin) {
  if (segment + 1 == window_.segments()) return;
  const Level last = vector_.back();
  const Level lowest = segment == 0 ? 0 : vector_[segment - 1];
  for (Level level = last; level >= lowest && begin < range_.end; --level) {
    const Rank first = std::exchange(begin, begin + ranks_.with_prefix(segment, level, last));
    if (level > caps_[segment] || begin <= range_.first) continue;
    range_.first = std::max(range_.first, first);
    std::fill(vector_.begin() + segment, vector_.end() - 1, level);
    if (may_gain(segment) && is_feasible(vector_)) search_from(segment + 1, first);
  }
}

bool RangeSearch::may_gain(int segment) {
  meter_.spend(work_per_level * (vector_.back() + window_.segments()));
  trial_ = caps_;
  std::copy_n(vector_.begin(), segment + 1, trial_.begin());
  const Level lowest = *std::ranges::upper_bound(vector_, 0);
  return column_->gains_from(trial_, lowest);
}

bool RangeSearch::is_feasible(const CountVector& vector) {
  meter_.spend(work_per_known_vector * (range_.feasible.size() + range_.infeasible.size()));
  const auto is_above = [&](const CountVector& known) { return dominates(vector, known); };
  const auto is_below = [&](const CountVector& known) { return dominates(known, vector); };
  if (std::ranges::any_of(range_.infeasible, is_above)) return false;
  if (std::ranges::any_of(range_.feasible, is_below)) return true;
  if (has_asked_ && meter_.work() > terms_.pause) throw Paused();
  has_asked_ = true;
  return ask(vector);
}

bool RangeSearch::ask(const CountVector& vector) {
  meter_.spend(work_per_question);
  const std::optional<Counts> met = oracle_.meet(census_.counts_of(vector));
  if (!met) {
    std::erase_if(range_.infeasible, [&](const CountVector& known) { return dominates(known, vector); });
    range_.infeasible.push_back(vector);
    return false;
  }
  const CountVector greater = census_.vector_of(*met);
  std::erase_if(range_.feasible, [&](const CountVector& known) { return dominates(greater, known); });
  range_.feasible.push_back(greater);
  if (column_->add(greater)) found_.push_back(greater);
  return true;
}

}  // namespace minlat
