#pragma once

#include <vector>

#include "engine/routing/model/instance.hpp"

namespace minlat::bounds::time_indexed {

// A team is a group of crews, by their numbers, whose routes one pass over the network prices. It may serve
// what any of them may, for as long as any of them may.
using Team = std::vector<int>;

// Crews with the same skills and the same end of shift form a team. If that makes too many, the shifts and
// then the skills play no part. Stored proofs rely on this grouping.
inline std::vector<Team> teams_of(const Instance& instance) {
  constexpr std::size_t most_teams = 8;
  std::vector<Team> teams;
  for (const int likeness : {2, 1, 0}) {
    teams.clear();
    for (int number = 0; number < std::ssize(instance.crews) && teams.size() <= most_teams; ++number) {
      const Crew& crew = instance.crews[number];
      const auto is_alike = [&](const Team& team) {
        const Crew& other = instance.crews[team.front()];
        return (likeness < 1 || crew.skills == other.skills) && (likeness < 2 || crew.until == other.until);
      };
      const auto team = std::ranges::find_if(teams, is_alike);
      (team == teams.end() ? teams.emplace_back() : *team).push_back(number);
    }
    if (teams.size() <= most_teams) break;
  }
  return teams;
}

}  // namespace minlat::bounds::time_indexed
