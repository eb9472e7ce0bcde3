#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/core/cancel.hpp"
#include "engine/routing/model/skill_index.hpp"
#include "engine/routing/model/trip.hpp"

namespace minlat {

// An obstacle is a limit that keeps a crew from serving a stop, whatever else it does.
class Obstacles {
 public:
  Obstacles(const Instance& instance, const Cancel& cancel);

  std::optional<Limit> for_crew(const Crew& crew, Node stop) const;
  // The obstacle of the crew that comes closest.
  std::optional<Limit> for_all(Node stop) const;

 private:
  // The least time between a base and each stop, by way of any other stops.
  struct Ways {
    std::vector<double> outward, homeward;
  };

  std::optional<Limit> from_start(const Crew& crew, Node start, Node stop) const;

  const Instance& instance_;
  SkillIndex crews_;
  std::map<Node, Ways> ways_;  // by base; only where a detour may be quicker than the direct way
};

}  // namespace minlat
