#include "engine/ptas/oracles/heuristic/cluster_tour.hpp"

#include <utility>

#include "engine/routing/search/regional/improve.hpp"

namespace minlat {
namespace {

// Each start heads for another cluster first, since a far town may be worth more than all that is near.
constexpr int tour_starts = 6;
constexpr double greed_noise = 0.3;
// Searching shortens the tour, which makes room for more clusters.
constexpr int search_passes = 2;
constexpr Work search_work_per_cluster = 1e-5;
constexpr Work work_per_look = 4e-9;

class TourBuilder {
 public:
  TourBuilder(const Instance& clusters, double length, Random& random, Work& work)
      : clusters_(clusters), length_(length), random_(random), work_(work) {}

  // The longest prefix of `route` that returns in time, and then the best weight for the time while any fits.
  Route filled(const Route& route) const {
    Route tour;
    std::vector<bool> served(clusters_.nodes());
    double clock = 0;
    const auto visit = [&](Node cluster) {
      clock = clusters_.completion(tour.empty() ? origin : tour.back(), clock, cluster);
      tour.push_back(cluster);
      served[cluster] = true;
    };
    for (const Node cluster : route) {
      if (!fits(tour.empty() ? origin : tour.back(), clock, cluster)) break;
      visit(cluster);
    }
    while (const Node next = most_urgent(tour.empty() ? origin : tour.back(), clock, served)) visit(next);
    return tour;
  }

  // What the tour saves against serving everything at its deadline.
  double saving_of(const Route& tour) const {
    double saving = 0;
    double clock = 0;
    Node at = origin;
    for (const Node cluster : tour) {
      clock = clusters_.completion(std::exchange(at, cluster), clock, cluster);
      saving += clusters_.weight[cluster] * (length_ - clock);
    }
    return saving;
  }

  // The heaviest of a few random clusters.
  Node first_cluster() const {
    constexpr int draws = 20;
    Node heaviest = origin;
    for (int draw = 0; draw < draws; ++draw) {
      const Node cluster = random_.between(1, clusters_.stops());
      if (fits(origin, 0, cluster) && clusters_.weight[cluster] > clusters_.weight[heaviest])
        heaviest = cluster;
    }
    return heaviest;
  }

 private:
  bool fits(Node from, double clock, Node cluster) const {
    return clusters_.completion(from, clock, cluster) + clusters_.travel_time(cluster, origin) <= length_;
  }

  // Returns the origin if no cluster fits.
  Node most_urgent(Node from, double clock, const std::vector<bool>& served) const {
    Node best = origin;
    double best_time = 0;
    work_ += work_per_look * clusters_.nodes();
    for (Node cluster = 1; cluster < clusters_.nodes(); ++cluster) {
      if (served[cluster]) continue;
      const double time = clusters_.completion(from, 0, cluster) * (1 + greed_noise * random_.fraction());
      const bool is_better =
          best == origin || time * clusters_.weight[best] < best_time * clusters_.weight[cluster];
      if (!is_better || !fits(from, clock, cluster)) continue;
      best = cluster;
      best_time = time;
    }
    return best;
  }

  const Instance& clusters_;
  double length_;
  Random& random_;
  Work& work_;
};

Route searched(const Instance& clusters, const Route& tour, Random& random, const Cancel& cancel,
               Work& work) {
  const search::ContractedRoute contracted = search::contract(clusters, tour);
  const search::Improvement improvement =
      search::improve(clusters, contracted, search_work_per_cluster * tour.size(), random.next(), cancel);
  work += improvement.work;
  Route route;
  for (const int index : std::span(improvement.order).subspan(1, tour.size()))
    route.push_back(contracted.nodes[index]);
  return route;
}

}  // namespace

Route cluster_tour(const Instance& clusters, double length, Random& random, const Cancel& cancel,
                   Work& work) {
  const TourBuilder builder(clusters, length, random, work);
  Route best = builder.filled({});
  if (best.empty()) return best;
  const auto keep_better = [&](Route tour) {
    if (builder.saving_of(tour) > builder.saving_of(best)) best = std::move(tour);
  };
  for (int start = 1; start < tour_starts; ++start) {
    cancel.poll();
    if (const Node first = builder.first_cluster(); first != origin) keep_better(builder.filled({first}));
  }
  for (int pass = 0; pass < search_passes && best.size() > 1; ++pass)
    keep_better(builder.filled(searched(clusters, best, random, cancel, work)));
  return best;
}

}  // namespace minlat
