#include "cluster/mpi/serve.hpp"

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/depot.hpp"
#include "cluster/mpi/wire.hpp"
#include "cluster/resources/memory.hpp"
#include "cluster/resources/stop.hpp"
#include "engine/scheduling/model/jobs.hpp"
#include "partition/runtime/failure.hpp"
#include "partition/runtime/thread_pool.hpp"

namespace minlat {
namespace {

// In the order of Subject's alternatives.
using OwnSubject = std::variant<Instance, scheduling::Jobs>;

OwnSubject unpack_subject(std::size_t kind, std::string bytes) {
  OwnSubject subject;
  emplace_alternative(subject, kind);
  std::visit([&]<class Held>(Held& held) { held = wire::unpack<Held>(std::move(bytes)); }, subject);
  return subject;
}

// A worker rank's instance and threads. They leave their replies for the main thread to send.
class UnitRunner {
 public:
  UnitRunner(const Catalogue& catalogue, Depot& depot, OwnSubject subject, int threads)
      : catalogue_(catalogue),
        depot_(depot),
        subject_(std::move(subject)),
        context_(std::visit([](const auto& held) { return Subject(held); }, subject_), cancel_),
        pool_(threads) {}
  ~UnitRunner() { cancel(); }
  UnitRunner(const UnitRunner&) = delete;
  UnitRunner& operator=(const UnitRunner&) = delete;

  void cancel() { cancel_.request(); }
  ThreadPool& pool() { return pool_; }

  void start(Message message) {
    const UnitKind& kind = catalogue_.at(message.label.kind);
    std::any unit = depot_.open_unit(kind.unit, wire::unpack<Envelope>(std::move(message.bytes)), cancel_);
    pool_.submit([this, &kind, number = message.label.number, unit = std::move(unit)] {
      Message reply = answer(kind, number, unit);
      const std::scoped_lock lock(replying_);
      replies_.push_back(std::move(reply));
    });
  }

  void take_notice(std::size_t kind, std::string bytes) {
    catalogue_.at(kind).run(catalogue_.at(kind).unit.unpack(std::move(bytes)), context_);
  }

  std::vector<Message> take_replies() {
    const std::scoped_lock lock(replying_);
    return std::exchange(replies_, {});
  }

 private:
  Message answer(const UnitKind& kind, std::int64_t number, const std::any& unit) const {
    try {
      cancel_.poll();
      const Envelope result = depot_.seal(kind.result, kind.run(unit, context_));
      return {.label = {Topic::result, number}, .bytes = wire::pack(result)};
    } catch (...) {
      return {.label = {Topic::failure, number}, .bytes = wire::pack(Failure::current())};
    }
  }

  const Catalogue& catalogue_;
  Depot& depot_;
  OwnSubject subject_;
  Cancel cancel_;
  WorkerContext context_;
  std::mutex replying_;
  std::vector<Message> replies_;
  ThreadPool pool_;
};

class WorkerRank {
 public:
  WorkerRank(World& world, const Catalogue& catalogue)
      : world_(world), catalogue_(catalogue), depot_(world.rank(), [] {}) {}

  void run() {
    for (;;) {
      const int busy =
          runner_ ? runner_->pool().unfinished() : 0;  // read first, or a reply could be slept on
      report();
      depot_.dispatch(world_);
      if (auto message = world_.receive()) {
        if (message->label.topic == Topic::quit) break;
        handle(std::move(*message));
        backoff_.reset();
      } else {
        pause(busy);
      }
    }
  }

 private:
  void report() {
    if (!signal_reported_ && stop_signal() != 0) {
      world_.send(root_rank, {Topic::signal, stop_signal()});
      signal_reported_ = true;
    }
    if (!runner_) return;
    for (Message& reply : runner_->take_replies()) {
      world_.send(root_rank, reply.label, std::move(reply.bytes));
      backoff_.reset();
    }
  }

  void handle(Message message) {
    std::string bytes;
    if (message.label.topic == Topic::hello) {
      runner_.reset();
      world_.send(root_rank, {Topic::hello}, wire::pack(Resources::of_this_process()));
    } else if (message.label.topic == Topic::notice) {
      world_.broadcast(bytes);
      runner_->take_notice(message.label.kind, std::move(bytes));
    } else if (message.label.topic == Topic::start) {
      const auto allotment = wire::unpack<Allotment>(std::move(message.bytes));
      reconfine_memory(allotment);
      world_.broadcast(bytes);
      runner_ = std::make_unique<UnitRunner>(
          catalogue_, depot_, unpack_subject(message.label.kind, std::move(bytes)), allotment.threads);
    } else if (message.label.topic == Topic::unit) {
      runner_->start(std::move(message));
    } else if (message.label.topic == Topic::cancel) {
      runner_->cancel();
    } else {
      depot_.accept(std::move(message));
    }
  }

  void pause(int busy) {
    if (busy == 0) return backoff_.pause();
    runner_->pool().await_fewer_than(busy, backoff_.shared_pause());
  }

  World& world_;
  const Catalogue& catalogue_;
  Depot depot_;
  std::unique_ptr<UnitRunner> runner_;
  Backoff backoff_;
  bool signal_reported_ = false;
};

}  // namespace

void serve(World& world, const Catalogue& catalogue) { WorkerRank(world, catalogue).run(); }

}  // namespace minlat
