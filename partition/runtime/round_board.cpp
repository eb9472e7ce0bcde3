#include "partition/runtime/round_board.hpp"

namespace minlat {

std::optional<int> RoundBoard::take() {
  if (cancel_.requested()) return std::nullopt;
  const int unit = next_++;
  return unit < size() ? std::optional(unit) : std::nullopt;
}

void RoundBoard::deliver(int unit, std::any result) {
  results_[unit] = std::move(result);
  ++delivered_;
}

void RoundBoard::fail(Failure failure) {
  const std::scoped_lock lock(failing_);
  if (!failure_ && failure.kind != Failure::Kind::cancelled) failure_ = std::move(failure);
  cancel_.request();
}

void RoundBoard::work(std::optional<int> first) noexcept {
  try {
    for (auto unit = first; unit; unit = take())
      deliver(*unit, round_.run_one(round_.units[*unit], context_));
  } catch (...) {
    fail(Failure::current());
  }
}

std::vector<std::any> RoundBoard::results() && {
  if (failure_) failure_->rethrow();
  return std::move(results_);
}

}  // namespace minlat
