#include "partition/runtime/round_queue.hpp"

#include "partition/runtime/clock.hpp"

namespace minlat {

RoundQueue::OpenRound::OpenRound(Round given)
    : round_(std::move(given)), is_taken_(round_.size()), untaken_(round_.size()) {
  for (int unit = round_.size(); unit-- > 0;) {
    if (const std::optional<int> home = round_.homes[unit]) by_home_[*home].push_back(unit);
  }
}

std::optional<int> RoundQueue::OpenRound::next_at_home(int rank) {
  const auto home = by_home_.find(rank);
  if (home == by_home_.end()) return std::nullopt;
  std::vector<int>& units = home->second;
  while (!units.empty() && is_taken_[units.back()]) units.pop_back();
  return units.empty() ? std::nullopt : std::optional(units.back());
}

int RoundQueue::OpenRound::take(int rank) {
  while (is_taken_[first_untaken_]) ++first_untaken_;
  const int unit = next_at_home(rank).value_or(first_untaken_);
  is_taken_[unit] = true;
  --untaken_;
  ++under_way_;
  return unit;
}

RoundQueue::RoundQueue(const WorkerContext& context, Cancel& cancel, int cores,
                       std::function<void()> on_change)
    : context_(context), cancel_(cancel), cores_(cores), on_change_(std::move(on_change)) {}

std::vector<std::any> RoundQueue::play(Round round) {
  const auto open = std::make_shared<OpenRound>(std::move(round));
  Lock lock(mutex_);
  rounds_.push_back(open);
  --computing_;
  announce();
  // A cancelled round is the last one, so it need not wait for ranks that may be dead.
  while (open->running_here_ > 0 || (open->untaken_ + open->under_way_ > 0 && !cancel_.requested())) {
    const auto* const next = neediest();
    if (computing_ < cores_ && next != nullptr && open->untaken_ > 0 &&
        open->under_way_ <= (*next)->under_way_) {
      run(lock, open);
    } else {
      await(lock);
    }
  }
  ++computing_;
  std::erase(rounds_, open);
  if (failure_) std::rethrow_exception(failure_);
  if (open->is_out_of_memory_) throw std::bad_alloc();
  return std::exchange(open->round_.results, {});
}

void RoundQueue::serve(const std::stop_token& dismissed) {
  for (Lock lock(mutex_); !dismissed.stop_requested();) {
    if (const auto* const next = neediest(); computing_ < cores_ && next != nullptr) {
      run(lock, std::shared_ptr(*next));
    } else {
      await(lock, dismissed);
    }
  }
}

void RoundQueue::count_caller(int change) {
  const Lock lock(mutex_);
  computing_ += change;
  announce();
}

std::optional<RoundQueue::Ticket> RoundQueue::take(int rank) {
  const Lock lock(mutex_);
  const auto* const next = neediest();
  return next == nullptr ? std::nullopt : std::optional(Ticket{*next, (*next)->take(rank)});
}

std::optional<RoundQueue::Ticket> RoundQueue::take_at_home(int rank) {
  const Lock lock(mutex_);
  const auto* const next = neediest();
  if (next == nullptr || !(*next)->next_at_home(rank)) return std::nullopt;
  return Ticket{*next, (*next)->take(rank)};
}

std::optional<RoundQueue::Ticket> RoundQueue::take_reserve(int rank, const std::shared_ptr<OpenRound>& open,
                                                           int plenty) {
  const Lock lock(mutex_);
  const auto* const next = neediest();
  if (next == nullptr || *next != open || open->untaken_ < plenty) return std::nullopt;
  return Ticket{open, open->take(rank)};
}

void RoundQueue::deliver(const Ticket& ticket, std::any result) {
  ticket.open->round_.units[ticket.unit].reset();
  const Lock lock(mutex_);
  note_result(ticket, std::move(result));
  announce();
}

void RoundQueue::fail() {
  const Lock lock(mutex_);
  cancel_.request();
  try {
    throw;
  } catch (const Cancelled&) {
    announce();
  } catch (...) {
    if (!failure_) failure_ = std::current_exception();
    announce();
  }
}

void RoundQueue::fail(const Ticket& ticket) {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    const Lock lock(mutex_);
    ticket.open->is_out_of_memory_ = true;
    ticket.open->untaken_ = 0;
  } catch (...) {
    fail();
  }
}

bool RoundQueue::has_units() const {
  const Lock lock(mutex_);
  return neediest() != nullptr;
}

bool RoundQueue::has_idle_core() const {
  const Lock lock(mutex_);
  return computing_ < std::max(cores_, 1);
}

const std::shared_ptr<RoundQueue::OpenRound>* RoundQueue::neediest() const {
  const std::shared_ptr<OpenRound>* found = nullptr;
  for (const auto& open : rounds_) {
    if (open->untaken_ > 0 && (found == nullptr || open->under_way_ < (*found)->under_way_)) found = &open;
  }
  return cancel_.requested() ? nullptr : found;
}

void RoundQueue::run(Lock& lock, const std::shared_ptr<OpenRound>& open) {
  const Ticket ticket{open, open->take(root_rank)};
  ++computing_;
  ++open->running_here_;
  lock.unlock();
  std::any result;
  try {
    result = open->round_.run_one(std::exchange(open->round_.units[ticket.unit], {}), context_);
  } catch (...) {
    fail(ticket);
  }
  lock.lock();
  --computing_;
  --open->running_here_;
  note_result(ticket, std::move(result));
  announce();
}

void RoundQueue::note_result(const Ticket& ticket, std::any result) {
  --ticket.open->under_way_;
  std::vector<std::any>& results = ticket.open->round_.results;
  if (!results.empty()) results[ticket.unit] = std::move(result);
}

void RoundQueue::announce() {
  ++changes_;
  changed_.notify_all();
  on_change_();
}

void RoundQueue::await(Lock& lock, const std::stop_token& dismissed) {
  const auto has_changed = [this, seen = changes_.load()] { return changes_ != seen; };
  if (computing_ < cores_) {
    lock.unlock();
    spin_until(has_changed);
    lock.lock();
  }
  changed_.wait(lock, dismissed, has_changed);
}

}  // namespace minlat
