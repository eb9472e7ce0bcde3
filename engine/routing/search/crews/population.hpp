#pragma once

#include "engine/routing/model/solution.hpp"

namespace minlat::crews {

// A population has good and different plans, the best first.
class Population {
 public:
  Population() = default;
  explicit Population(std::vector<Solution> members) : members_(std::move(members)) {}

  const std::vector<Solution>& members() const { return members_; }

  // Plans compete for one of the `places` if no more than the share `alike` of their stops follow another
  // stop in one than in the other. That is their broken-pairs distance.
  void admit(const Instance& instance, Solution solution, int places, double alike);

  void fields(auto&& field) { field("population", members_); }

 private:
  void erase(std::size_t member);

  std::vector<Solution> members_;
  std::vector<std::vector<Node>> predecessors_;  // by member and stop, once they have been needed
};

}  // namespace minlat::crews
