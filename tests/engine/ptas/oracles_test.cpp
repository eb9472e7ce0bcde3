#include <numeric>
#include <set>

#include "engine/core/errors.hpp"
#include "engine/ptas/oracles/question.hpp"
#include "tests/support/all_tours.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace minlat::testing {
namespace {

struct Question {
  std::vector<double> deadlines;
  Counts counts;
};

std::vector<TimedTour> all_timed_tours(const Instance& instance) {
  Route stops(instance.stops());
  std::iota(stops.begin(), stops.end(), 1);
  std::vector<TimedTour> tours;
  for (const Routes& tour : all_tours(instance, stops)) tours.push_back(timed(instance, tour, 0));
  return tours;
}

// Definition 2, with deadlines that are `factor` times as late.
bool meets(const TimedTour& tour, const Question& question, double factor = 1) {
  factor *= 1 + 1e-9;
  if (std::ssize(tour.visits) < question.counts.back()) return false;
  for (std::size_t h = 0; h < question.counts.size(); ++h) {
    const Count count = question.counts[h];
    if (count > 0 && tour.visits[count - 1].time > factor * question.deadlines[h]) return false;
  }
  return tour.length <= factor * question.deadlines.back();
}

bool is_feasible(const std::vector<TimedTour>& tours, const Question& question) {
  return std::ranges::any_of(tours, [&](const TimedTour& tour) { return meets(tour, question); });
}

// A question that one tour just meets, and that no tour meets with a sooner last deadline.
Question tight_question(Random& random, const std::vector<TimedTour>& tours, int segments) {
  const TimedTour* tour = &tours[random.below(static_cast<int>(tours.size()))];
  const int stops =
      random.between(static_cast<int>(tour->visits.size()) / 2, static_cast<int>(tour->visits.size()));
  Question question{std::vector<double>(segments), Counts(segments, stops)};
  for (int h = 0; h + 1 < segments; ++h) question.counts[h] = random.between(0, stops);
  std::ranges::sort(question.counts);
  const auto fit = [&] {
    for (int h = 0; h + 1 < segments; ++h) {
      question.deadlines[h] = question.counts[h] == 0 ? 0 : tour->visits[question.counts[h] - 1].time;
    }
    question.deadlines.back() = tour->length;
  };
  fit();
  for (const TimedTour& other : tours) {
    if (!meets(other, question)) continue;
    tour = &other;
    fit();
  }
  return question;
}

// Asks, and checks that a tour is a real one with the stretch that is claimed for it.
SegmentsAnswer ask(const Instance& instance, const Question& question, const OracleChoice& oracle) {
  SegmentsAnswer answer = answer_question(instance, question.deadlines, question.counts, oracle, Cancel());
  if (answer.tour && answer.stretch) {
    const TimedTour tour = timed(instance, *answer.tour, 0);
    std::set<Node> distinct;
    for (const Route& route : *answer.tour) distinct.insert(route.begin(), route.end());
    REQUIRE(distinct.size() == tour.visits.size());
    REQUIRE(!distinct.contains(origin));
    REQUIRE(std::ssize(*answer.tour) <= instance.repairmen());
    REQUIRE(meets(tour, question, *answer.stretch));
    REQUIRE((*answer.stretch == 0 || !meets(tour, question, *answer.stretch * 0.999999)));
    REQUIRE(*answer.stretch <= oracle.factor(instance) * (1 + 1e-9));
  }
  return answer;
}

// On questions that are just feasible, and on the same with one deadline a little sooner.
void check_against_brute_force(Random& random, const Instance& instance, const OracleChoice& oracle,
                               int most_segments) {
  const std::vector<TimedTour> tours = all_timed_tours(instance);
  for (int segments = 1; segments <= most_segments; ++segments) {
    const Question tight = tight_question(random, tours, segments);
    CAPTURE(tight.deadlines, tight.counts);
    REQUIRE(ask(instance, tight, oracle).tour);
    for (int h = 0; h < segments; ++h) {
      Question sooner = tight;
      for (int g = 0; g <= h; ++g)
        sooner.deadlines[g] = std::min(tight.deadlines[g], tight.deadlines[h] * (1 - 1e-6));
      const bool found = ask(instance, sooner, oracle).tour.has_value();
      if (oracle.factor(instance) == 1 || !found) REQUIRE(found == is_feasible(tours, sooner));
    }
  }
}

OracleChoice oracle_called(OracleKind kind) { return {kind, {}, 1}; }

Instance tree_of(std::vector<Vertex> parent, std::vector<double> length) {
  std::vector<Vertex> vertices(parent.size());
  std::iota(vertices.begin(), vertices.end(), 0);
  return Instance(TreeMetric(std::move(parent), std::move(length), vertices));
}

// Release dates, service times and a second repairman, each now and then.
Instance with_variants(Random& random, Instance instance) {
  const bool releases = random.chance(0.4);
  const bool services = random.chance(0.4);
  for (Node stop = 1; stop < instance.nodes(); ++stop) {
    if (releases) instance.release[stop] = random.below(60);
    if (services) instance.service[stop] = random.below(8);
  }
  instance.set_repairmen(random.between(1, 2));
  instance.speed = random.chance(0.3) ? 2.5 : 1;
  return instance;
}

TEST_CASE("the exact oracle agrees with brute force on every kind of instance") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    check_against_brute_force(random, random_instance(random, random.between(1, 5)),
                              oracle_called(OracleKind::exact), 3);
  }
}

