#include "io/checkpoint/checkpoint.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "engine/core/errors.hpp"
#include "io/checkpoint/core.hpp"
#include "io/checkpoint/hdf5_file.hpp"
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

// The part of a run's state that decides whose turn is next.
struct Turns {
  static constexpr int version = 1;

  StagedRun& run;

  void fields(auto&& field) {
    field("dispatched", run.dispatched);
    field("bounded", run.bounded);
    field("pace", run.pace);
  }
};

// A stage's method has a version of its own.
template <class T>
concept MethodState = OptionalField<T> && Versioned<typename T::value_type>;

template <class State>
void write_stage(GroupWriter stages, const char* name, State& stage) {
  const GroupWriter at = stages.group(name);
  at("version", State::version);
  const GroupWriter state = at.group("state");
  stage.fields([&]<class Field>(const char* field_name, Field& field) {
    if constexpr (!MethodState<Field>) {
      state(field_name, field);
    } else if (state.has(field_name, field) && field) {
      const GroupWriter method = state.group(field_name);
      method(store::version_name, Field::value_type::version);
      field->fields(method);
    }
  });
}

// How much of a stage's state was of use.
enum class Kept : std::uint8_t { nothing, some_methods, all };

// A note names each state that has another version, and is dropped.
template <class State>
Kept read_stage(const Entry& root, const char* name, State& stage, Run& run, bool is_usable = true) {
  const auto drop = [&](const std::string& what) {
    run.notes.push_back(
        fmt::format("{} was saved by another version of minlat, and started anew from its results.", what));
  };
  const Entry& stored = root.at("stages").at(name);
  if (store::value_at<int>(stored, "version") != State::version || !is_usable) {
    drop(fmt::format("The stage '{}'", name));
    return Kept::nothing;
  }
  const Entry& state = stored.at("state");
  Kept kept = Kept::all;
  stage.fields([&]<class Field>(const char* field_name, Field& field) {
    if constexpr (MethodState<Field>) {
      const Entry* const method = state.find(field_name);
      if (method != nullptr &&
          store::value_at<int>(*method, store::version_name) != Field::value_type::version) {
        drop(fmt::format("The method '{}' of the stage '{}'", field_name, name));
        kept = Kept::some_methods;
        return;
      }
    }
    store::get(state, field_name, field);
  });
  if constexpr (Record<State>) restore_derived(stage);
  return kept;
}

template <class Kind>
void write_run(GroupWriter root, const auto& problem, StagedRunOf<Kind>& run) {
  layout(root.group("best"), run.best);
  const GroupWriter bound = root.group("bound");
  bound("lower_bound", run.claimed_bound());
  bound.keep_laid_out("certificate", run.certificate());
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
  Turns turns{run};
  write_stage(stages, "turns", turns);
  write_stage(stages, "bound", run.bound);
  write_stage(stages, "scheme", run.scheme);
  write_stage(stages, "search", run.search);
}

void write_run(GroupWriter root, const Instance& /*instance*/, RatioRun& run) {
  layout(root.group("best"), const_cast<search_ratio::Strategy&>(run.game.strategy()));
  root.group("bound")("lower_bound", run.claimed_bound());
}

void write_stages(GroupWriter stages, RatioRun& run) { write_stage(stages, "column_generation", run.game); }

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

// Stages that lost some of their state go on from the core.
void carry_over(const Entry& root, const Instance& instance, RoutingRun& run, Kept bound, Kept search) {
  if (bound == Kept::some_methods) run.bound.restart_race();
  if (search == Kept::all) return;
  std::vector<Solution> pool;
  for (Routes& routes : store::value_at<std::vector<Routes>>(root, "pool")) {
    if (!is_plan(instance, routes)) throw Damage("its pool does not solve its problem");
    pool.emplace_back(instance, std::move(routes));
  }
  run.search.offer(run.best);
  run.search.adopt(instance, pool);
}

