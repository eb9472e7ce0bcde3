#include "engine/routing/model/features.hpp"

namespace minlat {

std::optional<Feature> Features::first_missing(const Instance& instance) const {
  // These two bindings stop compiling when Instance or Crew gains a member, so that no constraint can be
  // added without a feature for it.
  [[maybe_unused]] const auto& [metric, weight, service, release, closed, crews, speed, latency_weight,
                                length_weight, from_release, more_bases, demand, deadline, penalty, skill,
                                waited] = instance;
  [[maybe_unused]] const auto& [starts, end, returns, count, available, until, capacity, skills] =
      instance.crews.front();
  const auto some_crew = [&](const auto& has_it) {
    return [=, &instance] { return std::ranges::any_of(instance.crews, has_it); };
  };
  const auto some_stop = [&](const auto& values, auto usual) {
    return !values.empty() && std::any_of(values.begin() + 1, values.end() - instance.more_bases,
                                          [=](auto value) { return value != usual; });
  };

  std::optional<Feature> missing;
  const auto check = [&](Feature feature, const auto& is_present) {
    if (!missing && !has(feature) && is_present()) missing = feature;
  };
  const MetricTraits traits = traits_of(instance.metric);
  check(Feature::weights, [&] { return !instance.has_unit_weights(); });
  check(Feature::service_times, [&] { return instance.has_service_times(); });
  check(Feature::release_dates, [&] { return instance.has_release_dates(); });
  check(Feature::closed_routes, [&] { return instance.closed; });
  check(Feature::length_term, [&] { return instance.length_weight != 0; });
  check(Feature::several_repairmen, [&] { return instance.repairmen() > 1; });
  check(Feature::non_tree_metric, [&] { return !std::holds_alternative<TreeMetric>(instance.metric); });
  check(Feature::asymmetry, [&] { return !traits.symmetric; });
  check(Feature::shortcuts, [&] { return !traits.triangle_inequality; });
  check(Feature::several_crews, [&] { return instance.crews.size() > 1; });
  check(Feature::own_starts, some_crew([](const Crew& crew) { return crew.starts != std::vector{origin}; }));
  check(Feature::own_ends,
        some_crew([&](const Crew& crew) { return crew.end || (crew.returns && !instance.closed); }));
  check(Feature::own_starts, [&] { return instance.more_bases > 0; });
  check(Feature::shifts,
        some_crew([](const Crew& crew) { return crew.available > 0 || crew.until < no_limit; }));
  check(Feature::capacities, [&] {
    return some_crew([](const Crew& crew) { return crew.capacity < no_limit; })() &&
           some_stop(instance.demand, 0.0);
  });
  check(Feature::deadlines, [&] { return some_stop(instance.deadline, no_limit); });
  check(Feature::skills, [&] { return some_stop(instance.skill, no_skill); });
  check(Feature::optional_stops, [&] { return some_stop(instance.penalty, no_limit); });
  check(Feature::waiting_from_release, [&] { return instance.from_release && instance.has_release_dates(); });
  return missing;
}

std::string_view name_of(Feature feature) {
  switch (feature) {
    case Feature::weights:
      return "weights";
    case Feature::service_times:
      return "service times";
    case Feature::release_dates:
      return "release dates";
    case Feature::closed_routes:
      return "closed routes";
    case Feature::length_term:
      return "a length weight";
    case Feature::several_repairmen:
      return "several repairmen";
    case Feature::non_tree_metric:
      return "distances that are not those of a tree";
    case Feature::asymmetry:
      return "distances that may be asymmetric";
    case Feature::shortcuts:
      return "distances that may break the triangle inequality";
    case Feature::several_crews:
      return "crews of several kinds";
    case Feature::own_starts:
      return "crews with their own starts";
    case Feature::own_ends:
      return "crews with their own ends";
    case Feature::shifts:
      return "shifts";
    case Feature::capacities:
      return "capacities";
    case Feature::deadlines:
      return "deadlines";
    case Feature::skills:
      return "stops that only some crews may serve";
    case Feature::optional_stops:
      return "optional stops";
    case Feature::waiting_from_release:
      return "waiting that counts from the release";
  }
  return "an unknown feature";
}

}  // namespace minlat
