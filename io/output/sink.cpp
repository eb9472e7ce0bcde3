#include "io/output/sink.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <cstring>

#include "engine/core/errors.hpp"
#include "io/output/atomic_file.hpp"
#include "io/text/descriptor.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

void write_through(const std::function<void(std::string_view)>& append, const WriteText& write) {
  Sink sink(append);
  write(sink);
  sink.flush();
}

}  // namespace

void Sink::flush() {
  deliver_(pending_);
  pending_.clear();
}

void Sink::print_values(fmt::string_view format, fmt::format_args values) {
  fmt::memory_buffer text;
  fmt::vformat_to(fmt::appender(text), format, values);
  write({text.data(), text.size()});
}

std::optional<std::string> write_text_file(const std::string& path, const WriteText& write) {
  return replace_file(path, [&](const auto& append) { write_through(append, write); });
}

void write_standard_output(const WriteText& write) {
  std::fflush(stdout);
  const Descriptor output(dup(STDOUT_FILENO));
  const auto append = [&](std::string_view text) {
    if (!output.write_all(for_terminal(text)))
      throw FileError(fmt::format("cannot write standard output: {}", std::strerror(errno)));
  };
  write_through(append, write);
}

std::string text_of(const WriteText& write) {
  std::string text;
  write_through([&](std::string_view piece) { text += piece; }, write);
  return text;
}

}  // namespace minlat
