// This translates between the public interface and the solver's own types, which are free to change.
#define MINLAT_IMPLEMENTATION
#include "minlat/solve.hpp"

#include <fmt/format.h>

#include <map>
#include <numbers>

#include "engine/routing/model/trip.hpp"
#include "partition/solve.hpp"

namespace minlat {
namespace {

void require(bool holds, std::string_view member, std::size_t index, std::string_view rule) {
  if (!holds) throw InputError(fmt::format("{}[{}] {}", member, index, rule));
}

// The solver has a first base, then the stops, and then the other bases.
struct Numbering {
  std::vector<int> place_of_node;
  std::vector<Node> node_of_place;
  Node stops = 0;

  explicit Numbering(const v1::Problem& problem) : node_of_place(problem.places.size(), -1) {
    if (problem.crews.empty()) throw InputError("there are no crews");
    std::vector<int> bases;
    std::vector<bool> is_base(problem.places.size());
    for (std::size_t index = 0; const v1::Crew& crew : problem.crews) {
      for (const int place : {crew.start, crew.end.value_or(crew.start)}) {
        require(place >= 0 && place < std::ssize(problem.places), "crews", index,
                "starts or ends at no place");
        bases.push_back(place);
        is_base[place] = true;
      }
      ++index;
    }
    add(bases.front());
    for (int place = 0; place < std::ssize(problem.places); ++place) {
      if (!is_base[place]) add(place);
    }
    stops = static_cast<Node>(place_of_node.size()) - 1;
    for (const int place : bases) add(place);
  }

  void add(int place) {
    if (node_of_place[place] >= 0) return;
    node_of_place[place] = static_cast<Node>(place_of_node.size());
    place_of_node.push_back(place);
  }
};

Metric metric_of(const v1::Problem& problem, const std::vector<int>& places) {
  if (problem.matrix.empty()) {
    constexpr double radians = std::numbers::pi / 180;
    PointMetric points;
    points.norm = problem.on_globe ? Norm::great_circle : Norm::euclidean;
    for (const int number : places) {
      const v1::Place& place = problem.places[number];
      require(std::isfinite(place.x) && std::isfinite(place.y), "places", number, "has no finite position");
      if (problem.on_globe) {
        require(std::abs(place.y) <= 90, "places", number, "has a latitude, y, beyond 90");
        points.add_on_globe(place.y * radians, place.x * radians);
      } else {
        points.x.push_back(place.x);
        points.y.push_back(place.y);
      }
    }
    return points;
  }
  if (problem.matrix.size() != places.size()) throw InputError("the matrix needs a row for each place");
  MatrixMetric matrix{static_cast<Node>(places.size()), {}};
  for (const int from : places) {
    require(problem.matrix[from].size() == places.size(), "matrix", from, "needs an entry for each place");
    for (const int to : places) {
      matrix.entries.push_back(from == to ? 0 : problem.matrix[from][to]);
      require(std::isfinite(matrix.entries.back()) && matrix.entries.back() >= 0, "matrix", from,
              "has an entry that is negative or not finite");
    }
  }
  return matrix;
}

Instance instance_of(const v1::Problem& problem, const Numbering& numbering) {
  Instance instance(metric_of(problem, numbering.place_of_node));
  instance.more_bases = instance.nodes() - 1 - numbering.stops;
  instance.speed = problem.speed;
  instance.closed = problem.closed;
  instance.from_release = problem.from_release;
  std::ranges::fill(instance.weight, 0);
  // A column stays empty while all stops have the default.
  const auto set = [&]<class Value>(std::vector<Value>& column, Node stop, Value value, Value usual) {
    if (value == usual) return;
    column.resize(instance.nodes(), usual);
    column[stop] = value;
  };
  std::map<std::string, Skill> skills{{"", no_skill}};
  for (Node stop = 1; stop <= numbering.stops; ++stop) {
    const int number = numbering.place_of_node[stop];
    const v1::Place& place = problem.places[number];
    for (const double amount : {place.weight, place.service, place.release, place.deadline, place.demand,
                                place.penalty.value_or(0)})
      require(amount >= 0, "places", number, "has a weight, time, demand or penalty below 0");
    instance.weight[stop] = place.weight;
    instance.service[stop] = place.service;
    instance.release[stop] = place.release;
    set(instance.deadline, stop, place.deadline, no_limit);
    set(instance.demand, stop, place.demand, 0.0);
    set(instance.penalty, stop, place.penalty.value_or(no_limit), no_limit);
    set(instance.skill, stop, skills.try_emplace(place.skill, std::ssize(skills) - 1).first->second,
        no_skill);
  }
  instance.crews.clear();
  for (const v1::Crew& given : problem.crews) {
    Crew& crew = instance.crews.emplace_back(Crew{.starts = {numbering.node_of_place[given.start]},
                                                  .count = given.count,
                                                  .available = given.available,
                                                  .until = given.until,
                                                  .capacity = given.capacity});
    if (given.end) crew.end = numbering.node_of_place[*given.end];
    for (const auto& [name, skill] : skills) {
      if (skill != no_skill && std::ranges::count(given.skills, name) > 0) crew.skills.push_back(skill);
    }
    std::ranges::sort(crew.skills);
  }
  return instance;
}

auto run(const auto& problem, const v1::Options& given, v1::Verdict& verdict) {
  Options options;
  options.time_limit = given.time_limit;
  options.epsilon = given.epsilon;
  options.effort = given.effort;
  options.seed = given.seed;
  options.threads = given.threads;
  options.bound = given.bound;
  const auto on_progress = [&](const Progress& now) {
    if (given.on_progress) given.on_progress({now.seconds, now.objective, now.lower_bound});
  };
  auto result = solve(problem, options, {on_progress}, given.stop);
  static_assert(static_cast<int>(v1::Status::incomplete) == static_cast<int>(Status::incomplete));
  verdict = {result.solution.objective, result.lower_bound, static_cast<v1::Status>(result.status),
             result.notes};
  if (result.internal_error) verdict.notes.push_back(*result.internal_error);
  return std::move(result.solution);
}

auto with_public_errors(const auto& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw v1::InputError(error.what());
  } catch (const UsageError& error) {
    throw v1::InputError(error.what());
  }
}

}  // namespace

v1::Result v1::solve(const Problem& problem, const Options& options) {
  return with_public_errors([&] {
    const Numbering numbering(problem);
    const Instance instance = instance_of(problem, numbering);
    Result result;
    const Solution solution = run(instance, options, result);
    const Timetable timetable(instance, solution.routes);
    for (std::size_t shift = 0; shift < timetable.shifts.size(); ++shift) {
      Route& route = result.routes.emplace_back();
      route.crew = timetable.crew_numbers[shift];
      for (const Visit& visit : timetable.shifts[shift]) {
        if (!visit.is_stop) continue;
        route.stops.push_back(numbering.place_of_node[visit.node]);
        route.completions.push_back(visit.completion);
      }
    }
    for (const Node stop : timetable.unserved) result.unserved.push_back(numbering.place_of_node[stop]);
    return result;
  });
}

v1::Schedule v1::schedule(const std::vector<Job>& jobs, const Options& options) {
  return with_public_errors([&] {
    scheduling::Jobs own;
    for (const Job& job : jobs) {
      for (const int before : job.after) own.arcs.push_back({before, own.size()});
      own.duration.push_back(job.duration);
      own.weight.push_back(job.weight);
      own.release.push_back(job.release);
    }
    Schedule result;
    result.order = run(own, options, result).order;
    result.starts = starts_of(own, result.order);
    return result;
  });
}

}  // namespace minlat
