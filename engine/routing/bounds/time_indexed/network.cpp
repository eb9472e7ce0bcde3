#include "engine/routing/bounds/time_indexed/network.hpp"

#include <array>
#include <numeric>
#include <utility>

#include "engine/routing/bounds/precision.hpp"
#include "engine/routing/bounds/time_indexed/portable_math.hpp"

namespace minlat::bounds::time_indexed {
namespace {

// A soft minimum may ignore a choice that is dearer than the best by so many temperatures. A sample looks
// further.
constexpr double soft_reach = 6;
constexpr double sampling_reach = 10;
// A soft window goes on until a visit loses so many temperatures. An abrupt end would make the dual jump.
constexpr double window_margin = 2;
// See Sampler.
constexpr double explorers = 1;
constexpr double least_offer = 1e-12;

// This table of exp(-x) ends in 0, which stands for all greater x.
constexpr double widest_exponent = 24;
constexpr int exponent_steps = 4096;
constexpr auto boltzmann_factors = [] {
  std::array<float, exponent_steps + 1> factors{};
  for (int i = 0; i < exponent_steps; ++i)
    factors[i] = static_cast<float>(portable_exp(-i * widest_exponent / exponent_steps));
  return factors;
}();

// A block of ticks lasts a short leg. A longer one lists candidates less often, but lists more of them.
constexpr double longest_block = 32;

constexpr Work work_per_scan = 4e-9;
constexpr Work work_per_comparison = 3e-9;
constexpr Work work_per_soft_comparison = 4e-9;
constexpr Work work_per_cell = 2e-8;
constexpr Work work_per_draw = 8e-8;
// With so many stops every step takes twice as long, for want of cache.
constexpr double stops_that_double_work = 4000;
constexpr Work checking_work_per_scan = 5e-9;
constexpr Work checking_work_per_cell = 1e-7;

double boltzmann_factor(double excess, double steps_per_cost) {
  return boltzmann_factors[static_cast<int>(std::min<double>(exponent_steps, excess * steps_per_cost))];
}

// What a route remembers at a stop with the ng-set `next`, if it comes from `from` and remembered `memory` of
// the ng-set `previous` there. Nothing if it may not go to `to`.
std::optional<unsigned> carried(Node from, std::span<const Node> previous, unsigned memory, Node to,
                                std::span<const Node> next) {
  const auto is_remembered = [&](Node stop) {
    const auto position = std::ranges::find(previous, stop) - previous.begin();
    return stop == from || ((memory >> position) & 1U) != 0;
  };
  if (is_remembered(to)) return {};
  unsigned kept = 0;
  for (std::size_t i = 0; i < next.size(); ++i) kept |= is_remembered(next[i]) ? 1U << i : 0;
  return kept;
}

}  // namespace

Network::Network(const Legs& legs, const TeamLegs& team, const Proof& proof, double temperature,
                 double horizon)
    : legs_(legs),
      team_(team),
      proof_(proof),
      temperature_(temperature),
      per_tick_(1 / proof.tick),
      rounding_(temperature > 0 ? soft_rounding : 0) {
  double shortest_legs = 0;
  for (Node stop = 1; stop < legs.nodes(); ++stop) {
    if (proof.multipliers[stop] <= 0 || team.latest[stop] < legs.earliest[stop]) continue;
    priced_.push_back(stop);
    shortest_legs += legs.entry[stop];
  }
  const double usual_ticks = shortest_legs * per_tick_ / std::max<double>(1, priced_.size());
  block_ = static_cast<int>(std::clamp(usual_ticks, 1.0, longest_block));
  add_states();
  lay_out_rows(horizon);
}

void Network::add_states() {
  const Node nodes = legs_.nodes();
  std::vector<std::vector<Node>> ng_sets(nodes), holders(nodes);
  for (std::size_t i = 0; i < proof_.ng_sets.size(); i += 2) {
    ng_sets[proof_.ng_sets[i]].push_back(proof_.ng_sets[i + 1]);
    holders[proof_.ng_sets[i + 1]].push_back(proof_.ng_sets[i]);
  }
  states_.resize(2 * nodes);
  visits_.resize(nodes);
  involves_memory_.assign(nodes, std::vector<bool>(nodes));
  std::vector<std::vector<Arc>> memory_legs(nodes);
  for (const Node stop : priced_) {
    states_[stop].stop = states_[departure(stop)].stop = stop;
    visits_[stop] = {stop};
    std::vector<bool>& involved = involves_memory_[stop];
    for (const Node holder : holders[stop]) involved[holder] = true;
    for (const Node member : ng_sets[stop]) {
      involved[member] = true;
      for (const Node holder : holders[member]) involved[holder] = true;
    }
    involved[stop] = false;
    auto left = std::count(involved.begin(), involved.end(), true);
    for (int i = 0; left > 0; ++i) {
      const Node to = legs_.head[stop][i];
      if (!involved[to]) continue;
      --left;
      if (std::ranges::binary_search(priced_, to))
        memory_legs[stop].push_back({to, leg_ticks(legs_.duration[stop][i])});
    }
  }
  scanned_ += 0.25 * nodes * nodes;

  for (std::vector<int> open(priced_.begin(), priced_.end()); !open.empty();) {
    const int state = open.back();
    open.pop_back();
    const Node from = states_[state].stop;
    std::vector<Arc> arcs{{departure(from), 0}};
    for (const auto [to, ticks] : memory_legs[from]) {
      const std::optional<unsigned> memory =
          carried(from, ng_sets[from], states_[state].memory, to, ng_sets[to]);
      if (!memory) continue;
      std::vector<int>& visits = visits_[to];
      auto visit = std::ranges::find(visits, *memory, [&](int other) { return states_[other].memory; });
      if (visit == visits.end()) {
        open.push_back(static_cast<int>(states_.size()));
        visit = visits.insert(visit, open.back());
        states_.push_back({to, *memory, {}});
      }
      arcs.push_back({*visit, ticks});
    }
    memory_arcs_ += memory_legs[from].size();
    drawn_ += arcs.size();
    states_[state].arcs = std::move(arcs);
  }
}

void Network::lay_out_rows(double horizon) {
  // The stops without a multiplier share cell 0, which is infinite. Cell 1 is the end of a route.
  rows_.resize(states_.size());
  cells_ = 2;
  for (const Node stop : priced_) {
    const double since_start = legs_.earliest[stop] - legs_.start;
    const int first = ticks_of(since_start);
    double end = since_start + (proof_.multipliers[stop] + window_margin * temperature_) / legs_.weight[stop];
    if (temperature_ > 0) end = std::max(since_start, std::min(end, horizon - legs_.start));
    end = std::min(end, team_.latest[stop] - legs_.start);
    const int size = ticks_of(end) - first + 1;
    ticks_ = std::max(ticks_, first + size);
    const auto add_row = [&](int state) {
      rows_[state] = {static_cast<int>(std::min<double>(most_states, cells_)), first, size, stop};
      cells_ += size + 1;
    };
    add_row(departure(stop));
    std::ranges::for_each(visits_[stop], add_row);
  }
}

double Network::completion(Node stop, int tick) const {
  return std::max(legs_.earliest[stop], legs_.start + tick * proof_.tick);
}

double Network::end_cost(Node stop, int tick) const {
  return legs_.end_price * (completion(stop, tick) + team_.home[stop]);
}

double Network::soft_minimum(std::span<const double> costs) const {
  double least = infinity;
  for (const double cost : costs) least = std::min(least, cost);
  if (temperature_ == 0 || costs.size() == 1) return least;
  const double steps_per_cost = exponent_steps / (widest_exponent * temperature_);
  double sum = 0;
  for (const double cost : costs) sum += boltzmann_factor(cost - least, steps_per_cost);
  return sum == 1 ? least : least - temperature_ * portable_log(sum);
}

// Lists the legs from the departure that may cost less than `limit` at some tick from `low` to `high`. Only
// later ticks need to be filled. Costs never fall with time, so a leg is at its best at `low`.
void Network::list_candidates(Node stop, int low, int high, double limit, std::vector<Row>& candidates) {
  const std::vector<double>& durations = legs_.duration[stop];
  const std::vector<std::uint16_t>& heads = legs_.head[stop];
  // One tick less allows for the rounding of the difference.
  const auto may_pay = [&](const double& duration) {
    const int set_out = low + ticks_of(duration - legs_.entry[heads[&duration - durations.data()]]) - 1;
    return set_out <= high || least_[std::min(set_out, ticks_)] <= limit;
  };
  const auto scanned = std::ranges::partition_point(durations, may_pay) - durations.begin();
  // This loop takes most of the time. It has no branch to mispredict.
  int count = 0;
  for (int i = 0; i < scanned; ++i) {
    const int arrival = low + leg_ticks(durations[i]);
    const Row& row = rows_[heads[i]];
    kept_[count] = i;
    count += static_cast<int>(table_[row.cell(arrival)] <= limit);
  }
  candidates.clear();
  for (const int i : std::span(kept_).first(count)) {
    if (!involves_memory_[stop][heads[i]])
      candidates.push_back(rows_[heads[i]].before(leg_ticks(durations[i])));
  }
  scanned_ += scanned + 2 * count + 40;
}

// No leg matters up to `tick` that costs more than this. The candidates of later ticks give a good limit.
double Network::limit_at(Node stop, int tick, std::span<const Row> candidates) const {
  double least = end_cost(stop, tick);
  const auto consider = [&](const Row& row) {
    const double cost = table_[row.cell(tick)];
    if (cost > -infinity) least = std::min(least, cost);
  };
  std::ranges::for_each(candidates, consider);
  for (std::size_t i = 0; candidates.empty() && i < legs_.head[stop].size(); ++i) {
    const Node to = legs_.head[stop][i];
    if (!involves_memory_[stop][to]) consider(rows_[to].before(leg_ticks(legs_.duration[stop][i])));
  }
  return least + soft_reach * temperature_;
}

void Network::fill(Node stop, int tick, std::span<const Row> candidates) {
  std::size_t count = 0;
  costs_[count++] = end_cost(stop, tick);
  for (const Row& row : candidates) costs_[count++] = table_[row.cell(tick)];
  table_[rows_[departure(stop)].cell(tick)] = soft_minimum({costs_.data(), count});
  std::size_t compared = count;

  const double delay = completion(stop, tick) - legs_.earliest[stop];
  const double visit_cost = legs_.weight[stop] * delay - proof_.multipliers[stop];
  for (const int visit : visits_[stop]) {
    count = 0;
    for (const Arc& arc : states_[visit].arcs)
      costs_[count++] = table_[rows_[arc.head].cell(tick + arc.ticks)];
    const double cost = visit_cost + soft_minimum({costs_.data(), count});
    table_[rows_[visit].cell(tick)] = cost;
    compared += count;
  }
  compared_ += compared;
  double& least = least_[std::max(0, tick - ticks_of(legs_.entry[stop]))];
  least = std::min(least, table_[rows_[stop].cell(tick)]);
}

double Network::solve(const Cancel& cancel) {
  // A cell that is not yet filled passes any limit.
  table_.assign(cells_, -infinity);
  for (const Row& row : rows_) table_[row.offset + row.size] = infinity;
  kept_.resize(legs_.nodes());
  least_.assign(ticks_ + 1, infinity);
  costs_.resize(legs_.nodes() + 1);
  std::vector<Node> active;
  std::vector<std::vector<Row>> candidates(legs_.nodes());
  for (int high = ticks_ - 1; high >= 0; high -= block_) {
    const int low = std::max(0, high - block_ + 1);
    active.clear();
    for (const Node stop : priced_) {
      if (rows_[stop].first > high || rows_[stop].last() < low) continue;
      cancel.poll();
      active.push_back(stop);
      list_candidates(stop, low, high, limit_at(stop, high, candidates[stop]), candidates[stop]);
    }
    scanned_ += 0.25 * priced_.size();
    for (int tick = high; tick >= low; --tick) {
      cancel.poll();
      least_[tick] = std::min(least_[tick], least_[tick + 1]);
      for (const Node stop : active) {
        if (rows_[stop].covers(tick)) fill(stop, tick, candidates[stop]);
      }
    }
  }
  filled_ += cells_;

  double sum = 0;
  for (const Setout& setout : team_.setouts) {
    std::vector<double> routes{0};  // a crew may stay at home
    for (const Row& row : first_visits(setout)) routes.push_back(table_[row.cell(0)]);
    sum += setout.count * soft_minimum(routes);
  }
  return sum;
}

// The rows that a route can begin with, as seen from tick 0.
std::vector<Network::Row> Network::first_visits(const Setout& setout) const {
  std::vector<Row> rows;
  for (const Node stop : priced_) {
    if (setout.completion[stop] < infinity)
      rows.push_back(rows_[stop].before(ticks_of(setout.completion[stop] - legs_.start)));
  }
  return rows;
}

double Network::magnitude() const {
  double greatest_term = 0;
  for (const Node stop : priced_) {
    greatest_term = std::max(greatest_term, end_cost(stop, rows_[stop].last()) + proof_.multipliers[stop]);
  }
  double crews = 0;
  for (const Setout& setout : team_.setouts) crews += setout.count;
  return crews * (greatest_term - std::min(0.0, least_[0]));
}

// A sampler sends routes through the network tick by tick, by systematic sampling: each choice gets its
// expected number of routes, rounded up or down. Far from the optimum they would all crowd into one place,
// and say nothing about the other stops. So a choice also gets an explorer, with a chance that is its part of
// all the flow that its stop has been offered so far. The shares of the arcs make up for that, as in
// importance sampling.
class Network::Sampler {
 public:
  Sampler(Network& network, Random& random)
      : network_(network),
        random_(random),
        arrivals_(network.cells_),
        masses_(network.cells_),
        offered_(network.legs_.nodes(), least_offer),
        candidates_(offered_.size()),
        listed_until_(offered_.size(), -1) {}

