#include "jobs/flags/flags.hpp"

namespace minlat {
namespace {

// Flags that are added from here on are listed under `heading`.
void begin_section(CLI::App& command, const char* heading) { command.option_defaults()->group(heading); }

void add_limit_flags(CLI::App& command, Options& options) {
  begin_section(command,
                "Limits (the first that is reached ends the run, and so does a proof of optimality)");
  add_number(command, "--time-limit", options.time_limit, "S",
             "Seconds of wall clock for the whole process, reading and writing included", 0.0,
             longest_time_limit);
  add_number(command, "--effort", options.effort, "N",
             "A fixed amount of work: the same routes on any number of ranks and threads", std::int64_t{1});
  add_number(command, "--epsilon", options.epsilon, "E",
             "Stop once the result is proven within 1+E of the optimum; 0 asks for a proof of optimality",
             0.0);
  add_number(command, "--target", options.target, "V", "Stop once the objective is at most V", 0.0);
}

void add_worker_flags(CLI::App& command, Options& options) {
  begin_section(command, "Running");
  add_number(command, "--threads", options.threads, "N",
             "Threads in each rank (default: its share of the cores)", 1, most_threads);
  add_number(command, "--width", options.width, "N",
             "Units in a round: with --effort, raise it to keep many ranks busy", 1, most_width);
}

void add_output_flags(CLI::App& command, Outputs& outputs) {
  begin_section(command, "Output");
  command
      .add_option("-o,--output", outputs.files,
                  "Write .json, .csv, .tour, .geojson, .svg or .html; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command.add_flag("--json", outputs.json, "Print the JSON result in place of the summary");
}

void add_reporting_flags(CLI::App& command, RunOptions& options, const char* checkpoint_help) {
  add_output_flags(command, options.outputs);
  command.add_flag("-q,--quiet", options.quiet, "Show no progress");
  begin_section(command, "Checkpoints");
  command.add_option("--checkpoint", options.checkpoint, checkpoint_help)
      ->type_name("FILE")
      ->check([](const std::string& file) { return file.empty() ? "needs a file name" : ""; });
  add_number(command, "--checkpoint-every", options.checkpoint_every, "S",
             "Seconds between saves (default: 60, or more if saving is slow)", 0.0, longest_time_limit);
  command.add_flag("--overwrite", options.overwrite, "Replace the file given to --checkpoint if it exists")
      ->needs("--checkpoint");
}

void add_stage_flags(CLI::App& command, Options& settings) {
  begin_section(command, "Stages");
  command.add_flag_callback("--no-improve", [&] { settings.improve = false; }, "Leave out the search");
  command.add_flag_callback("--no-scheme", [&] { settings.scheme = false; }, "Leave out the paper's scheme");
  command.add_flag_callback("--no-bound", [&] { settings.bound = false; }, "Leave out the lower bound");
  add_number(command, "--bound-memory", settings.bound_memory, "MIB",
             "What the bound's tables may take; beyond that it makes do with fewer cuts (default: 8192)", 1,
             most_bound_memory);
  begin_section(command, "The paper's scheme");
  command
      .add_flag("--exhaustive", settings.exhaustive,
                "The paper's full enumeration, with --delta and --segments, or with --epsilon to choose them")
      ->excludes("--no-scheme");
  add_exhaustive_flags(command, settings);
}

void add_starting_flags(CLI::App& command, Options& options) {
  add_limit_flags(command, options);
  add_worker_flags(command, options);
  add_number(command, "--seed", options.seed, "N", "Seed of all random choices (default: 1)",
             std::uint64_t{0});
}

void add_new_run_reporting_flags(CLI::App& command, SolveOptions& options) {
  add_reporting_flags(command, options.run, "Keep the tables and the state of the run in this HDF5 file");
  command.get_option("--checkpoint-every")->needs("--checkpoint");
  command
      .add_flag("--continue", options.continues,
                "If the checkpoint exists and is of this same run, go on from it; limits count from the "
                "first start")
      ->needs("--checkpoint")
      ->excludes("--overwrite");
}

}  // namespace

void add_solve_flags(CLI::App& command, SolveOptions& options) {
  add_problem_flags(command, options.problem);
  add_starting_flags(command, options.run.solver);
  command
      .add_option("--initial", options.initial,
                  "Start from a JSON result or a TSPLIB tour; with --crews, also from an earlier plan")
      ->type_name("FILE");
  add_stage_flags(command, options.run.solver);
  add_new_run_reporting_flags(command, options);
}

void add_schedule_flags(CLI::App& command, SolveOptions& options) {
  add_solve_flags(command, options);
  for (const char* flag : {"--origin",       "--closed",          "--repairmen",      "--stops",
                           "--crews",        "--roads",           "--closed-roads",   "--capacity",
                           "--from-release", "--speed",           "--latency-weight", "--length-weight",
                           "--rounding",     "--ignore-capacity", "--oracle",         "--rounding-loss",
                           "--portals",      "--crossings",       "--shifts",         "--stretch",
                           "--bound-memory", "--no-scheme",       "--walk",           "--plane"}) {
    command.remove_option(command.get_option(flag));
  }
  for (const auto& [flag, help] : std::initializer_list<std::pair<const char*, const char*>>{
           {"FILE", "Jobs: CSV, .xlsx, JSON, PSPLIB (.sm) or Patterson (.rcp)"},
           {"--effort", "A fixed amount of work: the same order on any number of ranks and threads"},
           {"--initial", "Start from a JSON result"},
           {"--memory-limit", "MiB that the tables may take"},
           {"--output", "Write .json, .csv or .svg (a Gantt chart); may be repeated"}}) {
    command.get_option(flag)->description(help);
  }
}

void add_search_ratio_flags(CLI::App& command, SolveOptions& options) {
  add_problem_flags(command, options.problem);
  // These are refused with a reason, and so left out of the help.
  for (const char* flag : {"--closed", "--repairmen", "--crews", "--capacity", "--from-release",
                           "--latency-weight", "--length-weight"}) {
    command.get_option(flag)->group("");
  }
  add_starting_flags(command, options.run.solver);
  add_new_run_reporting_flags(command, options);
  command.get_option("--output")->description("Write the JSON result; may be repeated");
  command.get_option("--checkpoint")->description("Keep the state of the run in this HDF5 file");
}

void add_resume_flags(CLI::App& command, ResumeOptions& options) {
  command.add_option("CHECKPOINT", options.file, "The checkpoint of a run")->required()->type_name("");
  add_limit_flags(command, options.run.solver);
  add_worker_flags(command, options.run.solver);
  add_reporting_flags(command, options.run, "Save to this file, and leave CHECKPOINT as it is");
}

void add_inspect_flags(CLI::App& command, InspectOptions& options) {
  command.add_option("CHECKPOINT", options.file, "The checkpoint of a run")->required()->type_name("");
  add_output_flags(command, options.outputs);
}

}  // namespace minlat
