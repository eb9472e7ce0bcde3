#include "io/checkpoint/checkpoint.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "engine/core/errors.hpp"
#include "io/checkpoint/core.hpp"
#include "io/checkpoint/hdf5_image.hpp"
#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/sealed_file.hpp"

namespace minlat {
namespace {

using store::Damage;
using store::Entry;
using store::GroupReader;
using store::GroupWriter;

// In the order of AnyCheckpoint.
constexpr std::array<std::string_view, 3> kind_names = {"routing", "scheduling", "search_ratio"};

// Raise a stage's version when its fields change, or their meaning does. A state of any other version is
// dropped, and the stage starts anew from what the core holds.
struct StageVersions {
  int turns, bound, scheme, search;
};
constexpr StageVersions versions_of(const RoutingRun& /*run*/) {
  return {.turns = 1, .bound = 1, .scheme = 1, .search = 1};
}
constexpr StageVersions versions_of(const scheduling::JobRun& /*run*/) {
  return {.turns = 1, .bound = 1, .scheme = 1, .search = 1};
}
constexpr int column_generation_version = 1;

// The part of a run's state that decides whose turn is next.
template <class Kind>
struct TurnsOf {
  StagedRun<Kind>& run;

  void fields(auto&& field) {
    field("dispatched", run.dispatched);
    field("bounded", run.bounded);
    field("pace", run.pace);
  }
};
template <class Kind>
TurnsOf(StagedRun<Kind>&) -> TurnsOf<Kind>;

void write_stage(GroupWriter stages, const char* name, int version, auto&& stage) {
  const GroupWriter at = stages.group(name);
  at("version", version);
  stage.fields(at.group("state"));
}

bool has_version(const Entry& root, const char* name, int version) {
  return store::value_at<int>(root.at("stages").at(name), "version") == version;
}

// Reads the stage's state if it is usable, and else says in a note that it is not.
bool read_stage(const Entry& root, const char* name, bool is_usable, auto&& stage, Run& run) {
  if (is_usable) {
    stage.fields(GroupReader(root.at("stages").at(name).at("state")));
    if constexpr (requires { stage.restore(); }) stage.restore();
  } else {
    run.notes.push_back(fmt::format(
        "The stage '{}' was saved by another version of minlat, and started anew from its results.", name));
  }
  return is_usable;
}

template <class Kind>
void write_run(GroupWriter root, const auto& problem, StagedRun<Kind>& run) {
  layout(root.group("best"), run.best);
  const GroupWriter bound = root.group("bound");
  bound("lower_bound", run.claimed_bound());
  bound.keep("certificate", run.certificate());
  if constexpr (std::is_same_v<Kind, Routing>) {
    std::vector<Routes> pool;
    for (Solution& member : run.search.pool(problem)) {
      if (member.routes != run.best.routes) pool.push_back(std::move(member.routes));
    }
    root.keep("pool", std::move(pool));
  }
  layout(root, const_cast<SchemeTables&>(static_cast<const SchemeTables&>(run.scheme.outcome())));
}

template <class State>
void write_stages(GroupWriter stages, State& run) {
  const StageVersions versions = versions_of(run);
  write_stage(stages, "turns", versions.turns, TurnsOf{run});
  write_stage(stages, "bound", versions.bound, run.bound);
  write_stage(stages, "scheme", versions.scheme, run.scheme);
  write_stage(stages, "search", versions.search, run.search);
}

void write_run(GroupWriter root, const Instance& /*instance*/, RatioRun& run) {
  layout(root.group("best"), const_cast<search_ratio::Strategy&>(run.game.strategy()));
  root.group("bound")("lower_bound", run.claimed_bound());
}

void write_stages(GroupWriter stages, RatioRun& run) {
  write_stage(stages, "column_generation", column_generation_version, run.game);
}

// The checksum has ruled out accidents. These checks keep a faulty writer from causing a wrong result.
void check_best(const Instance& instance, const Solution& best) {
  if (is_plan(instance, best.routes)) {
    const Solution scored(instance, best.routes);
    if (scored.objective == best.objective && scored.shortfall == best.shortfall) return;
  }
  throw Damage("its best routes do not solve its problem");
}

void check_best(const scheduling::Jobs& jobs, const scheduling::Schedule& best) {
  if (is_feasible(jobs, best.order) && objective_of(jobs, best.order) == best.objective) return;
  throw Damage("its best schedule does not solve its problem");
}

void check_best(const Instance& instance, const search_ratio::Strategy& best) {
  const auto is_route = [&](const auto& choice) { return is_complete(instance, {choice.route}); };
  if (!best.choices.empty() && std::ranges::all_of(best.choices, is_route) &&
      strategy_of(instance, best.choices).ratio == best.ratio) {
    return;
  }
  throw Damage("its best strategy does not solve its problem");
}

void carry_over_search(const Entry& root, const Instance& instance, RoutingRun& run) {
  std::vector<Solution> pool;
  for (Routes& routes : store::value_at<std::vector<Routes>>(root, "pool")) {
    if (!is_plan(instance, routes)) throw Damage("its pool does not solve its problem");
    pool.emplace_back(instance, std::move(routes));
  }
  run.search.offer(run.best);
  run.search.adopt(instance, pool);
}

// The search for jobs works on the best order alone.
void carry_over_search(const Entry& /*root*/, const scheduling::Jobs& /*jobs*/, scheduling::JobRun& /*run*/) {
}

template <class State>
void read_run(const Entry& root, const auto& problem, State& run) {
  const GroupReader core(root);
  layout(core.group("best"), run.best);
  if constexpr (std::is_same_v<State, RoutingRun>) {
    if (store::value_at<int>(root, "format_version") <= 2 && !is_plan(problem, run.best.routes)) {
      check_best(store::with_old_tolerance(problem), run.best);
      return store::mend_late_plan(problem, run);
    }
  }
  check_best(problem, run.best);

  const StageVersions versions = versions_of(run);
  const bool has_turns =
      read_stage(root, "turns", has_version(root, "turns", versions.turns), TurnsOf{run}, run);
  // The turns say whether the bound stage has been opened, so it is of no use without them.
  const bool has_bound =
      read_stage(root, "bound", has_turns && has_version(root, "bound", versions.bound), run.bound, run);
  const bool has_scheme =
      read_stage(root, "scheme", has_version(root, "scheme", versions.scheme), run.scheme, run);
  const bool has_search =
      read_stage(root, "search", has_version(root, "search", versions.search), run.search, run);

  SchemeTables tables;
  layout(core, tables);
  run.scheme.adopt(std::move(tables));
  // The certificate may be large, and is only read if the stage does not hold it too.
  if (const auto bound = store::value_at<double>(root.at("bound"), "lower_bound");
      bound > run.bound.lower_bound()) {
    run.carried_bound = bound;
    core.group("bound")("certificate", run.carried_certificate);
  }
  if (!has_bound) run.dispatched = run.bounded = false;
  if (!has_search) carry_over_search(root, problem, run);
  if (!has_bound || !has_scheme || !has_search) run.restart_pace(store::value_at<Work>(root, "spent_work"));
}

void read_run(const Entry& root, const Instance& instance, RatioRun& run) {
  search_ratio::Strategy best;
  layout(GroupReader(root.at("best")), best);
  check_best(instance, best);
  const char* stage = "column_generation";
  if (!read_stage(root, stage, has_version(root, stage, column_generation_version), run.game, run)) {
    run.game.start(instance, run.settings.seed);
    store::get(root, "spent_work", run.carried_work);
  }
  run.game.resume(instance, std::move(best), store::value_at<double>(root.at("bound"), "lower_bound"));
}

// The tree refers to the large arrays of `checkpoint`, which it does not change.
Entry tree_of(const AnyCheckpoint& checkpoint) {
  Entry tree;
  const GroupWriter root(tree);
  root("format_version", checkpoint_format);
  root("kind", std::string(kind_names.at(checkpoint.index())));
  const auto write = [&](auto& state) {
    layout(root.group("problem"), state.problem);
    layout(root, static_cast<Run&>(state.run));
    root("spent_work", state.run.spent_work());
    root("checkpoint_every", state.checkpoint_every);
    write_run(root, state.problem.instance, state.run);
    write_stages(root.group("stages"), state.run);
  };
  std::visit(write, const_cast<AnyCheckpoint&>(checkpoint));
  return tree;
}

int size_of(const Problem& problem) {
  if (std::ssize(problem.ids) != problem.instance.nodes()) throw Damage("its ids do not fit its places");
  if (problem.crew_ids.size() > 0 && std::ssize(problem.crew_ids) != problem.instance.repairmen())
    throw Damage("its ids do not fit its crews");
  if (problem.map && std::ssize(problem.map->anchors) != problem.instance.nodes())
    throw Damage("its map does not fit its places");
  return problem.instance.stops();
}

int size_of(const scheduling::JobProblem& problem) {
  if (std::ssize(problem.ids) != problem.instance.size()) throw Damage("its ids do not fit its jobs");
  return problem.instance.size();
}

std::string advice_for(const std::string& path) {
  const std::string previous = store::previous_of(path);
  std::error_code ignored;
  if (!std::filesystem::exists(previous, ignored))
    return fmt::format("There is no previous checkpoint {}.", previous);
  return fmt::format("The previous checkpoint is {0}; to go on from there: minlat resume {0}", previous);
}

Entry identity_of(const AnyCheckpoint& checkpoint) {
  Entry identity;
  const GroupWriter at(identity);
  const auto write = [&](auto& state) {
    Settings settings = state.run.settings;
    settings.width = 0;
    if (!settings.exhaustive) settings.epsilon.reset();
    layout(at.group("instance"), state.problem.instance);
    layout(at.group("ids"), state.problem.ids);
    layout(at.group("settings"), settings);
  };
  std::visit(write, const_cast<AnyCheckpoint&>(checkpoint));
  identity.copy_borrowed();
  return identity;
}

}  // namespace

std::optional<std::string> save_checkpoint(const std::string& path, const AnyCheckpoint& checkpoint) {
  const std::string image = store::to_hdf5(tree_of(checkpoint));
  return store::write_sealed(path, checkpoint_format, image);
}

Entry read_checkpoint_tree(const std::string& path) {
  Entry root = store::from_hdf5(store::read_sealed(path, checkpoint_format));
  const int format = store::value_at<int>(root, "format_version");
  if (format <= 1) store::migrate_format_1(root);
  if (format <= 2) store::migrate_format_2(root);
  return root;
}

AnyCheckpoint checkpoint_from_tree(const Entry& root) {
  const auto* kind = std::ranges::find(kind_names, store::value_at<std::string>(root, "kind"));
  if (kind == kind_names.end()) throw Damage("it holds a kind of run that this version does not know");
  AnyCheckpoint checkpoint;
  emplace_alternative(checkpoint, kind - kind_names.begin());
  const GroupReader core(root);
  const auto read = [&](auto& state) {
    try {
      layout(core.group("problem"), state.problem);
      state.problem.instance.validate();
    } catch (const InputError& error) {
      throw Damage(fmt::format("its problem is not valid: {}", error.what()));
    }
    state.run.size = size_of(state.problem);
    layout(core, static_cast<Run&>(state.run));
    core("checkpoint_every", state.checkpoint_every);
    read_run(root, state.problem.instance, state.run);
  };
  std::visit(read, checkpoint);
  return checkpoint;
}

AnyCheckpoint load_checkpoint(const std::string& path) {
  try {
    return checkpoint_from_tree(read_checkpoint_tree(path));
  } catch (const Damage& damage) {
    throw InputError(path,
                     fmt::format("cannot use this checkpoint: {}. {}", damage.what(), advice_for(path)));
  }
}

bool is_same_run(const AnyCheckpoint& a, const AnyCheckpoint& b) {
  return a.index() == b.index() && identity_of(a) == identity_of(b);
}

}  // namespace minlat
