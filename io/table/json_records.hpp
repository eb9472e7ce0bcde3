#pragma once

#include "io/table/table_text.hpp"
#include "io/text/json_events.hpp"

namespace minlat {

// Sets the cells of a row from the members of a JSON object. A nested member counts under its own name, and a
// list becomes one cell.
class RecordCells {
 public:
  explicit RecordCells(TableText& table) : table_(table) {}

  // `path` is relative to the object, and begins with a slash.
  void visit(const JsonEvent& event, std::string_view path);

 private:
  TableText& table_;
  std::string list_;
  bool is_numbers_ = true;
};

// Turns a JSON list of records into a table, and says whether it is one. It may be the one such list in an
// object, or have a record on each line.
bool convert_records(Source& source);

}  // namespace minlat
