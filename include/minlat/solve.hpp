#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

// This is the whole C++ interface of minlat. It uses threads, but no MPI, files, printing or signals, and
// several calls may run at once. Later versions add members only at the end of a struct, and with a default.
#pragma GCC visibility push(default)
namespace minlat {
// The library's own source has other types of the same names, and so must spell these out.
#ifndef MINLAT_IMPLEMENTATION
inline
#endif
    namespace v1 {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

// The problem or the options make no sense. The message says why.
struct InputError : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

// A place is a stop, unless some crew starts or ends there.
struct Place {
  double x = 0, y = 0;          // on the globe, the longitude and the latitude
  double weight = 1;            // how much its waiting counts
  double service = 0;           // the time spent there
  double release = 0;           // the earliest start of that
  double deadline = unlimited;  // the latest completion
  double demand = 0;
  std::optional<double> penalty = std::nullopt;  // makes it optional, at this cost
  std::string skill{};                           // that its crew must have
};

struct Crew {
  int count = 1;  // so many alike
  int start = 0;  // the number of a place
  std::optional<int> end = std::nullopt;
  double available = 0;
  double until = unlimited;  // when it must have finished, the way to its end included
  double capacity = unlimited;
  std::vector<std::string> skills{};
};

struct Problem {
  std::vector<Place> places{};
  std::vector<Crew> crews{Crew{}};
  // The finite distance from each place to each, by rows. If it is given, x and y play no part.
  std::vector<std::vector<double>> matrix{};
  bool on_globe = false;      // distances are then great circles, in kilometres
  double speed = 1;           // distance per unit of time
  bool closed = false;        // each route returns, as one more arrival of weight 1
  bool from_release = false;  // a stop's waiting counts from its release
};

// A job for one machine.
struct Job {
  double duration = 0;
  double weight = 1;
  double release = 0;
  std::vector<int> after{};  // the numbers of the jobs that must be complete first
};

struct Progress {
  double seconds = 0;
  double objective = 0;
  double lower_bound = 0;  // 0 while there is none
};

// The first limit that is reached ends the run, and so does a proof of optimality. Without any, the run takes
// a time that suits its size.
struct Options {
  std::optional<double> time_limit = std::nullopt;  // in seconds
  std::optional<double> epsilon =
      std::nullopt;  // until the result is proven within 1 + epsilon of the optimum
  std::optional<std::int64_t> effort =
      std::nullopt;  // a fixed amount of work: the same result on any threads
  std::uint64_t seed = 1;
  std::optional<int> threads = std::nullopt;  // by default, one for each core
  bool bound = true;                          // whether a lower bound is computed
  // It is called on the caller's thread after each round. What it throws ends the run.
  std::function<void(const Progress&)> on_progress{};
  std::stop_token stop{};  // ends the run within moments, with the best solution so far
};

enum class Status : std::uint8_t {
  optimal,
  proven,    // to be within 1 + epsilon of the optimum
  feasible,  // another limit ended the run
  interrupted,
  incomplete,  // the routes leave out a stop that has no penalty
};

// This is what both kinds of result have.
struct Verdict {
  double objective = 0;  // the sum of weight times completion, and the penalties
  std::optional<double> lower_bound;
  Status status = Status::feasible;
  std::vector<std::string> notes;
};

struct Route {
  int crew = 0;                     // its number in Problem::crews
  std::vector<int> stops;           // without the crew's start and end
  std::vector<double> completions;  // side by side with them
};

struct Result : Verdict {
  std::vector<Route> routes;  // of the crews that leave
  std::vector<int> unserved;
};

struct Schedule : Verdict {
  std::vector<int> order;
  std::vector<double> starts;  // side by side with it
};

// Finds routes that minimise the total weighted waiting time. Throws InputError.
Result solve(const Problem& problem, const Options& options = {});

// Finds an order of jobs that minimises the total weighted completion time. Throws InputError.
Schedule schedule(const std::vector<Job>& jobs, const Options& options = {});

}  // namespace v1
}  // namespace minlat
#pragma GCC visibility pop