TEST_CASE("the tree oracle agrees with brute force, also with edges of length zero") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance(random_tree(random, random.between(1, 6), random.below(4)));
    check_against_brute_force(random, instance, oracle_called(OracleKind::tree), 4);
  }
}

TEST_CASE("both exact oracles agree with brute force on stars, paths and the doubling family") {
  // The last has 4, 2 and 1 stops at -2, 4 and -8, as in section 1.1.
  const std::vector<Instance> instances{tree_of({0, 0, 0, 0, 0, 0, 0}, {0, 3, 3, 0, 1.5, 7, 0.1}),
                                        tree_of({0, 0, 1, 2, 3, 4, 5}, {0, 0.1, 0.2, 0, 5, 0.7, 1}),
                                        tree_of({0, 0, 1, 2, 3, 4, 0, 6}, {0, 2, 0, 0, 0, 6, 4, 0})};
  Random random(1);
  for (const Instance& instance : instances) {
    for (const OracleKind kind : {OracleKind::exact, OracleKind::tree}) {
      check_against_brute_force(random, instance, oracle_called(kind), 4);
    }
  }
}

TEST_CASE("the tree oracle keeps its factor with release dates, service times, fleets and rounded lengths") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = with_variants(random, Instance(random_tree(random, random.between(1, 5), 2)));
    OracleChoice oracle = oracle_called(OracleKind::tree);
    oracle.options.rounding_loss = random.chance(0.4) ? 0.3 : 0;
    check_against_brute_force(random, instance, oracle, 3);
  }
}

TEST_CASE("with its defaults the portal oracle answers feasible questions on six stops") {
  for (int seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    PointMetric points = random_points(random, 6, seed % 4 == 0 ? 4 : 100);
    // A tight cluster at the origin makes the first deadline tiny beside the second.
    for (Node node = 0; seed % 4 == 1 && node < 4; ++node) {
      points.x[node] /= 1000;
      points.y[node] /= 1000;
    }
    const Instance instance(points);
    const std::vector<TimedTour> tours = all_timed_tours(instance);
    for (const int segments : {1, 2}) {
      REQUIRE(ask(instance, tight_question(random, tours, segments), oracle_called(OracleKind::portal)).tour);
    }
  }
}

TEST_CASE("the portal oracle's stretch falls as portals are added") {
  const std::vector<int> portals{1, 2, 8};
  std::vector<double> total(portals.size());
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Instance instance(random_points(random, 6));
    const Question question = tight_question(random, all_timed_tours(instance), 1);
    for (std::size_t level = 0; level < portals.size(); ++level) {
      const OracleChoice oracle{
          OracleKind::portal, {.portals = portals[level], .shifts = 1, .stretch = 2}, 1};
      total[level] += ask(instance, question, oracle).stretch.value_or(2);
    }
  }
  CHECK(total[0] > total[1]);
  CHECK(total[1] > total[2]);
}

