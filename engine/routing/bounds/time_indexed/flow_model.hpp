#pragma once

#include <numeric>

#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/time_indexed/network.hpp"
#include "engine/routing/bounds/time_indexed/portable_math.hpp"

namespace minlat::bounds::time_indexed {

using Vector = std::vector<double>;

inline double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

inline void add_scaled(Vector& sum, double factor, const Vector& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

// A cut is a tangent, constant + visits · x, of the crews' profit: k log sum over routes of exp(-cost / T).
// Like everything in this file, x and the profit are in units of the temperature T.
struct Cut {
  double constant = 0;
  Vector visits;  // by node

  void fields(auto&& field) {
    field("constant", constant);
    field("visits", visits);
  }
};

// The changes of the multipliers that a model may propose.
struct TrustRegion {
  Vector centre;
  double radius = 1;  // a stop that no route visits moves this far from the centre
  Vector lower, upper;
};

// A flow model predicts the smoothed dual near the multipliers at which a flow was sampled, by reweighting
// the flow's paths. A pass over the flow costs a small part of one over the network. Cuts from earlier
// multipliers stand in for routes that the sample lacks.
class FlowModel {
 public:
  // There is a flow for each team.
  FlowModel(const std::vector<Flow>& flows, int crews, std::vector<Cut> cuts, TrustRegion region)
      : flows_(flows), crews_(crews), cuts_(std::move(cuts)), region_(std::move(region)) {
    base_profit_ = sampled_profit(Vector(region_.centre.size()), visits_);
  }

  // The expected visits of all crews, by node, without any change.
  const Vector& visits() const { return visits_; }
  Work work() const { return work_; }

  struct Step {
    Vector change;
    double gain = 0;  // of the dual, as predicted
  };

  // Projected L-BFGS with a backtracking line search.
  Step best_step(const Cancel& cancel) {
    Point point = evaluate(Vector(region_.centre.size()));
    std::vector<Secant> secants;
    for (int evaluations = 0; point.loss < infinity && evaluations < most_evaluations;) {
      const Vector direction = newton_direction(point.gradient, secants);
      const double slope = dot(direction, point.gradient);
      if (!(slope > least_slope * direction.size())) break;
      for (double length = 1; evaluations++ < most_evaluations; length *= backtracking) {
        cancel.poll();
        Vector change = point.step.change;
        add_scaled(change, -length, direction);
        Point next = evaluate(std::move(change));
        if (next.loss >= point.loss) continue;
        Secant secant{next.step.change, next.gradient};
        add_scaled(secant.step, -1, point.step.change);
        add_scaled(secant.turn, -1, point.gradient);
        secant.curvature = dot(secant.step, secant.turn);
        if (secant.curvature > 0) secants.push_back(std::move(secant));
        point = std::move(next);
        break;
      }
    }
    return point.step;
  }

 private:
  // More evaluations only fit the noise of the sample.
  static constexpr int most_evaluations = 35;
  static constexpr double least_slope = 1e-5;
  static constexpr double backtracking = 0.3;
  // The trust region is a quartic penalty, which is flat at its centre. This much of a square curves it
  // there.
  static constexpr double damping = 0.005;
  static constexpr double widest_exponent = 30;
  static constexpr double greatest_sum = 1e200;
  static constexpr Work work_per_step = 5e-9;

  struct Point {
    Step step;
    double loss = infinity;  // the penalty less the gain. Infinite where the sums overflow
    Vector gradient = {};    // of the loss, but 0 where a limit blocks the way down
  };
  struct Secant {
    Vector step, turn;
    double curvature = 0;
  };

  double sampled_profit(const Vector& change, Vector& visits) {
    work_ += work_per_step * most_evaluations * std::ssize(change);
    visits.assign(change.size(), 0);
    Vector factor(change.size());
    for (std::size_t stop = 0; stop < change.size(); ++stop) {
      if (!(std::abs(change[stop]) < widest_exponent)) return infinity;
      factor[stop] = portable_exp(change[stop]);
    }
    double profit = 0;
    for (const Flow& flow : flows_) profit += reweight(flow, factor, visits);
    visits[origin] = 0;
    return std::isfinite(dot(visits, visits)) ? profit : infinity;
  }

  // The forward-backward algorithm. It adds to `visits`, and returns the flow's profit.
  double reweight(const Flow& flow, const Vector& factor, Vector& visits) {
    work_ += work_per_step * (flow.vertices() + std::ssize(flow.arcs));
    onward_.resize(flow.vertices());
    onward_.back() = 1;
    for (int vertex = flow.vertices() - 2; vertex >= 0; --vertex) {
      double sum = 0;
      for (const Flow::Arc& arc : flow.arcs_of(vertex)) sum += arc.share * onward_[arc.head];
      onward_[vertex] = sum * factor[flow.stop[vertex]];
    }
    inward_.assign(flow.vertices(), 0);
    double profit = 0;
    for (std::size_t first = 0; first < flow.crews.size(); ++first) {
      if (!(onward_[first] > 1 / greatest_sum && onward_[first] < greatest_sum)) return infinity;
      inward_[first] = flow.crews[first] / onward_[first];
      profit += flow.crews[first] * portable_log(onward_[first]);
    }
    for (int vertex = 0; vertex < flow.vertices(); ++vertex) {
      const Node stop = flow.stop[vertex];
      visits[stop] += inward_[vertex] * onward_[vertex];
      const double leaving = inward_[vertex] * factor[stop];
      for (const Flow::Arc& arc : flow.arcs_of(vertex)) inward_[arc.head] += leaving * arc.share;
    }
    return profit;
  }

  Point evaluate(Vector change) {
    for (std::size_t i = 0; i < change.size(); ++i)
      change[i] = std::clamp(change[i], region_.lower[i], region_.upper[i]);
    Point point{{std::move(change)}};
    const Vector& x = point.step.change;
    Vector& gradient = point.gradient;
    Vector profits{sampled_profit(x, gradient) - base_profit_};
    if (!std::isfinite(profits[0])) return point;

    // A soft maximum of the sample and the cuts. These are lowered a little, so that the sample wins a tie.
    for (const Cut& cut : cuts_) profits.push_back(std::min(cut.constant, 0.0) - crews_ + dot(cut.visits, x));
    const double profit = std::ranges::max(profits);
    Vector odds;
    for (const double other : profits)
      odds.push_back(portable_exp(std::max(-widest_exponent, (other - profit) / crews_)));
    const double total = std::accumulate(odds.begin(), odds.end(), 0.0);
    for (double& visits : gradient) visits *= odds[0] / total;
    for (std::size_t i = 0; i < cuts_.size(); ++i) add_scaled(gradient, odds[i + 1] / total, cuts_[i].visits);
    point.step.gain = std::accumulate(x.begin(), x.end(), 0.0) - profit;

    point.loss = crews_ * portable_log(total) - point.step.gain;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double away = x[i] - region_.centre[i];
      const double radii = away / region_.radius;
      point.loss += away * (damping * away / 2 + radii * radii * radii / 4);
      gradient[i] += damping * away + radii * radii * radii - 1;
      if (gradient[i] > 0 ? x[i] <= region_.lower[i] : x[i] >= region_.upper[i]) gradient[i] = 0;
    }
    return point;
  }

  // The two-loop recursion.
  static Vector newton_direction(const Vector& gradient, const std::vector<Secant>& secants) {
    Vector direction = gradient;
    Vector shares(secants.size());
    for (std::size_t i = secants.size(); i-- > 0;) {
      shares[i] = dot(secants[i].step, direction) / secants[i].curvature;
      add_scaled(direction, -shares[i], secants[i].turn);
    }
    const double stride = secants.empty()
                              ? 1 / std::max({2.0, std::ranges::max(gradient), -std::ranges::min(gradient)})
                              : secants.back().curvature / dot(secants.back().turn, secants.back().turn);
    for (double& entry : direction) entry *= stride;
    for (std::size_t i = 0; i < secants.size(); ++i) {
      add_scaled(direction, shares[i] - dot(secants[i].turn, direction) / secants[i].curvature,
                 secants[i].step);
    }
    for (std::size_t i = 0; i < direction.size(); ++i) {
      if (gradient[i] == 0) direction[i] = 0;
    }
    return direction;
  }

  const std::vector<Flow>& flows_;
  double crews_;
  std::vector<Cut> cuts_;  // as functions of the change, with the present profit as 0
  TrustRegion region_;
  Vector onward_, inward_;  // by vertex
  Vector visits_;
  double base_profit_ = 0;
  Work work_ = 0;
};

}  // namespace minlat::bounds::time_indexed
