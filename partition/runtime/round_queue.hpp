#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <stop_token>

#include "partition/runtime/executor.hpp"

namespace minlat {

// This queue holds the rounds that are being played, and hands out their units to the threads of this process
// and to other ranks. The round with the fewest units under way is served first. A unit goes as soon as it is
// done, and its parcels with it. Thread-safe.
class RoundQueue {
 public:
  class OpenRound {
   public:
    explicit OpenRound(Round given);

    const Round& round() const { return round_; }

   private:
    friend class RoundQueue;

    std::optional<int> next_at_home(int rank);
    int take(int rank);

    Round round_;
    std::vector<bool> is_taken_;
    std::map<int, std::vector<int>> by_home_;  // each in falling order
    int first_untaken_ = 0;
    bool is_out_of_memory_ = false;
    int untaken_ = 0, under_way_ = 0, running_here_ = 0;
  };

  // A ticket stands for a unit that has been handed out.
  struct Ticket {
    std::shared_ptr<OpenRound> open;
    int unit = 0;
  };

  // At most `cores` threads compute at once, and the one that makes the queue is taken to do so.
  // `on_change` is called when a round opens or a core falls idle.
  RoundQueue(const WorkerContext& context, Cancel& cancel, int cores, std::function<void()> on_change);

  // Works on the round and waits for it, until it is complete or cancelled. Throws what any unit has thrown.
  std::vector<std::any> play(Round round);
  // Runs units of any round, until it is dismissed.
  void serve(const std::stop_token& dismissed);
  void count_caller(int change);

  // The rest is for a caller who has units run on other ranks. These three prefer a unit that is at home
  // there.
  std::optional<Ticket> take(int rank);
  std::optional<Ticket> take_at_home(int rank);
  // A further unit of `open`, if that has at least `plenty` left.
  std::optional<Ticket> take_reserve(int rank, const std::shared_ptr<OpenRound>& open, int plenty);
  void deliver(const Ticket& ticket, std::any result);
  // Notes the exception that is being handled, and cancels all rounds. But if a unit has run out of memory,
  // only its round ends, and throws that.
  void fail();
  void fail(const Ticket& ticket);
  bool has_units() const;
  bool has_idle_core() const;

 private:
  using Lock = std::unique_lock<std::mutex>;

  const std::shared_ptr<OpenRound>* neediest() const;
  void run(Lock& lock, const std::shared_ptr<OpenRound>& open);
  void note_result(const Ticket& ticket, std::any result);
  void announce();
  void await(Lock& lock, const std::stop_token& dismissed = {});

  const WorkerContext& context_;
  Cancel& cancel_;
  int cores_;
  std::function<void()> on_change_;
  mutable std::mutex mutex_;
  std::condition_variable_any changed_;
  std::atomic<std::uint64_t> changes_ = 0;
  std::vector<std::shared_ptr<OpenRound>> rounds_;
  int computing_ = 1;
  std::exception_ptr failure_;
};

}  // namespace minlat
