#pragma once

#include <optional>
#include <string>

#include "engine/routing/bounds/certificate.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/settings.hpp"

namespace minlat {

// A round of a bound gives each lane at least this much work.
inline constexpr Work least_bound_work = 0.002;

// This is what a method is told. Unless it takes crews, `context` and `best` are those of the relaxed
// instance.
struct BoundRound {
  Executor& executor;
  const Settings& settings;
  const WorkerContext& context;
  const Solution& best;
  Work work_per_lane = 0;

  const Instance& instance() const { return context.instance(); }
  int lanes() const { return lanes_of(settings.width); }
};

// This is how a method enters the race, if it does.
struct BoundEntry {
  enum class Chance : std::uint8_t { best, good, fair, poor, least };

  std::optional<Chance> chance{};
  Work first_work = 0;  // about what it costs before it is of any use
  std::string note{};   // for the user, or empty
};

// This is what came of a round.
struct BoundProgress {
  double bound = 0;
  Work work = 0;
  std::optional<Work> next_work{};  // unless the method is finished
  Solution routes{};                // if it found any
  std::string note{};
};

// An iterative bound is a method that rises round by round. Each is a Versioned record, and has
//
//   static constexpr BoundMethod method;
//   static BoundEntry entry(const BoundRound& round);
class IterativeBound {
 public:
  virtual ~IterativeBound() = default;

  // After a round that throws, the method is of no more use.
  virtual BoundProgress step(const BoundRound& round) = 0;
  // How many workers the next round could keep busy.
  virtual int most_lanes(const Instance& instance) const = 0;
  // From this the method's checker gets the last bound.
  virtual Payload payload() const = 0;
  // The size of a payload that is large enough to take time to write, or else 0.
  virtual std::size_t payload_bytes() const { return 0; }
};

}  // namespace minlat
