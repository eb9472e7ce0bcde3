#include "cluster/mpi/rank_executor.hpp"

#include <csignal>
#include <numeric>

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/wire.hpp"
#include "engine/scheduling/model/jobs.hpp"
#include "partition/runtime/failure.hpp"
#include "partition/runtime/parallel_loop.hpp"

namespace minlat {
namespace {

int position_in(const Catalogue& catalogue, const std::any& unit) {
  const auto kind = std::ranges::find(catalogue, std::type_index(unit.type()), &UnitKind::type);
  if (kind == catalogue.end()) {
    throw std::logic_error(std::string("a unit is missing from the catalogue: ") + unit.type().name());
  }
  return static_cast<int>(kind - catalogue.begin());
}

}  // namespace

// Hands out the units of one round, and collects their results.
class RankExecutor::Dispatcher {
 public:
  Dispatcher(RankExecutor& executor, Round& round, ParallelLoop& loop)
      : executor_(executor),
        round_(round),
        loop_(loop),
        kind_(position_in(executor.catalogue_, round.units.front())),
        held_(executor.threads_.size()) {}

  void run() {
    dispatch_first_units();
    Backoff backoff;
    do {
      if (auto message = executor_.world_.receive()) {
        accept(std::move(*message));
        backoff.reset();
      } else if (const int busy = executor_.pool_.unfinished(); busy > 0) {
        executor_.pool_.await_fewer_than(busy, awaited() ? backoff.shared_pause() : longest_pause);
        if (executor_.pool_.unfinished() == 0) backoff.reset();
      } else if (!loop_.complete()) {
        backoff.pause();
      }
    } while (!loop_.complete() && !executor_.cancel_.requested());
  }

 private:
  void dispatch_first_units() {
    std::vector<int> own;
    for (int thread = 0; thread < executor_.pool_.size(); ++thread) {
      if (const auto unit = loop_.take()) own.push_back(*unit);
    }
    // Round-robin, so that the long units at the front are spread out.
    for (bool sent = true; sent;) {
      sent = false;
      for (int rank = root_rank + 1; rank < std::ssize(held_); ++rank) sent |= dispatch_one(rank);
    }
    // Last, because these threads may take the core from this one.
    for (int worker = 0; worker < std::ssize(own); ++worker)
      executor_.pool_.submit([&loop = loop_, worker, unit = own[worker]] { loop.work(worker, unit); });
  }

  // A rank gets units in reserve, so that it never waits for a message, while there is plenty
  // for everyone. The last ones go to whoever is really free.
  bool has_room(int rank) const {
    return held_[rank] < executor_.threads_[rank] * (loop_.untaken() >= executor_.count_ ? 2 : 1);
  }

  bool dispatch_one(int rank) {
    const auto unit = has_room(rank) ? loop_.take() : std::nullopt;
    if (!unit) return false;
    executor_.world_.send(rank, {Topic::unit, *unit, kind_},
                          executor_.catalogue_[kind_].pack_unit(round_.units[*unit]));
    ++held_[rank];
    return true;
  }

  void accept(Message message) {
    if (message.label.topic == Topic::result) {
      --held_[message.sender];
      while (dispatch_one(message.sender)) {
      }
      round_.results[message.label.number] =
          executor_.catalogue_[kind_].unpack_result(std::move(message.bytes));
      loop_.count_done();
    } else if (message.label.topic == Topic::failure) {
      wire::unpack<Failure>(std::move(message.bytes)).rethrow();
    } else if (message.label.topic == Topic::signal) {
      std::raise(message.label.number);
    }
  }

  // Whether another rank may be waiting for this one.
  bool awaited() const { return executor_.world_.is_sending() || loop_.untaken() > 0; }

  RankExecutor& executor_;
  Round& round_;
  ParallelLoop& loop_;
  int kind_;
  std::vector<int> held_;  // by rank: units sent and not yet back
};

RankExecutor::RankExecutor(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                           std::vector<int> threads)
    : world_(world),
      catalogue_(catalogue),
      cancel_(cancel),
      threads_(std::move(threads)),
      count_(std::reduce(threads_.begin(), threads_.end())),
      context_(subject, cancel),
      pool_(threads_[root_rank]) {
  std::string bytes = std::visit([](const auto* held) { return wire::pack(*held); }, subject.held);
  const auto kind = static_cast<int>(subject.held.index());
  for (int rank = root_rank + 1; rank < world.size(); ++rank)
    world.send(rank, {Topic::start, threads_[rank], kind});
  world.broadcast(bytes);
}

void RankExecutor::run_round(Round& round) {
  if (round.units.empty()) return;
  cancel_.poll();
  ParallelLoop loop(round.size(), cancel_, [&](int /*worker*/, int unit) { round.run(unit, context_); });
  try {
    Dispatcher(*this, round, loop).run();
  } catch (...) {
    loop.fail();
  }
  // A cancelled round is the last one, so the root need not wait for ranks that may be dead.
  if (!loop.complete()) world_.send_to_workers({Topic::cancel});
  loop.finish(pool_);
}

}  // namespace minlat
