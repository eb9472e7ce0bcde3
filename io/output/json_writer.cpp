#include "io/output/json_writer.hpp"

#include <cmath>
#include <utility>

#include "io/text/strings.hpp"

namespace minlat {

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  sink_.write(": ");
  after_key_ = true;
  return *this;
}

void JsonWriter::value(std::string_view text) {
  raw("\"");
  for (std::size_t at = 0; (at = text.find_first_of("\"\\")) != std::string_view::npos;
       text.remove_prefix(at + 1))
    sink_.print("{}\\{}", with_controls_escaped(text.substr(0, at)), text[at]);
  sink_.write(with_controls_escaped(text));
  sink_.write("\"");
}

void JsonWriter::value(double number) {
  if (!std::isfinite(number)) {
    raw("null");
    return;
  }
  separate();
  sink_.print("{}", number);
}

void JsonWriter::raw(std::string_view json) {
  separate();
  sink_.write(json);
}

void JsonWriter::route(const Problem& problem, const Route& stops) {
  array([&] {
    value(problem.ids[origin]);
    const Ids ids = problem.ids.select(stops);
    for (std::size_t i = 0; i < ids.size(); ++i) value(ids[i]);
  });
}

void JsonWriter::routes(const Problem& problem, const Routes& all) {
  const auto write_routes = [&] {
    for (const Route& stops : all) {
      if (!stops.empty()) route(problem, stops);
    }
    if (!levels_.back().filled) route(problem, {});
  };
  array(write_routes, all.size() > 1);
}

void JsonWriter::separate() {
  if (std::exchange(after_key_, false) || levels_.empty()) return;
  Level& level = levels_.back();
  if (std::exchange(level.filled, true)) sink_.write(level.line_each ? "," : ", ");
  if (level.line_each) start_line();
}

void JsonWriter::start_line() {
  sink_.write("\n");
  for (std::size_t depth = 0; depth < levels_.size(); ++depth) sink_.write("  ");
}

void JsonWriter::open(char bracket, bool line_each) {
  raw({&bracket, 1});
  levels_.push_back({line_each, false});
}

void JsonWriter::close(char bracket) {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.line_each && level.filled) start_line();
  sink_.write({&bracket, 1});
  if (levels_.empty()) sink_.write("\n");
}

}  // namespace minlat
