#pragma once

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <thread>
#include <vector>

#include "engine/core/errors.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat::testing {

// Measures a distance, or misbehaves as told.
struct Errand {
  enum class Twist : std::uint8_t { none, nap, fail, exhaust_memory, signal, wait_for_cancel };

  struct Result {
    double distance = 0;
    int process = 0;
    std::vector<int> luggage;

    void fields(auto&& field) {
      field("distance", distance);
      field("process", process);
      field("luggage", luggage);
    }
  };

  Node stop = 1;
  Twist twist = Twist::none;
  std::vector<int> luggage{};

  Result run(const WorkerContext& context) const {
    if (twist == Twist::nap) std::this_thread::sleep_for(std::chrono::milliseconds(2));
    if (twist == Twist::fail) throw InputError("errand", "it went wrong");
    if (twist == Twist::exhaust_memory) throw std::bad_alloc();
    if (twist == Twist::signal) std::raise(SIGUSR1);
    while (twist == Twist::signal || twist == Twist::wait_for_cancel) {
      context.cancel().poll();
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    return {context.instance().distance(origin, stop), getpid(), luggage};
  }

  void fields(auto&& field) {
    field("stop", stop);
    field("twist", twist);
    field("luggage", luggage);
  }
};

// Adds up the parcels that it is given and a shared table, into a new parcel.
struct Relay {
  struct Table {
    int entry = 0;

    void fields(auto&& field) { field("entry", entry); }
  };
  struct Result {
    Parcel<std::vector<int>> sum, passed_on;

    void fields(auto&& field) {
      field("sum", sum);
      field("passed_on", passed_on);
    }
  };

  std::vector<Parcel<std::vector<int>>> terms;
  Parcel<std::vector<int>> unopened;

  Result run(const Table& table) const {
    std::vector<int> sum(terms.front().open()->size(), table.entry);
    for (const auto& term : terms) std::ranges::transform(*term.open(), sum, sum.begin(), std::plus());
    return {Parcel(std::move(sum)), unopened};
  }

  void fields(auto&& field) {
    field("terms", terms);
    field("unopened", unopened);
  }
};

// In each round, every shard of a ring adds its neighbour's state and the table's 1 to its own. Returns what
// they all have in the end, which is 2^rounds - 1, or else -1.
inline int relay_round_a_ring(Executor& executor, int shards, int rounds, std::size_t length) {
  std::vector states(shards, Parcel(std::vector(length, 0)));
  std::vector extras(shards, Parcel(std::vector{7}));
  for (int round = 0; round < rounds; ++round) {
    std::vector<Relay> relays;
    relays.reserve(shards);
    for (int shard = 0; shard < shards; ++shard)
      relays.push_back({{states[shard], states[(shard + 1) % shards]}, extras[(shard + 2) % shards]});
    for (int shard = 0; const Relay::Result& result : executor.run(std::move(relays))) {
      states[shard] = result.sum;
      extras[shard++] = result.passed_on;
    }
  }
  const int first = states.front().open()->front();
  const auto is_alike = [&](const auto& state) { return *state.open() == std::vector(length, first); };
  return std::ranges::all_of(states, is_alike) && *extras.back().open() == std::vector{7} ? first : -1;
}

// One errand to each of the first stops, and some of them slow.
inline std::vector<Errand> errands_to(Node stops) {
  std::vector<Errand> errands;
  for (Node stop = 1; stop <= stops; ++stop) {
    errands.push_back({stop, stop % 7 == 0 ? Errand::Twist::nap : Errand::Twist::none});
  }
  return errands;
}

inline bool are_in_order(const std::vector<Errand::Result>& results, const Instance& instance, Node stops) {
  if (std::ssize(results) != stops) return false;
  for (Node stop = 1; stop <= stops; ++stop) {
    if (results[stop - 1].distance != instance.distance(origin, stop)) return false;
  }
  return true;
}

}  // namespace minlat::testing