TEST_CASE("the portal oracle takes release dates, service times and fleets") {
  for (int seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = with_variants(random, Instance(random_points(random, 4)));
    REQUIRE(
        ask(instance, tight_question(random, all_timed_tours(instance), 2), oracle_called(OracleKind::portal))
            .tour);
  }
}

TEST_CASE("the portal oracle's no is proven only with enough portals and crossings") {
  Random random(3);
  const Instance instance(random_points(random, 3));
  const Question hopeless{{1}, {3}};
  OracleChoice oracle = oracle_called(OracleKind::portal);
  CHECK(ask(instance, hopeless, oracle).doubt);
  oracle.options = {.portals = 69, .crossings = 8, .shifts = 1};
  const SegmentsAnswer answer = ask(instance, hopeless, oracle);
  CHECK((!answer.tour && !answer.doubt));
  for (oracle.seed = 0; oracle.seed < 20; ++oracle.seed) {
    CHECK(ask(instance, tight_question(random, all_timed_tours(instance), 1), oracle).tour);
  }
}

TEST_CASE("an oracle that would pass its memory limit stops and gives no answer") {
  Random random(1);
  const auto stops_for_memory = ContainsSubstring("memory limit of 1 MiB");
  const OracleOptions options{.memory_limit = 1, .crossings = 6};
  const Instance plane(random_points(random, 40));
  // With 420 for the last deadline, the bound on time refutes it within the limit.
  CHECK_THROWS_WITH(ask(plane, {{100, 250, 480}, {10, 22, 38}}, {OracleKind::exact, options, 1}),
                    stops_for_memory);
  CHECK_THROWS_WITH(
      ask(Instance(random_tree(random, 60)), {{100, 250, 420}, {10, 22, 38}}, {OracleKind::tree, options, 1}),
      stops_for_memory);
  CHECK_THROWS_WITH(
      ask(Instance(random_points(random, 10)), {{200, 400}, {5, 9}}, {OracleKind::portal, options, 1}),
      stops_for_memory);
}

TEST_CASE("a cancelled oracle stops") {
  Random random(1);
  Cancel cancel;
  cancel.request();
  CHECK_THROWS_AS(answer_question(Instance(random_points(random, 9)), {200}, {8}, {}, cancel), Cancelled);
}

TEST_CASE("deadlines and counts must match and not decrease") {
  Random random(1);
  const Instance instance(random_points(random, 3));
  for (const Question& bad :
       std::vector<Question>{{{1, 2}, {1}}, {{2, 1}, {1, 1}}, {{1, 2}, {2, 1}}, {{-1}, {1}}, {{1}, {-1}}}) {
    CHECK_THROWS_AS(ask(instance, bad, {}), UsageError);
  }
  CHECK_FALSE(ask(instance, {{1e9}, {4}}, {}).tour);
}

TEST_CASE("no oracle takes a crew with its own start") {
  Instance instance(PointMetric{{0, 1, 2}, {0, 0, 0}, {}});
  REQUIRE(oracle_for(instance, "", 1) == OracleKind::exact);
  instance.crews.front().starts = {1};
  CHECK_THROWS_WITH(oracle_for(instance, "", 1), ContainsSubstring("own starts"));
}

TEST_CASE("an oracle is refused for distances that it cannot handle") {
  Random random(1);
  const Instance plane(random_points(random, 3));
  const Instance tree(random_tree(random, 3));
  CHECK(oracle_for(plane, "", 2) == OracleKind::exact);
  CHECK(oracle_for(tree, "", 2) == OracleKind::tree);
  CHECK_THROWS_AS(oracle_for(plane, "tree", 2), UsageError);
  CHECK_THROWS_AS(oracle_for(tree, "portal", 2), UsageError);
}

}  // namespace
}  // namespace minlat::testing
