#pragma once

#include "engine/scheduling/bounds/proof.hpp"
#include "io/result/checks.hpp"
#include "io/scheduling/problem.hpp"

namespace minlat::scheduling {

// What a JSON result says about jobs. None of it is checked but the order.
struct JobClaim : Figures {
  Order order;
  std::optional<std::vector<double>> starts;
  Proof proof;
  std::optional<std::string> fault;  // the first reason why the order does not solve the problem
};

// Whether a file is the result of `schedule`.
bool holds_schedule(const Source& result);

// Throws InputError if the file is no such result.
JobClaim read_claim(const Source& result, const JobProblem& problem);

// The order in a JSON result. Throws InputError unless it solves `problem`.
Order read_order(const Source& source, const JobProblem& problem);

}  // namespace minlat::scheduling
