#pragma once

#include <initializer_list>
#include <map>
#include <span>

#include "io/table/reading.hpp"
#include "io/text/id_index.hpp"

namespace minlat {

// These are the roles that one table's columns have. A reader claims what it needs, reads the rows, and then
// calls `finish`, which reports the rest as ignored.
class Columns {
 public:
  Columns(Table& table, Source& source, Reading& reading)
      : table_(table), source_(source), reading_(reading) {}

  Table& table() const { return table_; }
  Source& source() const { return source_; }
  const Reading& reading() const { return reading_; }

  // The column that has the role, which then counts as used.
  std::optional<Column> claim(Role role);
  // The same, and fails if there is none.
  Column require(Role role);
  void assign(Role role, Column column);
  // Ignores the role's column after all, with a warning that ends in `reason`.
  void give_up(Role role, const std::string& reason);
  bool is_chosen(Role role) const;
  bool is_used(Column column) const;

  // The first column that has no role, could have none of the `others`, and is not blank.
  std::optional<Column> first_free(std::initializer_list<Role> others) const;

  // What the ignored columns are compared with.
  struct Suspects {
    std::vector<Role> roles;          // that this table could have
    std::vector<Role> unsupported{};  // constraints that this kind of problem cannot have
    const IdIndex* ids = nullptr;     // of the rows, if a column of them may be precedences
  };
  void finish(const Suspects& suspects, std::string_view prefix = "");

 private:
  std::optional<std::string> suspicion(Column column, const Suspects& suspects) const;

  Table& table_;
  Source& source_;
  Reading& reading_;
  std::map<Role, Column> used_;
  std::vector<Column> given_up_;
};

}  // namespace minlat
