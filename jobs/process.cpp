#include "jobs/process.hpp"

#include <algorithm>
#include <cstdio>

#include "io/text/strings.hpp"

namespace minlat {

void tell(std::string_view line) { std::fputs((for_terminal(line) + '\n').c_str(), stderr); }

void tell_warning(const std::string& sentence) { tell("minlat: warning: " + sentence); }

std::string with_flag_names(std::string message) {
  for (const std::string stage : {"bound", "improve", "scheme"}) {
    replace_all(message, "`" + stage + "=false`", "--no-" + stage);
  }
  // Any other word in backticks stays, since a message may quote the user's file.
  for (const std::string option :
       {"bound_memory", "counts",       "crossings", "deadlines", "delta",    "effort",        "epsilon",
        "exhaustive",   "memory_limit", "oracle",    "portals",   "rounding", "rounding_loss", "seed",
        "segments",     "shifts",       "stretch",   "target",    "threads",  "time_limit",    "width"}) {
    std::string flag = "--" + option;
    std::ranges::replace(flag, '_', '-');
    replace_all(message, "`" + option + "`", flag);
  }
  return message;
}

std::vector<std::string> with_flag_names(std::vector<std::string> messages) {
  for (std::string& message : messages) message = with_flag_names(std::move(message));
  return messages;
}

}  // namespace minlat
