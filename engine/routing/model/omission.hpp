#pragma once

#include <optional>
#include <vector>

#include "engine/routing/model/trip.hpp"

// These functions say why a plan leaves a stop out.
namespace minlat {

// The limit that keeps `crew` from serving `stop` even as its only one, from any of its starts.
std::optional<Breach::Limit> obstacle_for(const Instance& instance, const Crew& crew, Node stop);

// The same for all crews: the obstacle of the one that comes closest.
std::optional<Breach::Limit> obstacle_for_all(const Instance& instance, Node stop);

struct Omission {
  enum class Reason : std::uint8_t {
    lacking_skill,
    too_bulky,
    deadline_out_of_reach,
    beyond_every_shift,
    not_worth_it,
    capacities_full,
    shifts_full,
    deadlines_clash,
  };

  Node stop = origin;
  Reason reason = Reason::lacking_skill;
};

std::vector<Omission> omissions_of(const Instance& instance, const Routes& routes);

}  // namespace minlat
