#pragma once

#include <numeric>
#include <vector>

namespace minlat {

// A union-find structure over the numbers below a size.
class Components {
 public:
  explicit Components(int size) : leader_(size) { std::iota(leader_.begin(), leader_.end(), 0); }

  int of(int member) {
    while (leader_[member] != member) member = leader_[member] = leader_[leader_[member]];
    return member;
  }
  void put_under(int component, int leader) { leader_[component] = leader; }

 private:
  std::vector<int> leader_;
};

}  // namespace minlat
