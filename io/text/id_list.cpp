#include "io/text/id_list.hpp"

#include <fmt/format.h>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {

void check_id(std::string_view id, std::size_t count, const Source& source, std::size_t line) {
  if (id.empty()) source.fail(line, "the id is empty");
  if (id.size() > limits::id_bytes) {
    source.fail(
        line, fmt::format("the id {} is longer than the limit of {} bytes", in_quotes(id), limits::id_bytes));
  }
  if (count > limits::nodes)
    source.fail(line, fmt::format("more places than the limit of {}", limits::nodes));
}

void IdList::add(std::string_view id, std::size_t line) {
  check_id(id, size() + 1, source_, line);
  ids_.push_back(id);
  lines_.push_back(static_cast<std::uint32_t>(line));
}

IdIndex IdList::index() && {
  IdIndex index(std::move(ids_));
  if (const std::optional<std::size_t> repeat = index.first_repeat()) {
    const std::string_view id = index[*repeat];
    source_.fail(lines_[*repeat], fmt::format("the id {} is already used on line {}", in_quotes(id),
                                              source_.original_line(lines_[index.intern(id)])));
  }
  return index;
}

}  // namespace minlat
