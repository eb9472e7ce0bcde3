#include "engine/routing/bounds/time_indexed/ascent.hpp"

#include <map>
#include <queue>
#include <ranges>

#include "engine/routing/model/trip.hpp"

namespace minlat::bounds::time_indexed {
namespace {

// The temperature is this share of a usual multiplier. Steps are a few temperatures long, so a cold start
// crawls. Once the smoothing costs less than the ticks do, it cools slowly.
constexpr double first_heat = 0.1;
constexpr double quick_cooling = 0.7;
constexpr double slow_cooling = 0.85;
constexpr int quick_levels = 6;
// The tick is at most this share of a usual leg.
constexpr double first_tick = 0.15;
constexpr double tick_decay = 0.85;
// The ascent keeps to these sizes, which are about 400 MB if every window reaches the horizon.
constexpr double most_ascent_ticks = 1 << 17;
constexpr double most_cells = 24e6;
// The last stops are worth a visit somewhat later than the best routes end.
constexpr double horizon_slack = 1.3;
// A stop with a near deadline may earn this many usual multipliers more.
constexpr double hurried_multipliers = 20;

// The first multipliers err on the low side, from where the ascent is much quicker. A stop counts with its
// shortest leg in and this share of what a usual leg takes beyond that, and then loses some temperatures.
constexpr double first_detour_share = 0.3;
constexpr double first_discount = 2;

// The trust region follows the share of the promised gain that a step achieves.
constexpr double first_radius = 1;
constexpr double greatest_radius = 8;
constexpr double good_share = 0.5;
constexpr double poor_share = 0.1;
constexpr double radius_factor = 1.4;
// The price of time takes many steps to settle, so the region leans the way of the last one.
constexpr double momentum = 0.5;
constexpr std::ptrdiff_t most_cuts = 20;
// A level ends when a step promises less than this for each stop and radius, in temperatures.
constexpr double settled_gain = 0.02;
constexpr double least_settled_radius = 0.5;
constexpr int most_iterations = 30;

// Routes in a sample, for each crew. A larger network can afford more.
constexpr double least_routes = 60;
constexpr double routes_per_cell_of_stop = 0.1;

// The states of a stop double with each member of its ng-set, and larger sets gain little.
constexpr int ng_set_size = 5;
constexpr double ng_growth_per_level = 0.6;  // members for each stop
constexpr int longest_cycle = 6;
constexpr double least_cycle_flow = 0.02;  // in crews, for each member that forbidding it takes
constexpr int draws_per_crew = 200;
constexpr Work work_per_drawn_visit = 8e-8;

Route draw_route(const Flow& flow, int vertex, Random& random) {
  Route route;
  while (vertex + 1 < flow.vertices()) {
    if (flow.stop[vertex] != origin) route.push_back(flow.stop[vertex]);
    double left = 0;
    for (const Flow::Arc& arc : flow.arcs_of(vertex)) left += arc.share;
    if (left == 0) break;
    left *= random.fraction();
    for (const Flow::Arc& arc : flow.arcs_of(vertex)) {
      vertex = arc.head;
      left -= arc.share;
      if (left < 0) break;
    }
  }
  return route;
}

void count_cycles(const Flow& flow, Random& random, const Cancel& cancel, std::map<Route, int>& counts) {
  for (int first = 0; first < std::ssize(flow.crews); ++first) {
    for (int draw = 0; draw < draws_per_crew * flow.crews[first]; ++draw) {
      cancel.poll();
      const Route route = draw_route(flow, first, random);
      for (auto from = route.begin(); from != route.end(); ++from) {
        const auto limit = from + std::min<std::ptrdiff_t>(longest_cycle + 1, route.end() - from);
        if (const auto again = std::find(from + 1, limit, *from); again != limit)
          ++counts[Route(from, again)];
      }
    }
  }
}

// Forbids the short cycles that carry most flow: the stops on each come to remember the one that it repeats.
void grow_ng_sets(const Legs& legs, const std::vector<Flow>& flows, Random& random, const Cancel& cancel,
                  std::vector<int>& pairs) {
  std::map<Route, int> counts;
  for (const Flow& flow : flows) count_cycles(flow, random, cancel, counts);
  std::vector<std::pair<double, Route>> cycles;
  for (const auto& [cycle, count] : counts) {
    const double worth = count / (cycle.size() - 1.0);
    if (worth >= least_cycle_flow * draws_per_crew) cycles.emplace_back(-worth, cycle);
  }
  std::ranges::sort(cycles);

  std::vector<std::vector<Node>> ng_sets(legs.nodes());
  for (std::size_t i = 0; i < pairs.size(); i += 2) ng_sets[pairs[i]].push_back(pairs[i + 1]);
  const double most_entries = pairs.size() + 2 * ng_growth_per_level * legs.nodes();
  for (const auto& entry : cycles) {
    const Node repeated = entry.second.front();
    const auto between = std::span(entry.second).subspan(1);
    const auto lacks = [&](Node stop) { return std::ranges::count(ng_sets[stop], repeated) == 0; };
    const auto is_full = [&](Node stop) { return lacks(stop) && std::ssize(ng_sets[stop]) >= ng_set_size; };
    if (pairs.size() >= most_entries || std::ranges::any_of(between, is_full)) continue;
    for (const Node stop : between) {
      if (!lacks(stop)) continue;
      ng_sets[stop].push_back(repeated);
      pairs.insert(pairs.end(), {stop, repeated});
    }
  }
}

// `factor` to the power of `count`, with the same bits on every processor.
double power(double factor, int count) {
  double product = 1;
  for (int i = 0; i < count; ++i) product *= factor;
  return product;
}

// Ticks are powers of two, which divide times without any error. Whole times need none below 1.
double tick_below(const Legs& legs, double most) {
  return std::max(std::ldexp(1.0, std::ilogb(most)), legs.whole ? 1.0 : 0.0);
}

double tick_at(const Legs& legs, const Scale& scale, int level) {
  const double finest = 2 * (scale.horizon - legs.start) / most_ascent_ticks;
  return tick_below(legs, std::max(first_tick * power(tick_decay, level) * scale.leg, finest));
}

double greatest_multiplier(const Legs& legs, const Scale& scale, Node stop) {
  const auto latest = [=](const TeamLegs& team) { return team.latest[stop]; };
  // A stop that has to be served by a deadline may be worth more than any delay until then.
  const bool is_hurried = std::ranges::max(legs.teams | std::views::transform(latest)) < scale.horizon;
  const double until_horizon = legs.weight[stop] * std::max(0.0, scale.horizon - legs.earliest[stop]);
  return std::min(legs.ceiling[stop],
                  until_horizon + (is_hurried ? hurried_multipliers * scale.multiplier : 0));
}

// The part of the Lagrangian dual that no route bears on.
double constant_part(const Legs& legs, const Proof& proof) {
  return legs.unavoidable + std::accumulate(proof.multipliers.begin(), proof.multipliers.end(), 0.0);
}

// Fits the multipliers to the tick and the horizon. Of two stops less than a tick apart, the lighter gets
// none.
void fit_multipliers(const Legs& legs, const Scale& scale, Proof& point) {
  // Any multiplier above 0 keeps a stop in the network, where it can rise again.
  constexpr double least_share = 1e-12;
  std::vector<bool> is_skipped(legs.nodes());
  for (Node stop = 0; stop < legs.nodes(); ++stop) is_skipped[stop] = legs.weight[stop] <= 0;
  for (Node stop = 1; stop < legs.nodes(); ++stop) {
    for (std::size_t i = 0; !is_skipped[stop] && i < legs.head[stop].size(); ++i) {
      const Node other = legs.head[stop][i];
      if (legs.duration[stop][i] - legs.entry[other] > point.tick) break;
      if (legs.duration[stop][i] >= point.tick) continue;
      if (!is_skipped[other]) is_skipped[legs.weight[other] <= legs.weight[stop] ? other : stop] = true;
    }
  }
  for (Node stop = 0; stop < legs.nodes(); ++stop) {
    const double most = is_skipped[stop] ? 0 : greatest_multiplier(legs, scale, stop);
    point.multipliers[stop] = std::clamp(point.multipliers[stop], least_share * most, most);
  }
}

// Taken as jobs on one machine as fast as all crews, the stops are best served by Smith's rule with
// preemption. The dual of that schedule puts a price on time, and so on each stop.
Vector preemptive_prices(const Legs& legs, const Vector& length) {
  struct Piece {
    Node stop;
    double begin, end;
  };
  const auto urgency = [&](Node stop) { return legs.weight[stop] / length[stop]; };
  std::vector<Node> unreleased;
  for (Node stop = 1; stop < legs.nodes(); ++stop) unreleased.push_back(stop);
  std::ranges::stable_sort(unreleased, std::greater(), [&](Node stop) { return legs.earliest[stop]; });
  std::priority_queue<std::pair<double, Node>> waiting;
  std::vector<Piece> pieces;
  Vector left = length;
  for (double clock = 0; !unreleased.empty() || !waiting.empty();) {
    const double next_release = unreleased.empty() ? infinity : legs.earliest[unreleased.back()];
    const Node stop = waiting.empty() ? origin : waiting.top().second;
    const double done = waiting.empty() ? infinity : clock + left[stop] / legs.crews;
    pieces.push_back({stop, clock, std::min(done, next_release)});
    left[stop] = std::max(0.0, left[stop] - (pieces.back().end - clock) * legs.crews);
    clock = pieces.back().end;
    if (done <= next_release) {
      waiting.pop();
    } else {
      waiting.emplace(urgency(unreleased.back()), unreleased.back());
      unreleased.pop_back();
    }
  }

  // While a stop is served, the price of time falls at the rate of its urgency. It is 0 when the machine
  // idles.
  Vector prices(legs.nodes(), -1);
  double time_price = 0;
  std::ranges::reverse(pieces);
  for (const Piece& piece : pieces) {
    const Node stop = piece.stop;
    if (stop != origin && prices[stop] < 0)
      prices[stop] = time_price + urgency(stop) * (piece.end - legs.earliest[stop]);
    time_price = stop == origin ? 0 : prices[stop] - urgency(stop) * (piece.begin - legs.earliest[stop]);
  }
  prices[origin] = 0;
  for (Node stop = 1; stop < legs.nodes(); ++stop)
    prices[stop] = (prices[stop] + legs.end_price) * length[stop];
  return prices;
}

}  // namespace

Scale::Scale(const Instance& instance, const Legs& legs, const Solution& best) {
  // In a busy spell the cost grows with the square of the stops, so the last one adds twice the mean.
  const double avoidable = best.objective * (1 - optimality_tolerance) - legs.unavoidable;
  multiplier = 2 * avoidable / instance.stops();
  double latest = legs.start;
  const double served = instance.stops() - std::ssize(unserved_stops(instance, best.routes));
  for (const Trip& trip : trips_of(instance, best.routes)) {
    Journey journey(instance, *trip.crew, trip.start);
    for (const Node stop : trip.stops) {
      leg += (instance.travel_time(journey.at(), stop) + instance.service[stop]) / served;
      journey.serve(stop);
    }
    latest = std::max(latest, journey.clock());
  }
  horizon = legs.start + horizon_slack * (latest - legs.start) + 2 * leg;
}

bool Scale::is_usable() const {
  constexpr double greatest = 1e100;
  return std::ranges::all_of(std::array{multiplier, leg, horizon},
                             [](double size) { return size > 1 / greatest && size < greatest; });
}

Ascent::Ascent(const Legs& legs, const Scale& scale) : scale_(scale) {
  trial_.tick = tick_at(legs, scale, 0);
  const double usual_entry =
      std::accumulate(legs.entry.begin() + 1, legs.entry.end(), 0.0) / (legs.nodes() - 1);
  Vector length(legs.nodes());
  for (Node stop = 1; stop < legs.nodes(); ++stop) {
    const double ticks = std::max(1.0, std::floor(legs.entry[stop] / trial_.tick + soft_rounding));
    length[stop] = ticks * trial_.tick + first_detour_share * std::max(0.0, scale.leg - usual_entry);
  }
  trial_.multipliers = preemptive_prices(legs, length);
  for (double& multiplier : trial_.multipliers) multiplier -= first_discount * first_heat * scale.multiplier;
  fit_multipliers(legs, scale, trial_);
  centre_ = trial_.multipliers;
}

void Ascent::begin_level(const Legs& legs, const Scale& latest) {
  scale_ = latest;
  const int quick = std::min(level_, quick_levels);
  temperature_ =
      scale_.multiplier * first_heat * power(quick_cooling, quick) * power(slow_cooling, level_ - quick);
  radius_ = std::max(radius_, first_radius);
  cuts_.clear();
  for (trial_.tick = tick_at(legs, scale_, level_);; trial_.tick *= 2) {
    fit_multipliers(legs, scale_, trial_);
    // At an infinite temperature every window reaches the horizon.
    const auto fits = [&](const TeamLegs& team) {
      return Network(legs, team, trial_, infinity, scale_.horizon).size() <= most_cells;
    };
    if (std::ranges::all_of(legs.teams, fits)) break;
  }
}

// Moves the centre to the trial if that is better, and says where to look next, as seen from the trial.
TrustRegion Ascent::judge_trial(const Legs& legs) {
  const bool is_first = iterations_ == 0;
  const double gain = last_value_ - centre_value_;
  if (!is_first && gain <= poor_share * promised_) radius_ /= radius_factor;
  if (!is_first && gain > good_share * promised_)
    radius_ = std::min(greatest_radius, radius_ * radius_factor);
  const bool is_better = is_first || gain > 0;

  const Vector zeros(legs.nodes());
  TrustRegion region{zeros, radius_, zeros, zeros};
  for (Node stop = 1; stop < legs.nodes(); ++stop) {
    const double multiplier = trial_.multipliers[stop];
    if (multiplier == 0) continue;
    region.centre[stop] = (is_better ? momentum : -1) * (multiplier - centre_[stop]) / temperature_;
    region.lower[stop] = -multiplier / temperature_;
    region.upper[stop] = (greatest_multiplier(legs, scale_, stop) - multiplier) / temperature_;
  }
  if (is_better) {
    centre_ = trial_.multipliers;
    centre_value_ = last_value_;
  }
  return region;
}

Work Ascent::iterate(const Legs& legs, const Scale& latest, double stretch, Random& random,
                     const Cancel& cancel) {
  Vector& multipliers = trial_.multipliers;
  for (Node stop = 1; stop < legs.nodes(); ++stop)
    multipliers[stop] += (stretch - 1) * (multipliers[stop] - centre_[stop]);
  promised_ *= std::min(1.0, stretch);
  if (iterations_ == 0) begin_level(legs, latest);
  fit_multipliers(legs, scale_, trial_);

  last_value_ = constant_part(legs, trial_);
  std::vector<Flow> flows;
  Work work = 0;
  for (const TeamLegs& team : legs.teams) {
    Network network(legs, team, trial_, temperature_, scale_.horizon);
    last_value_ += network.solve(cancel);
    const double routes = std::max(least_routes, routes_per_cell_of_stop * network.size() / legs.nodes());
    flows.push_back(network.sample(routes, random, cancel));
    work += network.work();
  }

  // The dual is the sum of the multipliers less the crews' profit.
  const double profit =
      (std::accumulate(multipliers.begin(), multipliers.end(), 0.0) - last_value_) / temperature_;
  std::vector<Cut> cuts = cuts_;
  for (Cut& cut : cuts) cut.constant += dot(cut.visits, multipliers) / temperature_ - profit;
  FlowModel model(flows, legs.crews, std::move(cuts), judge_trial(legs));
  learn({profit - dot(model.visits(), multipliers) / temperature_, model.visits()});
  const FlowModel::Step step = model.best_step(cancel);
  add_scaled(multipliers, temperature_, step.change);
  fit_multipliers(legs, scale_, trial_);
  promised_ = std::max(0.0, last_value_ + temperature_ * step.gain - centre_value_);

  work += model.work();
  const double settled = settled_gain * temperature_ * legs.nodes() * std::max(radius_, least_settled_radius);
  ++iterations_;
  if (iterations_ < most_iterations && (iterations_ == 1 || promised_ >= settled)) return work;
  if (last_value_ < centre_value_) multipliers = centre_;
  grow_ng_sets(legs, flows, random, cancel, trial_.ng_sets);
  ++level_;
  iterations_ = 0;
  return work + work_per_drawn_visit * draws_per_crew * legs.nodes();
}

void Ascent::learn(const Cut& cut) {
  cuts_.push_back(cut);
  if (std::ssize(cuts_) > most_cuts) cuts_.erase(cuts_.begin(), cuts_.end() - most_cuts);
}

Proven prove(const Instance& instance, const Legs& legs, Proof candidate, Work checking_work,
             const Cancel& cancel) {
  const double coarsest = candidate.tick;
  Work work = 0;
  for (candidate.tick = tick_below(legs, coarsest / proof_refinement);; candidate.tick *= 2) {
    std::vector<Network> networks;
    double size = 0;
    Work checking = 0;
    for (const TeamLegs& team : legs.teams) {
      const Network& network = networks.emplace_back(legs, team, candidate);
      size = std::max(size, network.size());
      checking += network.checking_work();
    }
    if (candidate.tick < coarsest && (size > most_cells || checking > checking_work)) {
      for (const Network& network : networks) work += network.work();
      continue;
    }
    if (size > most_states / 2) return {.proof = {}, .work = work};
    double value = constant_part(legs, candidate);
    double magnitude = value - legs.unavoidable + legs.magnitude;
    for (; !networks.empty(); networks.pop_back()) {
      value += networks.back().solve(cancel);
      magnitude += networks.back().magnitude();
      work += networks.back().work();
    }
    // This is twice what the checker allows for rounding errors.
    return {candidate, safe_bound(instance, value - 2 * summation_error(instance) * magnitude), work};
  }
}

}  // namespace minlat::bounds::time_indexed
