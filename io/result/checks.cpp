#include "io/result/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace minlat {

void read_figure(const JsonEvent& event, Figures& claim, const Source& source) {
  const auto read = [&](std::string_view path, std::optional<double>& figure) {
    if (event.path != path || event.kind == JsonEvent::Kind::null) return;
    if (event.kind != JsonEvent::Kind::number)
      source.fail(event.line, fmt::format("{} is not a number", path.substr(1)));
    figure = event.number;
  };
  read("/objective", claim.objective);
  read("/lower_bound", claim.lower_bound);
  read("/proven_ratio", claim.proven_ratio);
  read("/settings/epsilon", claim.epsilon);
  if (event.path == "/status") claim.status = event.text;
  if (event.path == "/certificate" && event.kind == JsonEvent::Kind::end) claim.certificate = event.text;
}

bool at_most(double a, double b) {
  constexpr double tolerance = 1e-9;
  return a <= b + tolerance * std::max(std::abs(a), std::abs(b));
}

Check check_objective(std::optional<double> claimed, double objective) {
  if (!claimed || (at_most(*claimed, objective) && at_most(objective, *claimed)))
    return {true, fmt::format("the objective is {}", objective)};
  return {false,
          fmt::format("the objective is {}, not {}; are the flags those of the run?", objective, *claimed)};
}

void check_conclusions(const Figures& claim, double objective, std::vector<Check>& checks) {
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

}  // namespace minlat
