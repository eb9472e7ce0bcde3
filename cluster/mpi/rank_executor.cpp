#include "cluster/mpi/rank_executor.hpp"

#include <csignal>
#include <list>
#include <numeric>

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/depot.hpp"
#include "cluster/mpi/wire.hpp"
#include "engine/scheduling/model/jobs.hpp"
#include "partition/runtime/clock.hpp"
#include "partition/runtime/failure.hpp"
#include "partition/runtime/thread_executor.hpp"

namespace minlat {
namespace {

// Other threads ring it to wake the dispatcher.
class Bell {
 public:
  void ring() {
    {
      const std::scoped_lock lock(mutex_);
      has_rung_ = true;
    }
    rung_.notify_one();
  }
  bool take_ring() { return has_rung_.exchange(false); }
  void sleep(std::chrono::microseconds longest) {
    std::unique_lock lock(mutex_);
    rung_.wait_for(lock, longest, [&] { return has_rung_.load(); });
  }

 private:
  std::mutex mutex_;
  std::condition_variable rung_;
  std::atomic<bool> has_rung_ = false;
};

// Hands out the queue's units to the other ranks, and collects their results.
class Dispatcher {
 public:
  Dispatcher(World& world, const Catalogue& catalogue, RoundQueue& queue, Bell& bell, const Cancel& cancel,
             std::vector<int> threads)
      : world_(world),
        catalogue_(catalogue),
        queue_(queue),
        bell_(bell),
        cancel_(cancel),
        threads_(std::move(threads)),
        workers_(std::reduce(threads_.begin(), threads_.end())),
        ranks_(threads_.size()),
        depot_(std::make_shared<Depot>(root_rank, [&bell] { bell.ring(); })) {
    for (int thread = 0; thread < std::ranges::max(threads_); ++thread) {
      for (int rank = root_rank + 1; rank < world.size(); ++rank) {
        if (thread < threads_[rank]) idle_.push_back(rank);
      }
    }
  }

  int workers() const { return workers_; }

  // Any thread may call this. The notice goes out before any unit of a later round.
  void post(std::any notice) {
    const std::scoped_lock lock(posting_);
    notices_.push_back(std::move(notice));
  }

  void run(const std::stop_token& dismissed) {
    for (Backoff backoff; !dismissed.stop_requested();) {
      try {
        if (poll()) {
          backoff.reset();
        } else if (queue_.has_idle_core()) {
          backoff.pause([&](std::chrono::microseconds length) { bell_.sleep(length); });
        } else {
          bell_.sleep(backoff.shared_pause());
        }
      } catch (...) {
        queue_.fail();
      }
    }
  }

 private:
  struct Sent {
    RoundQueue::Ticket ticket;
    const UnitKind& kind;
    std::vector<Address> parcels;
  };
  struct Rank {
    std::map<std::int64_t, Sent> held;  // by number: units sent and not yet back
    Clock::time_point busy_since;
    double busy_seconds = 0;  // up to then
  };

  // Returns whether anything has happened.
  bool poll() {
    const bool has_news = bell_.take_ring();
    if (cancel_.requested() && !std::exchange(is_cancelled_, true)) {
      world_.send_to_workers({Topic::cancel});
      throw Cancelled();
    }
    if (has_news) employ_idle_ranks();
    std::optional<Message> message = world_.receive();
    if (message) accept(std::move(*message));
    depot_->dispatch(world_);
    return has_news || message;
  }

  // Units go home where they can, and else the longest to the rank that has done least.
  void employ_idle_ranks() {
    if (!queue_.has_units()) return;
    idle_.sort([&](int one, int other) { return ranks_[one].busy_seconds < ranks_[other].busy_seconds; });
    std::vector<int> employed;
    const auto employ = [&](int rank, std::optional<RoundQueue::Ticket> ticket) {
      if (ticket) send(employed.emplace_back(rank), std::move(*ticket));
      return ticket.has_value();
    };
    idle_.remove_if([&](int rank) { return employ(rank, queue_.take_at_home(rank)); });
    while (!idle_.empty() && employ(idle_.front(), queue_.take(idle_.front()))) idle_.pop_front();
    for (const int rank : employed) top_up(rank);
  }

  // A rank gets units in reserve, so that it never waits for a message, while there is plenty
  // for everyone. The last ones go to whoever is really free.
  void top_up(int rank) {
    if (std::ssize(ranks_[rank].held) >= 2 * threads_[rank]) return;
    const auto& open = ranks_[rank].held.rbegin()->second.ticket.open;
    if (auto ticket = queue_.take_reserve(rank, open, workers_)) send(rank, std::move(*ticket));
  }

