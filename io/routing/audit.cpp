#include "io/routing/audit.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/routing/model/features.hpp"
#include "engine/routing/model/solution.hpp"
#include "io/routing/certificate.hpp"
#include "io/routing/claim.hpp"

namespace minlat {
namespace {

Check check_lower_bound(const Instance& instance, double bound, double objective, const Claim& claim,
                        const Source& result) {
  if (!at_most(bound, objective))
    return {false, fmt::format("the lower bound {} is above the objective", bound)};
  // Without a certificate, a bound can still follow from the instance alone.
  Certificate certificate;
  certificate.method = single_depot_features.cover(instance) ? BoundMethod::simple : BoundMethod::reach;
  if (!claim.certificate.empty()) {
    certificate = certificate_from_json(nlohmann::ordered_json::parse(claim.certificate), result.name);
  }
  BoundVerdict verdict =
      check_bound(instance, certificate, bound, Solution(instance, claim.routes).shortfall);
  return {verdict.holds, std::move(verdict.explanation)};
}

}  // namespace

std::vector<Check> audit(const Problem& problem, const Source& result) {
  const Claim claim = read_claim(result, problem);
  if (claim.fault) return {{false, *claim.fault}};
  const double objective = objective_of(problem.instance, claim.routes);
  const std::size_t unserved = unserved_stops(problem.instance, claim.routes).size();
  const std::string plan =
      !has_limits(problem.instance) ? "the routes start at the origin and visit every stop once"
      : unserved == 0
          ? "the routes keep every limit and visit every stop once"
          : fmt::format("the routes keep every limit, visit no stop twice and leave out {}", unserved);
  std::vector<Check> checks = {{true, plan}, check_objective(claim.objective, objective)};
  if (!checks.back().passed) return checks;
  if (claim.lower_bound)
    checks.push_back(check_lower_bound(problem.instance, *claim.lower_bound, objective, claim, result));
  check_conclusions(claim, objective, checks);
  return checks;
}

}  // namespace minlat
