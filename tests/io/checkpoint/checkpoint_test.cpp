#include "io/checkpoint/checkpoint.hpp"

#include <set>

#include "engine/routing/model/features.hpp"
#include "io/checkpoint/core.hpp"
#include "partition/runtime/run_loop.hpp"
#include "tests/io/checkpoint/scratch_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/test_executor.hpp"

namespace minlat::testing {
namespace {

void make_deferred(store::Entry& entry) {
  if (const auto make = std::exchange(entry.deferred, nullptr)) {
    store::Entry made = (*make)();
    made.copy_borrowed();
    entry.children = std::move(made.children);
  }
  for (store::Entry& child : entry.children) make_deferred(child);
}

store::Entry entry_of(const auto& value) {
  store::Entry tree;
  store::put(tree, "value", value);
  make_deferred(tree);
  return tree;
}

RoutingCheckpoint run_after_turns(std::uint64_t seed, int turns) {
  Random random(seed);
  RoutingCheckpoint state;
  const Instance& instance = state.problem.instance = random_instance(random, 12);
  for (Node node = 0; node < instance.nodes(); ++node) state.problem.ids.push_back(std::to_string(node));
  state.run = RoutingRun(instance, {});
  TestExecutor executor(instance);
  state.run.begin(executor.context());
  for (int turn = 0; turn < turns; ++turn) state.run.play_turn({executor});
  return state;
}

std::vector<std::filesystem::path> frozen_checkpoints() {
  std::vector<std::filesystem::path> files;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(MINLAT_SOURCE_DIR "/tests/checkpoints")) {
    if (file.path().extension() == ".h5") files.push_back(file.path());
  }
  REQUIRE(files.size() > 10);
  return files;
}

// Makes it look as if another version of minlat had written the stage's state, which is of no use here.
void outdate(store::Entry& root, const std::string& name) {
  store::Entry& stages = root.add(root.take("stages"));
  stages.take(name);
  store::put(stages.add({name}), "version", 0);
}

void check_same_certificate(const RatioCheckpoint& /*a*/, const RatioCheckpoint& /*b*/) {}
void check_same_certificate(const auto& a, const auto& b) {
  CHECK((entry_of(a.run.certificate()) == entry_of(b.run.certificate())));
  CHECK((entry_of<SchemeTables>(a.run.scheme.outcome()) == entry_of<SchemeTables>(b.run.scheme.outcome())));
}

TEST_CASE("a run of any kind of instance comes back from its checkpoint unchanged") {
  const ScratchFile file;
  for (int seed = 0; seed < 8; ++seed) {
    const RoutingCheckpoint state = run_after_turns(seed, seed);
    save_checkpoint(file.path, state);
    const auto read = std::get<RoutingCheckpoint>(load_checkpoint(file.path));
    CHECK((entry_of(read.problem.instance) == entry_of(state.problem.instance)));
    CHECK((entry_of(read.run.best) == entry_of(state.run.best)));
    CHECK((entry_of(read.run.pace) == entry_of(state.run.pace)));
    CHECK((entry_of(read.run.bound) == entry_of(state.run.bound)));
    CHECK((entry_of(read.run.search) == entry_of(state.run.search)));
    CHECK((entry_of(read.run.scheme) == entry_of(state.run.scheme)));
    CHECK((entry_of(read.run.scheme.outcome()) == entry_of(state.run.scheme.outcome())));
  }
}

// If this fails, a type has gained a member that the checkpoint would lose.
TEST_CASE("the core stores every field of the types in it") {
  const auto check = [](auto value) {
    store::Entry tree;
    layout(store::GroupWriter(tree).group("value"), value);
    tree.copy_borrowed();
    CHECK((tree == entry_of(value)));
  };
  Random random(1);
  check(Instance(random_points(random, 3)));
  check(Instance(random_matrix(random, 3, false)));
  check(Instance(random_tree(random, 3)));
  check(random_jobs(1, 5, Precedences::arcs, true));
  check(Settings());
  check(Limits());
  check(Solution());
  check(scheduling::Schedule());
  check(Combination());
  check(SchemeSummary());
}

TEST_CASE("a checkpoint with a whole seal but senseless contents is refused") {
  const ScratchFile file;
  RoutingCheckpoint state = run_after_turns(1, 4);
  save_checkpoint(file.path, state);
  const store::Entry whole = read_checkpoint_tree(file.path);
  for (const char* group : {"problem", "settings", "limits", "best", "scheme", "history", "stages"}) {
    for (const store::Entry& member : whole.at(group).children) {
      store::Entry tree = whole;
      tree.add(tree.take(group)).take(member.name);
      CHECK_THROWS_AS(checkpoint_from_tree(tree), store::Damage);
    }
  }
  state.run.best.objective -= 1;
  save_checkpoint(file.path, state);
  CHECK_THROWS_WITH(load_checkpoint(file.path), ContainsSubstring("do not solve"));
  file.seal(checkpoint_format, "not HDF5");
  CHECK_THROWS_AS(load_checkpoint(file.path), InputError);
  file.save(checkpoint_format, {});
  CHECK_THROWS_AS(load_checkpoint(file.path), InputError);
}

TEST_CASE("without the state of a stage, a frozen run keeps its solution, bound, certificate and tables") {
  const ScratchFile file;
  for (const auto& path : frozen_checkpoints()) {
    const store::Entry root = read_checkpoint_tree(path);
    const AnyCheckpoint whole = checkpoint_from_tree(root);
    for (const store::Entry& stage : root.at("stages").children) {
      CAPTURE(path, stage.name);
      store::Entry tree = root;
      outdate(tree, stage.name);
      // What was carried over must also survive the next save.
      save_checkpoint(file.path, checkpoint_from_tree(tree));
      const auto compare = [&]<class State>(const State& migrated) {
        const auto& original = std::get<State>(whole);
        CHECK(migrated.run.objective() == original.run.objective());
        CHECK(migrated.run.lower_bound() == original.run.lower_bound());
        CHECK(migrated.run.spent_work() == original.run.spent_work());
        CHECK_THAT(migrated.run.notes.back(), ContainsSubstring("another version"));
        check_same_certificate(migrated, original);
      };
      std::visit(compare, load_checkpoint(file.path));
    }
  }
}

TEST_CASE("a method of another version starts anew, while its stage and the other methods go on") {
  int dropped = 0;
  for (const auto& path : frozen_checkpoints()) {
    const store::Entry root = read_checkpoint_tree(path);
    const AnyCheckpoint whole = checkpoint_from_tree(root);
    const auto* original = std::get_if<RoutingCheckpoint>(&whole);
    if (original == nullptr) continue;
    for (const char* stage : {"bound", "search"}) {
      for (const store::Entry& method : root.at("stages").at(stage).at("state").children) {
        if (method.find(store::version_name) == nullptr) continue;
        CAPTURE(path, method.name);
        store::Entry tree = root;
        store::Entry& outdated = tree.at("stages").at(stage).at("state").at(method.name);
        outdated.children.clear();
        store::put(outdated, store::version_name, 0);
        auto [problem, run, every] = std::get<RoutingCheckpoint>(checkpoint_from_tree(tree));
        CHECK(std::ranges::any_of(
            run.notes, [&](const auto& note) { return note.starts_with("The method '" + method.name); }));
        CHECK(run.bound.work() == original->run.bound.work());
        CHECK(run.search.work() == original->run.search.work());
        CHECK(run.lower_bound() == original->run.lower_bound());
        CHECK((entry_of(run.certificate()) == entry_of(original->run.certificate())));
        ++dropped;
        if (run.settings.exhaustive || run.size > 1000) continue;
        TestExecutor executor(problem.instance);
        for (int turn = 0; turn < 3; ++turn) run.play_turn({executor});
        CHECK(run.lower_bound() >= original->run.lower_bound());
      }
    }
  }
  CHECK(dropped > 20);
}

TEST_CASE("a new search takes over the pool of the old one") {
  int pools = 0;
  for (const auto& path : frozen_checkpoints()) {
    CAPTURE(path);
    store::Entry root = read_checkpoint_tree(path);
    const AnyCheckpoint whole = checkpoint_from_tree(root);
    const auto* original = std::get_if<RoutingCheckpoint>(&whole);
    // The crew search founds each population from the best plan alone.
    if (original == nullptr || has_limits(original->problem.instance)) continue;
    outdate(root, "search");
    const auto migrated = std::get<RoutingCheckpoint>(checkpoint_from_tree(root));
    const auto objectives_in_pool = [](const RoutingCheckpoint& state) {
      std::set<double> objectives;
      for (const Solution& member : state.run.search.pool(state.problem.instance))
        objectives.insert(member.objective);
      return objectives;
    };
    const std::set<double> pool = objectives_in_pool(migrated);
    CHECK(pool == objectives_in_pool(*original));
    pools += pool.size() > 1 ? 1 : 0;
  }
  CHECK(pools >= 3);
}

TEST_CASE("a frozen run goes on without the state of any stage") {
  for (const auto& path : frozen_checkpoints()) {
    CAPTURE(path);
    store::Entry root = read_checkpoint_tree(path);
    for (const store::Entry& stage : std::vector(root.at("stages").children)) outdate(root, stage.name);
    const auto go_on = [](auto&& state) {
      // An enumeration would start again, and the long route's rounds are slow under the sanitizers.
      if (state.run.settings.exhaustive || state.run.size > 1000) return;
      const Moment before{0, state.run.objective(), state.run.claimed_bound()};
      TestExecutor executor(state.problem.instance);
      for (int turn = 0; turn < 5; ++turn) state.run.play_turn({executor});
      CHECK(state.run.objective() <= before.objective);
      CHECK(state.run.lower_bound().value_or(0) >= before.lower_bound);
    };
    std::visit(go_on, checkpoint_from_tree(root));
  }
}

}  // namespace
}  // namespace minlat::testing
