
#include "engine/ptas/enumeration/plan.hpp"

#include "cluster/resources/cores.hpp"
#include "engine/ptas/interval_orders/plan.hpp"
#include "io/output/json_writer.hpp"
#include "jobs/commands/commands.hpp"

namespace minlat {
namespace {

void write_price(JsonWriter& json, const auto& plan, int threads) {
  json.field("estimated_seconds", plan.seconds(threads));
  json.field("estimated_core_seconds", plan.work);
  json.field("threads", threads);
  json.field("refused", plan.obstacle.has_value());
  json.field("notes", with_flag_names(plan.notes()));
}

void write_json(Sink& sink, const SchemePlan& plan, int threads) {
  JsonWriter json(sink);
  json.object([&] {
    json.field("delta", plan.choices.times.delta);
    json.field("segments", plan.choices.times.segments);
    json.field("oracle", plan.choices.oracle.name());
    json.field("oracle_factor", plan.factor);
    json.field("guarantee", plan.promise.guarantee);
    json.field("windows", plan.windows);
    json.field("count_vectors_per_window", plan.vectors_per_window);
    json.field("count_vectors", plan.count_vectors());
    write_price(json, plan, threads);
  });
}

void write_json(Sink& sink, const scheduling::JobSchemePlan& plan, int threads, const Ids& ids) {
  JsonWriter json(sink);
  json.object([&] {
    json.field("delta", plan.times.delta);
    json.field("segments", plan.times.segments);
    json.field("weight_factor", plan.weight_loss);
    json.field("guarantee", plan.guarantee);
    json.field("windows", plan.windows);
    json.field("count_vectors", plan.guesses);
    write_price(json, plan, threads);
    json.key("intervals").object([&] {
      for (std::size_t job = 0; job < ids.size(); ++job)
        json.field(ids[job], std::vector{plan.left[job], plan.right[job]});
    });
  });
}

}  // namespace

int plan(const PlanOptions& options) {
  Source source = read_source(options.problem.file, options.problem);
  const int threads =
      options.threads > 0 ? options.threads : share_cores({Resources::of_this_process()}).front();
  const auto show = [&](const auto& made, const auto&... details) {
    write_standard_output([&](Sink& sink) {
      options.json ? write_json(sink, made, threads, details...)
                   : sink.write(with_flag_names(made.text(threads)));
    });
  };
  if (scheduling::holds_jobs(source, options.problem)) {
    if (!options.settings.oracle.empty())
      throw UsageError("--oracle is for routes, and this file lists jobs");
    const scheduling::JobProblem problem = pose_jobs(std::move(source), options.problem);
    show(plan_of(problem.instance, options.settings), problem.ids);
  } else {
    show(plan_of(pose_problem(std::move(source), supervised(options.problem)).instance, options.settings));
  }
  return exit_success;
}

}  // namespace minlat
