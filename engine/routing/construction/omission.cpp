#include "engine/routing/construction/omission.hpp"

#include "engine/routing/construction/gaps.hpp"
#include "engine/routing/model/obstacles.hpp"

namespace minlat {
namespace {

// All stops together look at so many gaps, which takes a tenth of a second, and each at no fewer than that.
// Where that is not enough for all gaps, each stop begins with another repairman and looks at the ends of
// routes.
constexpr std::size_t most_gaps = 4'000'000;
constexpr std::size_t least_gaps_of_a_stop = 32;

class Explainer {
 public:
  Explainer(const Instance& instance, const Routes& routes, std::size_t unserved)
      : instance_(instance),
        obstacles_(instance, Cancel()),
        roster_(instance, routes),
        longest_(Timetable(instance, routes).end),
        gaps_of_a_stop_(std::max(least_gaps_of_a_stop, most_gaps / unserved)) {}

  Omission explain(Node stop) const {
    using enum Omission::Reason;
    if (const std::optional<Limit> limit = obstacles_.for_all(stop)) return {stop, obstacle, *limit};
    const std::span<const int> skilled = roster_.skilled_for(stop);
    const std::size_t routes = std::min(skilled.size(), gaps_of_a_stop_);
    GapSearch search{stop, longest_};
    Limit limit = Limit::capacity;
    for (std::size_t route = 0, gaps_left = gaps_of_a_stop_; route < routes; ++route) {
      const int position = skilled[(stop + route) % skilled.size()];
      const std::size_t all = roster_.stops(position).size() + 1;
      const std::size_t gaps = std::min(all, gaps_left - (routes - route - 1));
      search.look_at(instance_, roster_, position, all - gaps);
      gaps_left -= gaps;
      limit = std::max(limit, limit_of(roster_.journey(position), stop));
    }
    const double penalty = instance_.penalty_of(stop);
    if (search.allowed.cost < penalty) return {stop, out_of_time};
    if (search.least_cost >= penalty) return {stop, not_worth_it};
    return {stop, no_room, limit, std::ssize(skilled) < roster_.size()};
  }

 private:
  // What a route lacks for `stop`: capacity, or else time until the earlier of its two limits.
  Limit limit_of(const Journey& journey, Node stop) const {
    const Crew& crew = journey.crew();
    if (journey.obstacle_to(stop) == Limit::capacity || obstacles_.for_crew(crew, stop))
      return Limit::capacity;
    return crew.until < instance_.deadline_of(stop) ? Limit::shift : Limit::deadline;
  }

  const Instance& instance_;
  Obstacles obstacles_;
  Roster roster_;
  double longest_;
  std::size_t gaps_of_a_stop_;
};

}  // namespace

std::vector<Omission> omissions_of(const Instance& instance, const Routes& routes) {
  const Route unserved = unserved_stops(instance, routes);
  if (unserved.empty()) return {};
  const Explainer explainer(instance, routes, unserved.size());
  std::vector<Omission> omissions(unserved.size());
  std::ranges::transform(unserved, omissions.begin(), [&](Node stop) { return explainer.explain(stop); });
  return omissions;
}

}  // namespace minlat
