#include "tests/support/crews.hpp"

#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

constexpr int skills = 3;

// `span` is about how long a route takes, and `load` what it carries.
Crew random_crew(Random& random, const std::vector<Node>& bases, int span, int load) {
  const auto any_base = [&] { return bases[random.below(bases.size())]; };
  Crew crew{.starts = {any_base()}};
  if (const Node other = any_base(); other != crew.starts.front() && random.chance(0.4))
    crew.starts.push_back(other);
  if (random.chance(0.25)) crew.end = any_base();
  crew.returns = !crew.end && random.chance(0.25);
  if (random.chance(0.3)) crew.available = random.below(1 + span / 2);
  if (random.chance(0.3)) crew.until = crew.available + random.between(span / 3, 2 * span);
  if (random.chance(0.4)) crew.capacity = random.between(load / 2, 2 * load);
  for (Skill skill = 0; skill < skills; ++skill) {
    if (random.chance(0.65)) crew.skills.push_back(skill);
  }
  return crew;
}

template <class Value>
void maybe_fill(Random& random, const Instance& instance, std::vector<Value>& column, Value usual,
                const auto& draw) {
  if (!random.chance(0.45)) return;
  column.assign(instance.nodes(), usual);
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (random.chance(0.6)) column[stop] = draw();
  }
}

class PlanEnumerator {
 public:
  explicit PlanEnumerator(const Instance& instance) : instance_(instance), is_served_(instance.nodes()) {
    for (const Crew& crew : instance.crews) crews_.insert(crews_.end(), crew.count, &crew);
    routes_.resize(crews_.size());
    begin_route(0, 0, 0);
  }

  const Solution& best() const { return best_; }

 private:
  struct Walk {
    Node start, at;
    double clock, load;
  };

  void begin_route(std::size_t position, double cost, double longest) {
    if (position == crews_.size()) return judge(cost + instance_.length_weight * longest);
    begin_route(position + 1, cost, longest);
    const Crew& crew = *crews_[position];
    for (const Node start : crew.starts) {
      if (crew.starts.size() > 1) routes_[position] = {start};
      extend(position, {start, start, crew.available, 0}, cost, longest);
      routes_[position].clear();
    }
  }

  void extend(std::size_t position, const Walk& walk, double cost, double longest) {
    const Crew& crew = *crews_[position];
    for (Node stop = 1; stop <= instance_.stops(); ++stop) {
      if (is_served_[stop] || !crew.has(instance_.skill_of(stop))) continue;
      const double arrival = walk.clock + instance_.distance(walk.at, stop) / instance_.speed;
      const Walk next{walk.start, stop, std::max(arrival, instance_.release[stop]) + instance_.service[stop],
                      walk.load + instance_.demand_of(stop)};
      if (next.load > crew.capacity || next.clock > with_tolerance(instance_.deadline_of(stop))) continue;
      const double waiting = next.clock - (instance_.from_release ? instance_.reported(stop) : 0);
      const double with_stop = cost + instance_.latency_weight * instance_.weight[stop] * waiting;
      is_served_[stop] = true;
      routes_[position].push_back(stop);
      extend(position, next, with_stop, longest);
      end_route(position, next, with_stop, longest);
      routes_[position].pop_back();
      is_served_[stop] = false;
    }
  }

  void end_route(std::size_t position, const Walk& walk, double cost, double longest) {
    const Crew& crew = *crews_[position];
    double end = walk.clock;
    if (crew.end || crew.returns || instance_.closed)
      end += instance_.distance(walk.at, crew.end.value_or(walk.start)) / instance_.speed;
    if (end > with_tolerance(crew.until)) return;
    begin_route(position + 1, cost + (instance_.closed ? instance_.latency_weight * end : 0),
                std::max(longest, end));
  }

  void judge(double cost) {
    Solution plan;
    plan.objective = cost;
    for (Node stop = 1; stop <= instance_.stops(); ++stop) {
      if (is_served_[stop]) continue;
      if (instance_.is_optional(stop)) {
        plan.objective += instance_.penalty[stop];
      } else {
        (plan.shortfall ? *plan.shortfall : plan.shortfall.emplace()).add(instance_, stop);
      }
    }
    if (!plan.beats(best_)) return;
    plan.routes = routes_;
    best_ = std::move(plan);
  }

  const Instance& instance_;
  std::vector<const Crew*> crews_;  // by position
  std::vector<bool> is_served_;
  Routes routes_;
  Solution best_;
};

}  // namespace

Instance random_crew_instance(Random& random, Node stops, int most_repairmen) {
  const Node more_bases = random.chance(0.4) ? 0 : random.between(1, 2);
  Instance instance = random_instance(random, stops + more_bases);
  if (instance.latency_weight == 0 && instance.length_weight == 0) instance.latency_weight = 1;
  instance.more_bases = more_bases;
  instance.from_release = random.chance(0.3);
  const std::vector<Node> bases = instance.bases();
  for (const Node base : bases) instance.weight[base] = instance.service[base] = instance.release[base] = 0;

  const int repairmen = random.between(1, most_repairmen);
  double time = 0;
  for (Node stop = 1; stop <= stops; ++stop)
    time += instance.travel_time(stop - 1, stop) + instance.service[stop];
  const int span = 1 + static_cast<int>(time / repairmen + std::ranges::max(instance.release) / 2);
  instance.crews.clear();
  for (int left = repairmen; left > 0; left -= instance.crews.back().count) {
    instance.crews.push_back(random_crew(random, bases, span, 1 + 2 * stops / repairmen));
    if (random.chance(0.3)) instance.crews.back().count = random.between(1, left);
  }
  maybe_fill(random, instance, instance.demand, 0.0, [&] { return random.between(0, 6); });
  maybe_fill(random, instance, instance.deadline, no_limit,
             [&] { return random.between(span / 4, 2 * span); });
  maybe_fill(random, instance, instance.penalty, no_limit, [&] { return random.between(0, 3 * span); });
  maybe_fill(random, instance, instance.skill, no_skill, [&] { return random.below(skills); });
  if (instance.from_release) {
    maybe_fill(random, instance, instance.waited, 0.0, [&] { return random.between(0, 4 * span) / 2.0; });
    for (Node stop = 0; stop < std::ssize(instance.waited); ++stop)
      instance.waited[stop] *= instance.release[stop] == 0 ? 1 : 0;
  }
  instance.validate();
  return instance;
}

Solution brute_force_for_crews(const Instance& instance) { return PlanEnumerator(instance).best(); }

}  // namespace minlat::testing
