#include "jobs/flags/keywords.hpp"

#include "jobs/flags/flags.hpp"

namespace minlat {
namespace {

template <class CommandOptions>
CommandOptions parsed(void (*add_flags)(CLI::App&, CommandOptions&), const Words& words) {
  CommandOptions options;
  CLI::App command;
  add_flags(command, options);
  try {
    command.parse(Words(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  return options;
}

template <class CommandOptions>
std::map<std::string, bool> flags_added_by(void (*add_flags)(CLI::App&, CommandOptions&)) {
  CommandOptions options;
  CLI::App command;
  command.set_help_flag();
  add_flags(command, options);
  std::map<std::string, bool> flags;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) flags[name] = option->get_items_expected_max() > 0;
  }
  return flags;
}

}  // namespace

SolveOptions parse_solve(const Words& words) { return parsed(add_solve_flags, words); }
SolveOptions parse_schedule(const Words& words) { return parsed(add_schedule_flags, words); }
ResumeOptions parse_resume(const Words& words) { return parsed(add_resume_flags, words); }
VerifyOptions parse_verify(const Words& words) { return parsed(add_verify_flags, words); }

std::map<std::string, bool> flags_of(const std::string& command) {
  if (command == "resume") return flags_added_by(add_resume_flags);
  if (command == "verify") return flags_added_by(add_verify_flags);
  return flags_added_by(command == "schedule" ? add_schedule_flags : add_solve_flags);
}

}  // namespace minlat
