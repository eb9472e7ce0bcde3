#pragma once

#include "io/result/checks.hpp"
#include "io/routing/problem.hpp"

namespace minlat {

// A written plan is what a JSON result or a TSPLIB tour lists, before it is matched with the crews.
struct WrittenPlan : Figures {
  static constexpr Node unknown = -1;

  struct List {
    std::vector<Node> nodes;  // its start first
    std::size_t line = 0;     // where it ends
  };

  std::vector<List> lists;         // none is empty
  std::vector<std::string> crews;  // by list, or empty
  std::optional<std::vector<std::string>> unserved;
  std::optional<std::string> fault;  // the first id that is unknown or repeated
};

// Throws InputError if the file is neither a result nor a tour.
WrittenPlan read_written_plan(const Source& source, const Problem& problem);

}  // namespace minlat
