#pragma once

#include <functional>
#include <optional>
#include <set>

#include "io/table/table_text.hpp"
#include "io/text/json_events.hpp"

namespace minlat {

// Sets the cells of a row from the members of a JSON object. A list becomes one cell: a|b for texts, [1|2]
// for numbers, and [1|2]|[3|4] for lists.
class RecordCells {
 public:
  // Gives the heading for the path of a member, or an empty one to leave it out.
  using HeadingOf = std::function<std::string_view(std::string_view path)>;

  RecordCells(TableText& table, HeadingOf heading_of) : table_(table), heading_of_(std::move(heading_of)) {}

  // `path` is relative to the object, and begins with a slash.
  void visit(const JsonEvent& event, std::string_view path);

 private:
  void visit_item(const JsonEvent& event, std::size_t depth);

  TableText& table_;
  HeadingOf heading_of_;
  std::string list_;
  bool is_first_item_ = true, is_numbers_ = true, is_too_deep_ = false;
};

// A record list is the one list of objects in a JSON document, which may also have an object on each line.
class RecordList {
 public:
  // Fails if there are several, and doubts one that is only a first page. `look` sees the whole document.
  static std::optional<RecordList> find(Source& source,
                                        const std::function<void(const JsonEvent&)>& look = {});

  // Calls `visit` for all within the records, with paths relative to them, and `end` with each one's line.
  void walk(const std::function<void(const JsonEvent&, std::string_view path)>& visit,
            const std::function<void(std::size_t line)>& end) const;
  // The paths of the members that hold a value or a list, relative to the records.
  const std::set<std::string, std::less<>>& members() const { return members_; }
  // Replaces the source's text by the table. A nested member counts under its own name, if that is clear.
  void convert() const;

 private:
  Source* source_ = nullptr;
  std::string path_;
  std::size_t size_ = 0;
  std::set<std::string, std::less<>> members_;
};

}  // namespace minlat
