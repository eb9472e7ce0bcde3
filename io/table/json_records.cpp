#include "io/table/json_records.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// JSON Lines becomes a list with the same lines.
void join_lines(std::string& text) {
  const std::string_view first_line = trim(std::string_view(text).substr(0, text.find('\n')));
  const std::string_view rest = trim(std::string_view(text).substr(std::min(text.find('\n'), text.size())));
  if (!first_line.starts_with('{') || !first_line.ends_with('}') || !rest.starts_with('{')) return;
  std::string list = "[";
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0 && text[at - 1] == '\n' && text[at] == '{') list += ',';
    list += text[at];
  }
  text = list + "]";
}

// The paths of the lists whose first element is an object, but for those within another list.
std::vector<std::string> lists_of_records(const Source& source) {
  std::vector<std::string> paths;
  walk_json(source, [&](const JsonEvent& event) {
    const bool is_record = event.kind == JsonEvent::Kind::object && event.path.ends_with("/*") &&
                           event.path.find('*') + 1 == event.path.size();
    if (is_record && (paths.empty() || paths.back() != event.path)) paths.emplace_back(event.path);
  });
  return paths;
}

}  // namespace

void RecordCells::visit(const JsonEvent& event, std::string_view path) {
  using enum JsonEvent::Kind;
  const std::size_t list = path.find("/*");
  if (list != std::string_view::npos) {
    if (list + 2 < path.size() || (event.kind != number && event.kind != string)) return;
    is_numbers_ &= event.kind == number;
    list_ += fmt::format("{}{}", list_.empty() ? "" : "|", event.text);
    return;
  }
  const std::string_view leaf = path.substr(path.rfind('/') + 1);
  const std::string_view name = table_.has(leaf) ? path.substr(1) : leaf;
  if (event.kind == array) {
    list_.clear();
    is_numbers_ = true;
  } else if (event.kind == end && event.text.starts_with('[')) {
    table_.set(name, is_numbers_ && !list_.empty() ? "[" + list_ + "]" : list_);
  } else if (event.kind != object && event.kind != end) {
    table_.set(name, event.kind == null ? "" : event.text);
  }
}

bool convert_records(Source& source) {
  if (!looks_like_json(source)) return false;
  join_lines(source.text);
  const std::vector<std::string> lists = lists_of_records(source);
  if (lists.empty()) return false;
  if (lists.size() > 1) {
    std::vector<std::string> names;
    names.reserve(lists.size());
    for (const std::string& path : lists) names.push_back(path.substr(1, path.size() - 3));
    source.fail(1,
                fmt::format("there are several lists of records, {}; keep the one to read", listed(names)));
  }
  const std::string& records = lists.front();
  TableText table(source.name, source.text.size() / 10);
  RecordCells cells(table);
  std::size_t line = 0;
  walk_json(source, [&](const JsonEvent& event) {
    if (!event.path.starts_with(records)) return;
    if (event.path != records) return cells.visit(event, event.path.substr(records.size()));
    if (event.kind == JsonEvent::Kind::object) {
      line = event.line;
    } else if (event.kind == JsonEvent::Kind::end) {
      table.end_row(line);
    } else {
      source.fail(event.line, "a record is not an object");
    }
  });
  if (table.rows() == 0) source.fail(1, "the records are empty");
  std::move(table).write_to(source);
  return true;
}

}  // namespace minlat
