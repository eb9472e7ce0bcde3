#pragma once

#include <map>
#include <span>
#include <vector>

#include "engine/routing/model/instance.hpp"

namespace minlat {

// A skill index lists who may serve a stop, so that nobody need ask each of thousands of crews.
class SkillIndex {
 public:
  // `crews` has the number of the crew of each member. The lists hold places in it.
  SkillIndex(const Instance& instance, std::span<const int> crews) {
    for (int member = 0; member < std::ssize(crews); ++member) add(member, instance.crews[crews[member]]);
  }
  // Each crew is one member.
  explicit SkillIndex(const Instance& instance) {
    for (int member = 0; const Crew& crew : instance.crews) add(member++, crew);
  }

  // They rise.
  std::span<const int> members_with(Skill skill) const {
    const auto found = members_.find(skill);
    return found == members_.end() ? std::span<const int>() : found->second;
  }

 private:
  void add(int member, const Crew& crew) {
    members_[no_skill].push_back(member);
    for (const Skill skill : crew.skills) members_[skill].push_back(member);
  }

  std::map<Skill, std::vector<int>> members_;
};

}  // namespace minlat
