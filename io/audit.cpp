#include "io/audit.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "engine/model/solution.hpp"
#include "io/certificate.hpp"
#include "io/read/claim.hpp"

namespace minlat {
namespace {

// Another program may add the same times in another order.
constexpr double tolerance = 1e-9;

bool at_most(double a, double b) { return a <= b + tolerance * std::max(std::abs(a), std::abs(b)); }
bool equal(double a, double b) { return at_most(a, b) && at_most(b, a); }

Check check_objective(std::optional<double> claimed, double objective) {
  if (!claimed || equal(*claimed, objective)) return {true, fmt::format("the objective is {}", objective)};
  return {false,
          fmt::format("the objective is {}, not {}; are the flags those of the run?", objective, *claimed)};
}

Check check_lower_bound(const Instance& instance, double bound, double objective, const Claim& claim,
                        const Source& result) {
  if (!at_most(bound, objective))
    return {false, fmt::format("the lower bound {} is above the objective", bound)};
  // Without a certificate, a bound can still follow from the instance alone.
  Certificate certificate;
  certificate.method = BoundMethod::simple;
  if (!claim.certificate.empty()) {
    certificate = certificate_from_json(nlohmann::ordered_json::parse(claim.certificate), result.name);
  }
  BoundVerdict verdict = check_bound(instance, certificate, bound);
  return {verdict.holds, std::move(verdict.explanation)};
}

// The ratio and the status must follow from the two figures.
void check_conclusions(const Claim& claim, double objective, std::vector<Check>& checks) {
  const double bound = claim.lower_bound.value_or(0);
  const auto require_within = [&](double ratio, const std::string& conclusion) {
    if (at_most(objective, ratio * bound)) return;
    checks.push_back({false, fmt::format("{} does not follow from the lower bound {}", conclusion, bound)});
  };
  if (claim.proven_ratio)
    require_within(*claim.proven_ratio, fmt::format("the proven ratio {}", *claim.proven_ratio));
  if (claim.status == "optimal") require_within(1, "the status \"optimal\"");
  if (claim.status == "proven" && claim.epsilon) require_within(1 + *claim.epsilon, "the status \"proven\"");
}

}  // namespace

std::vector<Check> audit(const Problem& problem, const Source& result) {
  const Claim claim = read_claim(result, problem);
  if (claim.fault) return {{false, *claim.fault}};
  const double objective = objective_of(problem.instance, claim.routes);
  std::vector<Check> checks = {{true, "the routes start at the origin and visit every stop once"},
                               check_objective(claim.objective, objective)};
  if (!checks.back().passed) return checks;
  if (claim.lower_bound)
    checks.push_back(check_lower_bound(problem.instance, *claim.lower_bound, objective, claim, result));
  check_conclusions(claim, objective, checks);
  return checks;
}

}  // namespace minlat
