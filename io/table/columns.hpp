#pragma once

#include <functional>
#include <map>
#include <set>

#include "io/table/contents.hpp"
#include "io/table/naming.hpp"
#include "io/table/reading.hpp"

namespace minlat {

// These are the roles that one table's columns have. A reader settles them for what its rows are, reads the
// rows, and then calls `finish`, which doubts or reports the rest.
class Columns {
 public:
  struct Candidate {
    Column column;
    Role role;
    Match match;
  };

  // Whether a column whose heading fits a role, and that the user has not chosen, bears on this problem.
  using Bears = std::function<bool(Role role, Match match, Column column)>;

  Columns(Table& table, Source& source, Reading& reading)
      : table_(table), source_(source), reading_(reading), number_(reading.next_table_number()) {}

  Table& table() const { return table_; }
  Source& source() const { return source_; }
  Reading& reading() const { return reading_; }
  Subjects subjects() const { return subjects_; }
  // The columns that only hint at a role, or have one that is refused.
  const std::vector<Candidate>& suspects() const { return suspects_; }
  std::size_t number() const { return number_; }

  // Gives each attribute of `subjects` the free column that plainly has it, by its heading and its cells. The
  // `idle` roles play no part in this problem.
  void settle(Subjects subjects, const std::set<Role>& idle = {}, const Bears& bears = {});

  const std::map<Role, Column>& used() const { return used_; }
  std::optional<Column> find(Role role) const;
  // The same, and fails if there is none.
  Column require(Role role) const;
  void assign(Role role, Column column);
  // Takes the role from its column, if it has one.
  void dismiss(Role role);
  // For a role that turns out to bear on no plan.
  void waive_doubts(Role role);
  bool is_chosen(Role role) const;
  // Whether the role is read for these rows, but has no column, and the user has not said so.
  bool is_open(Role role) const;
  bool is_used(Column column) const;
  // Neither used nor ignored by the user, nor named like an attribute.
  bool is_free(Column column) const;

  // Says that the column may have the role, and how to settle that.
  std::string doubt_about(Column column, Role role) const;
  void doubt(Column column, Role role);
  // If the role is open, this doubts the first free column whose cells suggest it, whatever its name.
  void doubt_unnamed(Role role, const std::function<bool(Column column, Cells cells)>& suggests_it);
  // `ids` are those of the rows, which other columns may refer to.
  void finish(std::string_view prefix = "", const IdIndex* ids = nullptr);

 private:
  std::optional<Candidate> judge(Column column, Subjects subjects) const;
  void choose(Role role, const std::vector<Candidate>& candidates);

  Table& table_;
  Source& source_;
  Reading& reading_;
  std::size_t number_;
  Subjects subjects_ = 0;
  std::map<Role, Column> used_;
  std::map<Role, std::string> rivalries_;  // doubts that hold while the role is in use
  std::vector<Candidate> suspects_;
  std::set<Column> named_;  // like an attribute, whether used or not
};

// What follows --column to give the role to that column.
std::string choice_of(Role role, const std::string& column);

}  // namespace minlat