// Formats 1 and 2 let a plan pass a large deadline or shift by whole units. A run with such a plan begins
// anew, from the stops that do keep their limits.
void mend_late_plan(const Instance& instance, RoutingRun& run) {
  constexpr double old_tolerance = 1 + 1e-9;
  Instance lenient = instance;
  for (double& deadline : lenient.deadline) deadline *= old_tolerance;
  for (Crew& crew : lenient.crews) {
    crew.until *= old_tolerance;
    crew.capacity *= old_tolerance;
  }
  check_best(lenient, run.best);
  Routes routes(run.best.routes.size());
  for (const Trip& trip : trips_of(instance, run.best.routes))
    routes[trip.position] = route_of(*trip.crew, trip.start, stops_within_limits(instance, trip));
  run.best = {};
  run.offer({instance, std::move(routes)});
  run.ending = Ending::interrupted;
  run.notes.emplace_back(
      "The saved plan broke a limit. The stops at fault were taken out, and the run began anew.");
}

template <class State>
void read_run(const Entry& root, const auto& problem, State& run) {
  const GroupReader core(root);
  layout(core.group("best"), run.best);
  if constexpr (std::is_same_v<State, RoutingRun>) {
    if (store::value_at<int>(root, "format_version") <= 2 && !is_plan(problem, run.best.routes))
      return mend_late_plan(problem, run);
  }
  check_best(problem, run.best);

  Turns turns{run};
  const bool has_turns = read_stage(root, "turns", turns, run) == Kept::all;
  // The turns say whether the bound stage has been opened, so it is of no use without them.
  const Kept bound = read_stage(root, "bound", run.bound, run, has_turns);
  const Kept scheme = read_stage(root, "scheme", run.scheme, run);
  const Kept search = read_stage(root, "search", run.search, run);
  // The search for jobs works on the best order alone.
  if constexpr (std::is_same_v<State, RoutingRun>) carry_over(root, problem, run, bound, search);

  SchemeTables tables;
  layout(core, tables);
  run.scheme.adopt(std::move(tables));
  // The certificate may be large, and is only read if the stage does not hold it too.
  if (const auto stored = store::value_at<double>(root.at("bound"), "lower_bound");
      stored > run.stage_bound()) {
    run.carried_bound = stored;
    layout(core.group("bound").group("certificate"), run.carried_certificate);
  }
  if (bound == Kept::nothing) run.dispatched = run.bounded = false;
  if (std::min({bound, scheme, search}) != Kept::all)
    run.restart_pace(store::value_at<Work>(root, "spent_work"));
}

void read_run(const Entry& root, const Instance& instance, RatioRun& run) {
  search_ratio::Strategy best;
  layout(GroupReader(root.at("best")), best);
  check_best(instance, best);
  if (read_stage(root, "column_generation", run.game, run) == Kept::nothing) {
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

void hold_stored_parcels(const AnyCheckpoint& checkpoint) {
  const auto* const routing = std::get_if<RoutingCheckpoint>(&checkpoint);
  if (routing == nullptr) return;
  const auto hold = [](const AnyParcel& parcel) {
    if (const auto* const stored = dynamic_cast<const store::StoredParcel*>(parcel.keeper.get()))
      stored->hold();
  };
  auto& run = const_cast<RoutingRun&>(routing->run);
  for_each_parcel(run.bound, hold);
  for_each_parcel(run.scheme, hold);
  for_each_parcel(run.search, hold);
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
  const Entry tree = tree_of(checkpoint);
  return store::write_sealed(
      path, checkpoint_format,
      [&](const std::string& name, const Descriptor& file) { store::write_hdf5(name, file, tree); },
      [&] { hold_stored_parcels(checkpoint); });
}

Entry read_checkpoint_tree(const std::string& path) {
  store::check_seal(path, checkpoint_format);
  Entry root = store::read_hdf5(path);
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
