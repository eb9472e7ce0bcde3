#pragma once

#include <optional>
#include <string>

#include "io/result/checks.hpp"
#include "io/routing/problem.hpp"
#include "io/text/strings.hpp"

namespace minlat {

// What a JSON result or a TSPLIB tour says about a problem. None of it is checked but the routes.
struct Claim : Figures {
  Routes routes;
  std::optional<std::string> fault;  // the first reason why the routes are not the plan that it says they are
};

// Throws InputError if the file is neither a result nor a tour.
Claim read_claim(const Source& source, const Problem& problem);

// The routes in a JSON result or a TSPLIB tour, to start from. For crews with limits that may be an earlier
// plan: what no longer fits is dropped, and `notes` says so. Any other routes must solve `problem`, or this
// throws InputError.
Routes read_routes(const Source& source, const Problem& problem, std::vector<std::string>& notes);

// A TSPLIB tour holds only numbers: the ids if they all are, and else 1 for the origin, 2 onwards
// for the stops in the order of their file, and then the other bases.
inline bool ids_are_tour_numbers(const Ids& ids) {
  for (std::size_t node = 0; node < ids.size(); ++node) {
    if (!is_digits(ids[node])) return false;
  }
  return true;
}

}  // namespace minlat
