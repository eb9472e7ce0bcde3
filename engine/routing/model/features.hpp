#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "engine/routing/model/instance.hpp"

namespace minlat {

// A feature is a way in which an instance goes beyond the plainest problem: one repairman, who leaves the
// origin of a tree at time 0 and serves every stop in no time. Each exact method and each bound lists the
// features that it is proven for, and declines an instance with any other. A new feature is therefore
// declined everywhere until a method is tested with it and adds it to its own list.
enum class Feature : std::uint8_t {
  weights,
  service_times,
  release_dates,
  closed_routes,
  length_term,
  several_repairmen,
  non_tree_metric,
  asymmetry,  // the metric's traits do not promise symmetry
  shortcuts,  // they do not promise the triangle inequality
  several_crews,
  own_starts,
  own_ends,
  shifts,
  capacities,
  deadlines,
  skills,
  optional_stops,
  waiting_from_release,
};

class Features {
 public:
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) bits_ |= std::uint64_t{1} << static_cast<unsigned>(feature);
  }

  constexpr bool has(Feature feature) const { return (bits_ & Features{feature}.bits_) != 0; }
  constexpr Features with(Features more) const {
    more.bits_ |= bits_;
    return more;
  }
  constexpr Features without(Features fewer) const {
    fewer.bits_ = bits_ & ~fewer.bits_;
    return fewer;
  }

  // The first feature of `instance` that is not among these. It takes linear time.
  std::optional<Feature> first_missing(const Instance& instance) const;
  bool cover(const Instance& instance) const { return !first_missing(instance); }

 private:
  std::uint64_t bits_ = 0;
};

// These are the features of identical repairmen who leave one origin and serve every stop. Many methods
// start their lists from here, so a new feature must never be added to it.
inline constexpr Features single_depot_features{
    Feature::weights,         Feature::service_times, Feature::release_dates,
    Feature::closed_routes,   Feature::length_term,   Feature::several_repairmen,
    Feature::non_tree_metric, Feature::asymmetry,     Feature::shortcuts};

// These are all that there are. A new feature joins this list once each method that names it is tested with
// it.
inline constexpr Features crew_features = single_depot_features.with(
    {Feature::several_crews, Feature::own_starts, Feature::own_ends, Feature::shifts, Feature::capacities,
     Feature::deadlines, Feature::skills, Feature::optional_stops, Feature::waiting_from_release});

// Whether some plans are ruled out, or crews differ. Counting from the release alone changes no ranking.
inline bool has_limits(const Instance& instance) {
  return !single_depot_features.with({Feature::waiting_from_release}).cover(instance);
}

// Words for a message, such as "release dates".
std::string_view name_of(Feature feature);

}  // namespace minlat