  Flow sample(double routes, const Cancel& cancel) {
    for (const Setout& setout : network_.team_.setouts) {
      choices_ = network_.first_visits(setout);
      add_end(0);
      spread(origin, origin, 0, static_cast<int>(routes * setout.count),
             static_cast<double>(setout.count) / network_.legs_.crews);
      flow_.crews.push_back(setout.count);
    }
    for (int tick = 0; tick < network_.ticks_; ++tick) {
      cancel.poll();
      for (const Node stop : network_.priced_) {
        if (!network_.rows_[stop].covers(tick)) continue;
        for (const int visit : network_.visits_[stop]) pass_on(visit, tick);
        pass_on(network_.departure(stop), tick);
      }
    }
    arrivals_[end_cell] = flow_.vertices();
    flow_.stop.push_back(origin);
    flow_.first_arc.insert(flow_.first_arc.end(), 2, static_cast<int>(flow_.arcs.size()));
    for (Flow::Arc& arc : flow_.arcs) arc.head = arrivals_[arc.head];
    return std::move(flow_);
  }

 private:
  static constexpr int end_cell = 1;

  void add_end(double cost) {
    choices_.push_back({.offset = end_cell});
    network_.table_[end_cell] = cost;
  }

  void pass_on(int state, int tick) {
    const Row& row = network_.rows_[state];
    const int cell = row.cell(tick);
    if (arrivals_[cell] == 0) return;
    const bool departs = state == network_.departure(row.stop);
    if (departs) {
      if (tick > listed_until_[row.stop]) {
        const int high = listed_until_[row.stop] = std::min(tick + network_.block_ - 1, row.last());
        const double limit = network_.table_[row.cell(high)] + sampling_reach * network_.temperature_;
        network_.list_candidates(row.stop, tick, tick, limit, candidates_[row.stop]);
      }
      choices_ = candidates_[row.stop];
      add_end(network_.end_cost(row.stop, tick));
    } else {
      choices_.clear();
      for (const Arc& arc : network_.states_[state].arcs)
        choices_.push_back(network_.rows_[arc.head].before(arc.ticks));
    }
    spread(row.stop, departs ? origin : row.stop, tick, std::exchange(arrivals_[cell], flow_.vertices()),
           masses_[cell]);
  }