  Catalogue::const_iterator kind_of(const std::any& unit) const {
    const auto kind = std::ranges::find(catalogue_, std::type_index(unit.type()), &UnitKind::type);
    if (kind != catalogue_.end()) return kind;
    throw std::logic_error(std::string("a unit is missing from the catalogue: ") + unit.type().name());
  }

  void send_notices() {
    const std::scoped_lock lock(posting_);
    for (const std::any& notice : std::exchange(notices_, {})) {
      const auto kind = kind_of(notice);
      std::string bytes = kind->unit.pack(notice);
      world_.send_to_workers({Topic::notice, 0, kind - catalogue_.begin()});
      world_.broadcast(bytes);
    }
  }

  void send(int rank, RoundQueue::Ticket ticket) {
    send_notices();
    const std::any& unit = ticket.open->round().units[ticket.unit];
    const auto kind = kind_of(unit);
    Envelope envelope = depot_->seal(kind->unit, unit);
    envelope.released = depot_->take_released(rank);
    world_.send(rank, {Topic::unit, ++units_sent_, kind - catalogue_.begin()}, wire::pack(envelope));
    if (ranks_[rank].held.empty()) ranks_[rank].busy_since = Clock::now();
    ranks_[rank].held.emplace(units_sent_, Sent{std::move(ticket), *kind, std::move(envelope.parcels)});
  }

  void accept(Message message) {
    if (message.label.topic == Topic::result || message.label.topic == Topic::failure) {
      accept_result(std::move(message));
    } else if (message.label.topic == Topic::signal) {
      std::raise(static_cast<int>(message.label.number));
    } else {
      depot_->accept(std::move(message));
    }
  }

  void accept_result(Message message) {
    const int rank = message.sender;
    const Sent sent = std::move(ranks_[rank].held.extract(message.label.number).mapped());
    ranks_[rank].busy_seconds += seconds_since(std::exchange(ranks_[rank].busy_since, Clock::now()));
    for (const Address& address : sent.parcels) {
      if (address.rank == root_rank) depot_->release(address.number);
    }
    std::any result;
    try {
      if (message.label.topic == Topic::failure) wire::unpack<Failure>(std::move(message.bytes)).rethrow();
      result = depot_->open_result(sent.kind.result, wire::unpack<Envelope>(std::move(message.bytes)));
    } catch (...) {
      queue_.fail(sent.ticket);
    }
    queue_.deliver(sent.ticket, std::move(result));
    if (std::ssize(ranks_[rank].held) < threads_[rank]) {
      idle_.push_back(rank);
    } else {
      top_up(rank);
    }
  }

  World& world_;
  const Catalogue& catalogue_;
  RoundQueue& queue_;
  Bell& bell_;
  const Cancel& cancel_;
  std::vector<int> threads_;
  int workers_;
  std::vector<Rank> ranks_;
  std::list<int> idle_;  // a rank for each thread that has no unit
  std::shared_ptr<Depot> depot_;
  std::mutex posting_;
  std::vector<std::any> notices_;
  std::int64_t units_sent_ = 0;
  bool is_cancelled_ = false;
};

// The bell is a base, so that it outlasts the threads that ring it.
class RankExecutor final : Bell, public ThreadExecutor {
 public:
  RankExecutor(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
               std::vector<int> threads)
      : ThreadExecutor(subject, cancel, threads[root_rank], [this] { ring(); }),
        dispatcher_(world, catalogue, queue(), *this, cancel, std::move(threads)),
        thread_([this](const std::stop_token& dismissed) { dispatcher_.run(dismissed); }) {}

  int count() const override { return dispatcher_.workers(); }

 private:
  void post(const std::any& notice) override { dispatcher_.post(notice); }

  Dispatcher dispatcher_;
  std::jthread thread_;
};

}  // namespace

std::unique_ptr<Executor> rank_executor(World& world, const Catalogue& catalogue, Subject subject,
                                        Cancel& cancel, const std::vector<Allotment>& allotments) {
  std::string bytes = std::visit([](const auto* held) { return wire::pack(*held); }, subject.held);
  const auto kind = static_cast<int>(subject.held.index());
  for (int rank = root_rank + 1; rank < world.size(); ++rank)
    world.send(rank, {Topic::start, 0, kind}, wire::pack(allotments[rank]));
  world.broadcast(bytes);
  return std::make_unique<RankExecutor>(world, catalogue, subject, cancel, threads_of(allotments));
}

}  // namespace minlat
