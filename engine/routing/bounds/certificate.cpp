#include "engine/routing/bounds/certificate.hpp"

#include <fmt/format.h>

#include "engine/routing/bounds/crews/relaxation.hpp"
#include "engine/routing/bounds/methods.hpp"
#include "engine/routing/bounds/precision.hpp"

namespace minlat {
namespace {

using namespace bounds;

struct Recomputed {
  double bound;
  std::string source;
  std::optional<Shortfall> shortfall = std::nullopt;  // of the plans that it holds for
};

Recomputed recompute(const Instance& instance, const Certificate& certificate, std::optional<Reach>& reach) {
  const Method& method = method_of(certificate.method);
  if (method.check != nullptr) {
    const std::optional<double> bound = method.check(instance, certificate.payload);
    return {bound.value_or(0), std::string(bound ? method.source : "a proof that does not fit this problem")};
  }
  const Cancel never;
  std::optional<Earliest> earliest;
  const Finding finding = method.find(
      {instance,
       [&]() -> const Earliest& { return earliest ? *earliest : earliest.emplace(instance, never); },
       [&]() -> const Reach& { return reach ? *reach : reach.emplace(instance, never); }, never});
  return {finding.bound, std::string(method.source), finding.solution.shortfall};
}

Recomputed recompute(const Instance& instance, const Certificate& certificate) {
  const Method& method = method_of(certificate.method);
  if (method.id == BoundMethod::none) return {0, std::string(method.source)};
  std::optional<Reach> known;
  // The exact method finds the least shortfall itself.
  if (single_depot_features.cover(instance) || method.id == BoundMethod::subsets)
    return recompute(instance, certificate, known);
  const Reach& reach = known.emplace(instance, Cancel());
  if (method.takes_crews) {
    Recomputed direct = recompute(instance, certificate, known);
    return {direct.bound, std::move(direct.source), reach.shortfall};
  }
  const Relaxation relaxation(instance, reach);
  const Recomputed plain = recompute(relaxation.plain(), certificate, known);
  return {relaxation.lift(plain.bound), plain.source + ", without the crews' limits", reach.shortfall};
}

}  // namespace

BoundVerdict check_bound(const Instance& instance, const Certificate& certificate, double claimed,
                         const std::optional<Shortfall>& shortfall) {
  const auto [bound, source, covered] = recompute(instance, certificate);
  if (claimed > 0 && shortfall > covered)
    return {false,
            fmt::format("the lower bound {} is not proven for plans that leave out as much as this one",
                        claimed)};
  if (claimed * (1 - 2 * optimality_tolerance) <= bound) {
    return {true, fmt::format("the lower bound {} was recomputed in full from {}", claimed, source)};
  }
  return {false,
          fmt::format("the lower bound {} is not proven: only {} follows from {}", claimed, bound, source)};
}

}  // namespace minlat
