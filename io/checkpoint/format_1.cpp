#include <limits>

#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/records.hpp"

// Format 1 had the stages' fields at the top, and no core apart from them. They become version 1 of each
// stage's state. The core is gathered from them by their paths and not by the stages' code, so that it can
// still be read when a stage has changed.
namespace minlat::store {
namespace {

using Texts = std::vector<std::string>;
using Numbers = std::vector<double>;
using Stops = std::vector<std::int32_t>;
using Plan = std::vector<Stops>;

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr int first_bound_memory = 8192;

// The optionals that such a group lacks are empty.
Entry& add_group(Entry& parent, std::string name) {
  Entry& group = parent.add({std::move(name)});
  group.marks_absence = false;
  return group;
}

// Appends the rows of one column, or of a record's columns, to those of another.
void append_rows(Entry& rows, const Entry& more) {
  rows.bytes += more.bytes;
  for (const Entry& part : more.children) {
    if (rows.find(part.name) == nullptr) {
      rows.add(part);
    } else {
      append_rows(rows.at(part.name), part);
    }
  }
}

void add_routing_certificate(Entry& certificate, const Entry& bound) {
  constexpr std::uint8_t walks = 6;
  certificate.add(bound.at("method"));
  if (value_at<std::uint8_t>(bound, "method") != walks) return;
  // The proof has the steps of the closed branches, and then the best step of each open one.
  Entry& steps = certificate.add(bound.at("prover").at("proof")).at("steps");
  const Entry& open = bound.at("prover").at("open");
  const auto count = value_at<std::uint64_t>(open, size_name);
  if (count == 0) return;
  const auto closed = value_at<std::uint64_t>(steps, size_name);
  steps.take(size_name);
  append_rows(steps, open.at("best"));
  put(steps, size_name, closed + count);
}

void add_job_certificate(Entry& certificate, const Entry& bound) {
  const bool is_solved = value_at<bool>(bound, "whole_is_solved");
  put(certificate, "piece_depths",
      is_solved ? std::vector<int>() : column_at<int>(bound.at("pieces"), "proof_depth"));
  if (is_solved) certificate.add(bound.at("whole_depth"));
}

// The pool was the fleet search's, or the population's champions and its first few members.
std::vector<Plan> pool_of(const Entry& search) {
  constexpr std::size_t members_in_pool = 4;
  std::vector<Plan> pool = column_at<Plan>(search.at("fleet").at("pool"), "routes");
  for (Stops& route : value_at<Plan>(search.at("population"), "champions"))
    pool.push_back({std::move(route)});
  auto members = value_at<Plan>(search.at("population"), "members");
  members.resize(std::min(members.size(), members_in_pool));
  for (Stops& route : members) pool.push_back({std::move(route)});
  return pool;
}

double spent_work_of(const Entry& root) {
  const auto opening = value_at<std::optional<double>>(root.at("pace"), "opening");
  if (!opening) return 0;
  const auto work_of = [&](const char* stage) { return value_at<double>(root.at(stage), "work"); };
  const bool exhaustive = value_at<bool>(root.at("settings"), "exhaustive");
  return work_of("bound") + work_of("search") + (exhaustive ? 0 : work_of("scheme")) - *opening;
}

// Format 1 did not say how its input was read.
void add_empty_report(Entry& problem) {
  Entry& report = add_group(problem, "report");
  for (const char* name : {"roles", "used", "ignored"}) put(report, name, Texts());
  for (const char* name : {"speed", "roads"}) put(report, name, std::string());
  Entry& times = add_group(report, "times");
  put(times, "unit", std::string());
  put(times, "unit_seconds", 0.0);
  put(times, "is_stated", false);
}

// Its repairmen were alike, and had no limits.
void add_one_crew(Entry& problem) {
  Entry& ids = add_group(problem, "crew_ids");
  put(ids, "text", std::string());
  put(ids, "ends", std::vector<std::int64_t>());
  put(problem, "needs", Texts());
  Entry& instance = problem.at("instance");
  put(instance, "from_release", false);
  put(instance, "more_bases", 0);
  for (const char* name : {"demand", "deadline", "penalty"}) put(instance, name, Numbers());
  put(instance, "skill", std::vector<int>());
  const int repairmen = value_at<int>(instance, "repairmen");
  Entry& crews = add_group(instance, "crews");
  const auto column = [&](const char* name, auto value) { put_column(crews, name, std::span(&value, 1)); };
  column("starts", Stops{0});
  column("end", std::optional<std::int32_t>());
  column("returns", false);
  column("count", repairmen);
  column("available", 0.0);
  column("until", unlimited);
  column("capacity", unlimited);
  column("skills", std::vector<int>());
  put(crews, size_name, std::uint64_t{1});
}

// A field that joined a stage in format 2 gets its first value, unless it is an optional.
void complete_routing_stages(Entry& bound, Entry& search) {
  // With an empty race, the bound's next round enters the methods.
  Entry& race = add_group(bound, "race");
  put(add_group(race, "entrants"), size_name, std::uint64_t{0});
  put(race, "objective", 0.0);
  put(bound, "notes", Texts());
  bound.take("finished");
  put(bound, "finished", false);
  for (const char* name : {"region_yield", "coarse_yield"}) {
    Entry& yield = add_group(search.at("regional"), name);
    put(yield, "gain", 0.0);
    put(yield, "work", 0.0);
  }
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
  const auto kind = value_at<std::string>(root, "kind");
  add_empty_report(root.at("problem"));
  if (kind != "scheduling") add_one_crew(root.at("problem"));
  put(root, "spent_work", spent_work_of(root));
  put(root, "carried_work", 0.0);
  put(root, "notes", Texts());
  put(root.at("settings"), "bound_memory", first_bound_memory);

  Entry bound_state = root.take("bound");
  Entry search_state = root.take("search");
  Entry bound{"bound"};
  put(bound, "lower_bound", value_at<double>(bound_state, "lower_bound"));
  if (kind == "routing") {
    add_routing_certificate(add_group(bound, "certificate"), bound_state);
    put(root, "pool", pool_of(search_state));
    complete_routing_stages(bound_state, search_state);
  } else {
    add_job_certificate(add_group(bound, "certificate"), bound_state);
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
  put(turns.add(root.take("pace")), "bound_credit", 0.0);
  Entry& stages = root.add({"stages"});
  for (Entry* state : {&turns, &bound_state, &scheme_state, &search_state})
    add_stage(stages, std::move(*state));
}

}  // namespace minlat::store