  // Adds a vertex at the stop `at`, and shares its routes out among `choices_`.
  void spread(Node at, Node visited, int tick, int routes, double mass) {
    flow_.stop.push_back(visited);
    flow_.first_arc.push_back(static_cast<int>(flow_.arcs.size()));
    const std::span<double> odds(network_.costs_.data(), choices_.size());
    for (std::size_t i = 0; i < odds.size(); ++i) odds[i] = network_.table_[choices_[i].cell(tick)];
    const double least = std::ranges::min(odds);
    const double steps_per_cost = exponent_steps / (widest_exponent * network_.temperature_);
    double total = 0;
    for (double& entry : odds) {
      entry = boltzmann_factor(entry - least, steps_per_cost);
      total += entry;
    }

    const double per_total = 1 / total;
    double routes_due = random_.fraction();
    double explorers_due = random_.fraction();
    for (std::size_t i = 0; i < odds.size(); ++i) {
      const double chance = odds[i] * per_total;
      const Node to = choices_[i].stop;
      double exploring = 0;
      if (to != origin && to != at) {
        offered_[to] += mass * chance;
        exploring = explorers * mass * chance / offered_[to];
      }
      routes_due += routes * chance;
      explorers_due += exploring;
      if (routes_due < 1 && explorers_due < 1) continue;
      const int sent = static_cast<int>(routes_due) + static_cast<int>(explorers_due);
      routes_due -= static_cast<int>(routes_due);
      explorers_due -= static_cast<int>(explorers_due);
      const double share = sent * chance / (routes * chance + exploring);
      const int cell = choices_[i].cell(tick);
      arrivals_[cell] += sent;
      masses_[cell] += static_cast<float>(mass * share);
      flow_.arcs.push_back({cell, static_cast<float>(share)});
    }
    network_.compared_ += 2.0 * odds.size();
    ++network_.drawn_;
  }

