#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "engine/routing/model/features.hpp"
#include "engine/routing/model/spatial_order.hpp"
#include "engine/routing/model/trip.hpp"

namespace minlat::search {

// A ball tree holds the stops that still wait, in nested balls over their spatial order, skill by skill. It
// finds the most urgent one in about log n steps. In a matrix, which has no geometry, it looks at them all.
template <class Distances>
class BallTree {
 public:
  BallTree(const Instance& instance, const Distances& distances)
      : instance_(instance),
        distances_(distances),
        stops_(spatial_order(instance.metric)),
        slot_(stops_.size()),
        has_limits_(has_limits(instance)) {
    std::erase_if(stops_, [&](Node node) { return !instance.is_stop(node); });
    if (!instance.skill.empty())
      std::ranges::stable_sort(stops_, {}, [&](Node stop) { return instance.skill[stop]; });
    while (leaves_ * leaf_size < std::ssize(stops_)) leaves_ *= 2;
    stops_.resize(leaves_ * leaf_size, origin);
    balls_.resize(2 * leaves_);
    for (int slot = 0; slot < std::ssize(stops_); ++slot) slot_[stops_[slot]] = slot;
    measure(1, 0, static_cast<int>(stops_.size()));
  }

  // Removes and returns the stop with the least time per weight for the repairman on `journey`, among those
  // that pay and that his limits allow, or else the origin. Stops without weight come last, nearest first.
  Node take_most_urgent(const Journey& journey) {
    const Node from = journey.at();
    Query query{from, journey.clock(), has_limits_ ? &journey : nullptr};
    // Outwards from where he is, so that a good stop is known before the large balls are met.
    int ball = leaves_ + (instance_.is_stop(from) ? slot_[from] / leaf_size : 0);
    search(ball, query);
    for (; ball > 1 && query.delay > 0; ball /= 2) {
      if (least_delay(ball ^ 1, query) < query.delay) search(ball ^ 1, query);
    }
    if (query.stop != origin) take(query.stop);
    return query.stop;
  }

  void take(Node stop) {
    stops_[slot_[stop]] = origin;
    for (int ball = leaves_ + slot_[stop] / leaf_size; ball > 0 && summarise(ball);) ball /= 2;
  }

 private:
  static constexpr int leaf_size = 8;
  static constexpr double infinity = std::numeric_limits<double>::infinity();
  static constexpr bool is_tree = std::is_same_v<Distances, TreeMetric>;
  static constexpr double least_weight = 1e-30;

  // The most that the waiting stops of a ball have to offer.
  struct Offer {
    double weight = 0;                              // the most; 0 if none waits
    double service = infinity, release = infinity;  // the least
    double latest = -infinity;                      // completion that is allowed and pays
    double depth = infinity;                        // the least, in a tree

    void include(const Offer& other) {
      *this = {std::max(weight, other.weight), std::min(service, other.service),
               std::min(release, other.release), std::max(latest, other.latest),
               std::min(depth, other.depth)};
    }
    bool operator==(const Offer&) const = default;
  };
  struct Ball {
    Node centre = origin;
    double radius = 0;
    Skill first_skill = no_skill, last_skill = no_skill;
    Vertex first_vertex = std::numeric_limits<Vertex>::max(), last_vertex = 0;  // in a tree
    Offer offer;
  };
  struct Query {
    Node from;
    double clock;
    const Journey* limited;  // if there are limits
    Node stop = origin;
    double delay = infinity;
  };

  double latest_of(Node stop) const {
    const double price = instance_.latency_weight * instance_.weight[stop];
    const double pays_until =
        price > 0 ? instance_.waits_from(stop) + instance_.penalty_of(stop) / price : infinity;
    return std::min(pays_until, with_tolerance(instance_.deadline_of(stop)));
  }

  void measure(int index, int first, int end) {
    if (index < leaves_) {
      measure(2 * index, first, (first + end) / 2);
      measure(2 * index + 1, (first + end) / 2, end);
    }
    end = std::min(end, instance_.stops());
    if (first >= end) return;
    Ball& ball = balls_[index];
    ball.centre = stops_[(first + end) / 2];
    for (int slot = first; slot < end; ++slot) {
      if constexpr (is_tree) {
        ball.first_vertex = std::min(ball.first_vertex, distances_.vertex_of(stops_[slot]));
        ball.last_vertex = std::max(ball.last_vertex, distances_.vertex_of(stops_[slot]));
      } else {
        ball.radius = std::max(ball.radius, distances_(ball.centre, stops_[slot]));
      }
    }
    ball.first_skill = instance_.skill_of(stops_[first]);
    ball.last_skill = instance_.skill_of(stops_[end - 1]);
    if constexpr (std::is_same_v<Distances, MatrixMetric>) ball.radius = infinity;
    if constexpr (std::is_same_v<Distances, PointMetric>) {
      // Rounding breaks the triangle inequality by less than this.
      if (distances_.rounding != Rounding::exact && ball.radius > 0) ball.radius += 2;
    }
    summarise(index);
  }

