#include "engine/search_ratio/game.hpp"

#include <functional>
#include <numeric>

namespace minlat::search_ratio {
namespace {

double per_direct_time(const Instance& instance, Node stop, double value) {
  const double direct = instance.travel_time(origin, stop);
  return direct > 0 ? value / direct : 0;
}

}  // namespace

bool has_hiding_place(const Instance& instance) {
  return scale_of(instance, std::vector(instance.nodes(), 1.0)) > 0;
}

Ratios ratios_of(const Instance& instance, const Route& route) {
  Ratios ratios(instance.nodes());
  double clock = 0;
  Node at = origin;
  for (const Node stop : route) {
    clock = instance.completion(at, clock, stop);
    ratios[stop] = per_direct_time(instance, stop, clock);
    at = stop;
  }
  return ratios;
}

Strategy strategy_of(const Instance& instance, std::vector<Choice> choices) {
  std::ranges::stable_sort(choices, std::greater(), &Choice::probability);
  Ratios expected(instance.nodes());
  for (const Choice& choice : choices) {
    const Ratios ratios = ratios_of(instance, choice.route);
    for (Node node = 0; node < instance.nodes(); ++node) expected[node] += choice.probability * ratios[node];
  }
  return {std::move(choices), has_hiding_place(instance) ? std::ranges::max(expected) : 1};
}

double expected_ratio(const Hiding& hiding, const Ratios& ratios) {
  return std::inner_product(hiding.begin(), hiding.end(), ratios.begin(), 0.0);
}

std::vector<double> weights_of(const Instance& instance, const Hiding& hiding) {
  std::vector<double> weights(hiding.size());
  for (Node node = 0; node < instance.nodes(); ++node)
    weights[node] = per_direct_time(instance, node, hiding[node]);
  return weights;
}

Hiding hiding_of(const Instance& instance, const std::vector<double>& weights) {
  const double scale = scale_of(instance, weights);
  Hiding hiding(weights.size());
  for (Node node = 0; node < instance.nodes(); ++node) {
    hiding[node] = weights[node] * instance.travel_time(origin, node) / scale;
  }
  return hiding;
}

double scale_of(const Instance& instance, const std::vector<double>& weights) {
  double scale = 0;
  for (Node node = 0; node < instance.nodes(); ++node)
    scale += weights[node] * instance.travel_time(origin, node);
  return scale;
}

std::vector<double> whole_weights(const std::vector<double>& weights, double total) {
  const double factor = total / std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<double> whole = weights;
  for (double& weight : whole) weight = std::floor(weight * factor + 0.5);
  return whole;
}

}  // namespace minlat::search_ratio