  Network& network_;
  Random& random_;
  std::vector<int> arrivals_;    // by cell: the routes that reach it, and from its turn on its vertex
  std::vector<float> masses_;    // by cell: its probability
  std::vector<double> offered_;  // by stop
  std::vector<std::vector<Row>> candidates_;  // by stop, for the ticks up to `listed_until_`
  std::vector<int> listed_until_;
  std::vector<Row> choices_;
  Flow flow_;
};

Flow Network::sample(double routes, Random& random, const Cancel& cancel) {
  scanned_ += cells_ + 0.25 * ticks_ * priced_.size();
  return Sampler(*this, random).sample(routes, cancel);
}

Work Network::work() const {
  const Work work = work_per_scan * scanned_ + work_per_cell * filled_ + work_per_draw * drawn_ +
                    (temperature_ > 0 ? work_per_soft_comparison : work_per_comparison) * compared_;
  return work * (1 + priced_.size() / stops_that_double_work);
}

Work Network::checking_work() const {
  double blocks = 0;
  for (const Node stop : priced_) blocks += 2.0 * rows_[stop].size / block_ + 1;
  const Work work =
      checking_work_per_scan * (blocks + 0.25 * ticks_) * priced_.size() + checking_work_per_cell * cells_;
  return work * (1 + priced_.size() / stops_that_double_work);
}

}  // namespace minlat::bounds::time_indexed
