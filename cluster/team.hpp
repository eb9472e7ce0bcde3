#pragma once

#include <memory>
#include <optional>
#include <string>

#include "cluster/catalogue.hpp"
#include "cluster/world.hpp"
#include "partition/workers.hpp"

namespace minlat {

// The workers of a run, and what there is to say about them.
struct Team {
  std::unique_ptr<Workers> workers;
  int threads = 1;  // the most in any rank
  std::optional<std::string> note;
};

// Puts every rank to work on `subject`, with `threads` each or else its share of the cores.
// The root may call this once.
Team assemble_team(World& world, const Catalogue& catalogue, Subject subject, Cancel& cancel,
                   std::optional<int> threads);

}  // namespace minlat
