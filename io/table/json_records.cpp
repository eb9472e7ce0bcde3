#include "io/table/json_records.hpp"

#include <fmt/format.h>

#include "io/text/json_replies.hpp"
#include "io/text/limits.hpp"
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

// Servers send these lists beside the records.
bool is_about_records(std::string_view path) {
  return std::ranges::any_of(std::array{"/links/*", "/fields/*", "/warnings/*"},
                             [=](const char* ending) { return path.ends_with(ending); });
}

}  // namespace

void RecordCells::visit(const JsonEvent& event, std::string_view path) {
  using enum JsonEvent::Kind;
  if (const std::size_t list = path.find("/*"); list != std::string_view::npos)
    return visit_item(event, std::ranges::count(path.substr(list), '/'));
  if (event.kind == object || (event.kind == end && event.text.starts_with('{'))) return;
  const std::string_view heading = heading_of_(path);
  if (event.kind == array) {
    list_.clear();
    is_first_item_ = is_numbers_ = true;
    is_too_deep_ = false;
  } else if (heading.empty()) {
    return;
  } else if (event.kind == end) {
    // What has no spelling as a cell stays JSON, so that a column that needs it is refused.
    table_.set(heading, is_too_deep_                    ? std::string(event.text)
                        : is_numbers_ && !list_.empty() ? "[" + list_ + "]"
                                                        : list_);
  } else {
    table_.set(heading, event.kind == null ? "" : event.text,
               event.kind == number ? TableText::Kind::number : TableText::Kind::text);
  }
}

void RecordCells::visit_item(const JsonEvent& event, std::size_t depth) {
  using enum JsonEvent::Kind;
  is_too_deep_ |= event.kind == object || depth > 2;
  if (is_too_deep_) return;
  is_numbers_ &= event.kind == number || event.kind == null;
  if (!std::exchange(is_first_item_, event.kind == array) && event.kind != end) list_ += '|';
  if (event.kind != null) list_ += event.kind == array ? "[" : event.kind == end ? "]" : event.text;
}

std::optional<RecordList> RecordList::find(Source& source,
                                           const std::function<void(const JsonEvent&)>& look) {
  using enum JsonEvent::Kind;
  if (!looks_like_json(source)) return std::nullopt;
  join_lines(source.text);
  refuse_error_reply(source);
  std::map<std::string, RecordList, std::less<>> lists;  // but for those within another list
  PageSigns pages;
  bool is_one_feature = false;
  walk_json(source, [&](const JsonEvent& event) {
    if (look) look(event);
    pages.visit(event);
    is_one_feature |= event.path == "/type" && event.text == "Feature";
    const std::size_t star = event.path.find("/*");
    if (star == std::string_view::npos || event.kind == end) return;
    const std::string_view path = event.path.substr(0, star + 2), member = event.path.substr(star + 2);
    if (member.empty() && event.kind == object) ++lists[std::string(path)].size_;
    if (event.kind == object || member.empty() || member.find("/*") != std::string_view::npos) return;
    auto& members = lists.find(path)->second.members_;
    if (!members.contains(member)) members.emplace(member);
    if (members.size() > limits::columns)
      source.fail(event.line, fmt::format("more columns than the limit of {}", limits::columns));
  });
  const bool has_features = lists.contains("/features/*");
  std::erase_if(lists, [&](const auto& list) {
    return has_features ? list.first != "/features/*" : lists.size() > 1 && is_about_records(list.first);
  });
  if (lists.empty() || is_one_feature) return std::nullopt;
  if (lists.size() > 1) {
    std::vector<std::string> names;
    names.reserve(lists.size());
    for (const auto& [path, list] : lists) names.push_back(path.substr(1, path.size() - 3));
    source.fail(1,
                fmt::format("there are several lists of records, {}; keep the one to read", listed(names)));
  }
  auto& [path, list] = *lists.begin();
  list.source_ = &source;
  list.path_ = path;
  pages.doubt_if_partial(list.size_, source);
  return std::move(list);
}

void RecordList::walk(const std::function<void(const JsonEvent&, std::string_view)>& visit,
                      const std::function<void(std::size_t)>& end) const {
  std::size_t line = 0;
  walk_json(*source_, [&](const JsonEvent& event) {
    if (!event.path.starts_with(path_)) return;
    if (event.path != path_) return visit(event, event.path.substr(path_.size()));
    if (event.kind == JsonEvent::Kind::end) return end(line);
    if (event.kind != JsonEvent::Kind::object) source_->fail(event.line, "a record is not an object");
    line = event.line;
  });
}

void RecordList::convert() const {
  const auto leaf_of = [](std::string_view path) { return path.substr(path.rfind('/') + 1); };
  std::map<std::string, int> uses;
  for (const std::string& member : members_) ++uses[lower_case(leaf_of(member))];
  TableText table(source_->name, source_->text.size() / 10);
  RecordCells cells(table, [&](std::string_view path) {
    const std::string leaf = lower_case(leaf_of(path));
    const bool is_clear =
        uses[leaf] == 1 && !is_one_of(leaf, {"start", "end", "from", "to", "min", "max", "value"});
    return is_clear ? leaf_of(path) : path.substr(1);
  });
  walk([&](const JsonEvent& event, std::string_view path) { cells.visit(event, path); },
       [&](std::size_t line) { table.end_row(line); });
  if (table.rows() == 0) source_->fail(1, "the records are empty");
  std::move(table).write_to(*source_);
}

}  // namespace minlat
