#pragma once

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <limits>
#include <string>

#include "jobs/commands/commands.hpp"

// These functions declare the flags of each command. The options that they are given must outlive the parse.
// CLI11 is slow to compile, so only this folder uses it.
namespace minlat {

void add_solve_flags(CLI::App& command, SolveOptions& options);
void add_schedule_flags(CLI::App& command, SolveOptions& options);
void add_search_ratio_flags(CLI::App& command, SolveOptions& options);
void add_resume_flags(CLI::App& command, ResumeOptions& options);
void add_inspect_flags(CLI::App& command, InspectOptions& options);
void add_verify_flags(CLI::App& command, VerifyOptions& options);
void add_matrix_flags(CLI::App& command, MatrixOptions& options);
void add_plan_flags(CLI::App& command, PlanOptions& options);
void add_segments_flags(CLI::App& command, SegmentsOptions& options);

// Adds the argument FILE and every flag that poses the problem.
void add_problem_flags(CLI::App& command, ProblemOptions& options);
// Adds --delta, --segments, --oracle and the oracles' own options.
void add_exhaustive_flags(CLI::App& command, SchemeSettings& settings);

// CLI11 would take "nan" for a number, "-1" for a huge one and "010" for 8.
template <class Number, class Target>
CLI::Option* add_number(CLI::App& command, const std::string& flag, Target& target, const char* symbol,
                        const std::string& help, Number least,
                        Number most = std::numeric_limits<Number>::max()) {
  const auto parse = [=, &target](const std::string& text) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || !(number >= least && number <= most)) {
      const std::string range = most == std::numeric_limits<Number>::max()
                                    ? fmt::format("of at least {}", least)
                                    : fmt::format("from {} to {}", least, most);
      throw CLI::ValidationError(flag, fmt::format("needs a {}number {}, not '{}'",
                                                   std::is_integral_v<Number> ? "whole " : "", range, text));
    }
    target = number;
  };
  return command.add_option_function<std::string>(flag, parse, help)->type_name(symbol);
}

}  // namespace minlat
