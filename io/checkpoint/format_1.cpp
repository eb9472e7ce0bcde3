#include "engine/core/work.hpp"
#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/search/regional/regional_search.hpp"
#include "engine/scheduling/bounds/proof.hpp"
#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/records.hpp"
#include "io/routing/problem.hpp"
#include "partition/routing/bound_race.hpp"
#include "partition/runtime/settings.hpp"

// Format 1 had the stages' fields at the top, and no core apart from them. They become version 1 of each
// stage's state. The core is gathered from them by their paths and not by the stages' code, so that it can
// still be read when a stage has changed.
namespace minlat::store {
namespace {

// Reads one field of each record in a vector of them.
template <class Field>
std::vector<Field> column_of(const Entry& records, const std::string& name) {
  std::vector<Field> values(value_at<std::uint64_t>(records, size_name));
  if (!values.empty()) read_column<Field>(records.at(name), {values});
  return values;
}

Certificate routing_certificate_of(const Entry& bound) {
  Certificate certificate;
  get(bound, "method", certificate.method);
  if (certificate.method != BoundMethod::ng_route) return certificate;
  // The proof has the steps of the closed branches, and then the best step of each open one.
  get(bound.at("prover"), "proof", certificate.proof);
  std::ranges::move(column_of<bounds::ng_route::Step>(bound.at("prover").at("open"), "best"),
                    std::back_inserter(certificate.proof.steps));
  return certificate;
}

scheduling::Proof job_certificate_of(const Entry& bound) {
  if (value_at<bool>(bound, "whole_is_solved")) return {{}, value_at<int>(bound, "whole_depth")};
  return {column_of<int>(bound.at("pieces"), "proof_depth"), std::nullopt};
}

// The pool was the fleet search's, or the population's champions and its first few members.
std::vector<Routes> pool_of(const Entry& search) {
  constexpr std::size_t members_in_pool = 4;
  std::vector<Routes> pool = column_of<Routes>(search.at("fleet").at("pool"), "routes");
  for (Route& route : value_at<Routes>(search.at("population"), "champions"))
    pool.push_back({std::move(route)});
  auto members = value_at<Routes>(search.at("population"), "members");
  members.resize(std::min(members.size(), members_in_pool));
  for (Route& route : members) pool.push_back({std::move(route)});
  return pool;
}

Work spent_work_of(const Entry& root) {
  const auto opening = value_at<std::optional<Work>>(root.at("pace"), "opening");
  if (!opening) return 0;
  const auto work_of = [&](const char* stage) { return value_at<Work>(root.at(stage), "work"); };
  const bool exhaustive = value_at<bool>(root.at("settings"), "exhaustive");
  return work_of("bound") + work_of("search") + (exhaustive ? 0 : work_of("scheme")) - *opening;
}

// Format 1 had repairmen who were alike, and did not say how its input was read.
void migrate_problem(Entry& root) {
  Entry problem = root.take("problem");
  put(problem, "report", InputReport());
  if (root.at("kind").bytes != "scheduling") {
    put(problem, "crew_ids", Ids());
    put(problem, "needs", std::vector<std::string>());
    Entry instance = problem.take("instance");
    put(instance, "crews", std::vector{Crew{.count = value_at<int>(instance, "repairmen")}});
    instance.take("repairmen");
    put(instance, "from_release", false);
    put(instance, "more_bases", Node(0));
    for (const char* name : {"demand", "deadline", "penalty"}) put(instance, name, std::vector<double>());
    put(instance, "skill", std::vector<Skill>());
    problem.add(std::move(instance));
  }
  root.add(std::move(problem));
}

void add_stage(Entry& stages, Entry state) {
  Entry& stage = stages.add({state.name});
  put(stage, "version", 1);
  state.name = "state";
  stage.add(std::move(state));
}

}  // namespace

void migrate_format_1(Entry& root) {
  root.allow_unmarked_absence();
  migrate_problem(root);
  put(root, "spent_work", spent_work_of(root));
  put(root, "carried_work", Work(0));
  put(root, "notes", std::vector<std::string>());

  Entry settings = root.take("settings");
  put(settings, "bound_memory", default_bound_memory);
  root.add(std::move(settings));

  Entry bound_state = root.take("bound");
  Entry search_state = root.take("search");
  Entry bound{"bound"};
  put(bound, "lower_bound", value_at<double>(bound_state, "lower_bound"));
  if (root.at("kind").bytes == "routing") {
    put(bound, "certificate", routing_certificate_of(bound_state));
    put(root, "pool", pool_of(search_state));
    // A field that has joined a stage since format 1 gets its first value here, unless it is an optional.
    // With an empty race, the bound's next round enters the methods.
    put(bound_state, "race", BoundRace());
    put(bound_state, "notes", std::vector<std::string>());
    bound_state.take("finished");
    put(bound_state, "finished", false);
    Entry regional = search_state.take("regional");
    for (const char* name : {"region_yield", "coarse_yield"}) put(regional, name, search::Yield());
    search_state.add(std::move(regional));
  } else {
    put(bound, "certificate", job_certificate_of(bound_state));
  }
  root.add(std::move(bound));

  Entry scheme_state = root.take("scheme");
  Entry scheme{"scheme"};
  scheme.add(scheme_state.take("notes"));
  if (scheme_state.find("summary") != nullptr) {
    scheme.add(scheme_state.take("summary"));
  } else {
    mark_absent(scheme, "summary");
  }
  root.add(std::move(scheme));

  Entry turns{"turns"};
  for (const char* name : {"dispatched", "bounded"}) turns.add(root.take(name));
  put(turns.add(root.take("pace")), "bound_credit", Work(0));
  Entry& stages = root.add({"stages"});
  for (Entry* state : {&turns, &bound_state, &scheme_state, &search_state})
    add_stage(stages, std::move(*state));
}

}  // namespace minlat::store
