#include "io/routing/read/assembly/stray_places.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A place is far if it is so many times as far from the middle as most are, and also so many kilometres.
constexpr double far_factor = 20;
constexpr double far_for_stop = 100, far_for_any = 1000;
// Hardly anybody lives beyond these latitudes, but they are the longitudes of New York and of Delhi.
constexpr double far_south = -60, far_north = 72;

// Where most places lie.
struct Crowd {
  Site middle = 0;
  double half_within = no_limit, most_within = no_limit;
};

Crowd crowd_of(const PointMetric& points, const std::vector<Site>& sample) {
  constexpr std::size_t trials = 9;
  Crowd best;
  std::vector<double> distances(sample.size());
  for (std::size_t trial = 0; trial < sample.size(); trial += 1 + sample.size() / trials) {
    std::ranges::transform(sample, distances.begin(), [&](Site site) { return points(sample[trial], site); });
    std::ranges::sort(distances);
    const std::size_t left_out =
        std::min(sample.size() - 1, std::max<std::size_t>(sample.size() > 5 ? 2 : 1, sample.size() / 10));
    if (const double half = distances[sample.size() / 2]; half < best.half_within)
      best = {sample[trial], half, std::max(half, distances[sample.size() - 1 - left_out])};
  }
  return best;
}

}  // namespace

void doubt_stray_places(const Sites& sites, const std::vector<bool>& is_stop, const std::vector<Site>& bases,
                        Source& source) {
  constexpr std::size_t most_sampled = 1000;
  const auto* const points = std::get_if<PointMetric>(&sites.geometry);
  if (points == nullptr || !sites.has_typed_coordinates) return;
  const bool on_globe = sites.places.on_globe;
  const std::vector<double>& x = on_globe ? sites.places.x : points->x;
  const std::vector<double>& y = on_globe ? sites.places.y : points->y;
  const auto is_zero = [&](Site site) { return x[site] == 0 && y[site] == 0; };
  std::vector<Site> sample;
  for (Site site = 0; site < std::ssize(x); site += static_cast<Site>(1 + x.size() / most_sampled)) {
    if (!is_zero(site)) sample.push_back(site);
  }
  if (sample.empty()) return;
  const Crowd crowd = crowd_of(*points, sample);
  const char* const confirmation =
      on_globe ? "name the columns with --column lat=NAME and --column lon=NAME" : "pass --plane";
  if (on_globe && (y[crowd.middle] < far_south || y[crowd.middle] > far_north) &&
      std::abs(x[crowd.middle]) < far_north)
    source.doubt(fmt::format(
        "the places lie near a pole, so latitude and longitude may be swapped; {}, in either order",
        confirmation));

  // In a plane, a stop at 0, 0 tells of a failed look-up. A national grid has its places far from there, so
  // that any that is missing or swapped lies about as far from the others.
  constexpr double grid_metres = 100'000;
  const double from_zero = std::hypot(x[crowd.middle], y[crowd.middle]);
  const auto is_stray = [&](Site site, bool is_base) {
    if (!on_globe && !is_zero(site) && from_zero < grid_metres) return false;
    const double distance = (*points)(crowd.middle, site);
    if (!on_globe)
      return sample.size() > (is_zero(site) ? 2 : 3) && crowd.most_within > 0 &&
             distance > std::max({far_factor * crowd.most_within, from_zero / 2, is_base ? grid_metres : 0});
    return (distance > far_for_any && (is_zero(site) || distance > far_factor * crowd.half_within)) ||
           (!is_base && sample.size() > 3 &&
            distance > std::max(far_for_stop, far_factor * crowd.most_within));
  };
  std::vector<bool> is_base(x.size());
  for (const Site base : bases) is_base[base] = true;
  std::vector<std::string> stray;
  for (Site site = 0; site < std::ssize(x); ++site) {
    if ((is_stop[site] || is_base[site]) && is_stray(site, is_base[site]))
      stray.emplace_back(sites.ids[site]);
  }
  if (!stray.empty())
    source.doubt(fmt::format(
        "{} {} far from the other places; correct the coordinates if they are missing or swapped, or else {}",
        listed(stray), stray.size() == 1 ? "lies" : "lie", confirmation));
}

}  // namespace minlat
