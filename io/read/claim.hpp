#pragma once

#include <optional>
#include <string>

#include "io/problem.hpp"
#include "io/text/source.hpp"

namespace minlat {

// What a JSON result or a TSPLIB tour says about a problem. None of it is checked but the routes.
struct Claim {
  Routes routes;
  std::optional<std::string> fault;  // the first reason why the routes do not solve the problem
  std::optional<double> objective, lower_bound, proven_ratio, epsilon;
  std::string status;
  std::string certificate;  // JSON text, or empty
};

// Throws InputError if the file is neither a result nor a tour.
Claim read_claim(const Source& source, const Problem& problem);

}  // namespace minlat