  // Returns whether the ball's summary changed.
  bool summarise(int index) {
    Offer fresh;
    if (index < leaves_) {
      fresh = balls_[2 * index].offer;
      fresh.include(balls_[2 * index + 1].offer);
    } else {
      for (const Node stop : stops_in(index)) {
        if (stop == origin) continue;
        fresh.include({weight_of(stop), instance_.service[stop], instance_.release[stop],
                       has_limits_ ? latest_of(stop) : infinity, is_tree ? distances_(origin, stop) : 0});
      }
    }
    return std::exchange(balls_[index].offer, fresh) != fresh;
  }

  std::span<const Node> stops_in(int leaf) const {
    return std::span(stops_).subspan((leaf - leaves_) * leaf_size, leaf_size);
  }
  double weight_of(Node stop) const { return std::max(instance_.weight[stop], least_weight); }

  double delay(const Query& query, double distance, double weight, double service, double release) const {
    return (std::max(distance / instance_.speed, release - query.clock) + service) / weight;
  }

  static bool may_have_skill(const Query& query, const Ball& ball) {
    if (query.limited == nullptr || ball.first_skill == no_skill) return true;
    const std::vector<Skill>& skills = query.limited->crew().skills;
    const auto next = std::ranges::lower_bound(skills, ball.first_skill);
    return next != skills.end() && *next <= ball.last_skill;
  }

  double least_distance(Node from, const Ball& ball) const {
    if constexpr (is_tree) {
      // A radius says nothing about the leaves of a star. In preorder, no way into a range of vertices climbs
      // less than the one to its nearer end.
      const Vertex at = distances_.vertex_of(from);
      const Vertex nearer = std::clamp(at, ball.first_vertex, ball.last_vertex);
      const double climb =
          (distances_.between(at, nearer) + distances_.depth(at) - distances_.depth(nearer)) / 2;
      return climb + std::max(0.0, ball.offer.depth - (distances_.depth(at) - climb));
    }
    return std::max(0.0, distances_(from, ball.centre) - ball.radius);
  }

  double least_delay(int index, const Query& query) const {
    const Ball& ball = balls_[index];
    const Offer& offer = ball.offer;
    if (offer.weight == 0 || !may_have_skill(query, ball)) return infinity;
    const double distance = least_distance(query.from, ball);
    if (query.limited != nullptr && query.clock + distance / instance_.speed >
                                        std::min(offer.latest, with_tolerance(query.limited->crew().until)))
      return infinity;
    return delay(query, distance, offer.weight, offer.service, offer.release);
  }

  bool is_allowed(const Query& query, Node stop) const {
    return query.limited == nullptr ||
           (!query.limited->obstacle_to(stop) &&
            instance_.completion(query.from, query.clock, stop) <= latest_of(stop));
  }

  void search(int index, Query& query) const {
    if (index >= leaves_) {
      for (const Node stop : stops_in(index)) {
        if (stop == origin) continue;
        const double own = delay(query, distances_(query.from, stop), weight_of(stop),
                                 instance_.service[stop], instance_.release[stop]);
        if (!(own < query.delay || query.stop == origin) || !is_allowed(query, stop)) continue;
        query.stop = stop;
        query.delay = own;
      }
      return;
    }
    std::pair first(least_delay(2 * index, query), 2 * index);
    std::pair second(least_delay(2 * index + 1, query), 2 * index + 1);
    if (second < first) std::swap(first, second);
    if (first.first < query.delay) search(first.second, query);
    if (second.first < query.delay) search(second.second, query);
  }

  const Instance& instance_;
  const Distances& distances_;
  std::vector<Node> stops_;  // the origin marks an empty slot
  std::vector<int> slot_;
  bool has_limits_;
  int leaves_ = 1;
  std::vector<Ball> balls_;  // a heap: ball i holds balls 2i and 2i + 1
};

}  // namespace minlat::search
