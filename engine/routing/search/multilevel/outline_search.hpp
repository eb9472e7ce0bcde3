#pragma once

#include <functional>
#include <optional>

#include "engine/core/epoch.hpp"
#include "engine/routing/search/multilevel/outline_population.hpp"
#include "engine/routing/search/regional/regional_search.hpp"

namespace minlat::search {

// This search decides the outline of a long route, which is the order of its clusters. In each epoch a
// population evolves on the coarsest levels. Its best route is then refined level by level,
// and handed on when it reaches the stops. The rest of the epoch is for whoever searches it further.
class OutlineSearch {
 public:
  static constexpr int version = 1;

  struct Runners {
    RunOnLevel<IslandTask> islands;
    RunOnLevel<PathTask> paths;
    std::function<const Neighbours&(int level)> neighbours;
  };

  // Whether it wants a round, after the stops themselves have had `searched` work in all.
  bool is_due(Work searched, std::optional<Work> work_left) const;

  // One round. `known` are routes over all stops, which join the population of an epoch that begins.
  // Returns a route over all stops when one is ready.
  std::optional<Route> step(const SearchRound& round, const ClusterLevels& levels, const Runners& run,
                            const std::function<Routes()>& known, Work searched, std::uint64_t seed);

  Work work() const { return work_; }

  void fields(auto&& field) {
    field("epoch", epoch_);
    field("searched_before", searched_before_);
    field("level", level_);
    field("route", route_);
    field("level_work", level_work_);
    field("stops_to_refine", stops_to_refine_);
    field("population", population_);
    field("regional", regional_);
    field("work", work_);
    field("rounds", rounds_);
  }

 private:
  bool is_in_epoch() const { return population_ || level_ > 0; }
  void begin_epoch(const SearchRound& round, const ClusterLevels& levels, const Routes& known, Work searched);
  // Each plays a round, and returns whether `route_` is ready for the next level.
  bool evolve(const SearchRound& round, const ClusterLevels& levels, const Runners& run, Random& random);
  bool refine(const SearchRound& round, const ClusterLevels& levels, const Runners& run, Random& random);
  std::optional<Route> descend(const ClusterLevels& levels);
  void charge(Work work);

  Epoch epoch_;
  Work searched_before_ = 0;                     // on the stops themselves, when the epoch began
  std::optional<OutlinePopulation> population_;  // while it evolves
  int level_ = 0;                                // on which its best route is refined, or else 0
  Solution route_;                               // on that level
  RegionalSearch regional_;
  Work level_work_ = 0;
  double stops_to_refine_ = 0;  // over all levels of this epoch
  Work work_ = 0;
  std::uint64_t rounds_ = 0;
};

}  // namespace minlat::search
