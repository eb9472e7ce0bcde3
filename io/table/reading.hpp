#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/table/attributes.hpp"
#include "io/table/input_report.hpp"
#include "io/table/table.hpp"
#include "io/text/id_index.hpp"
#include "io/units/time_column.hpp"

namespace minlat {

// These flags say how to read any file.
struct ReadingOptions {
  std::vector<std::string> columns;  // each ROLE=NAME
  std::vector<std::string> ignored_columns;
  std::string id_column;
  std::optional<char> decimal_mark;
  std::string encoding;  // empty to detect it
  std::string sheet;     // empty for the first
  std::string time_unit, start, time_zone;
  bool strict = false;
  bool reads_only_travel = false;  // for a problem that is not to be solved, whatever its stops ask for
  // A caller's tables in memory, by the names that stand for them in place of paths.
  std::shared_ptr<const std::map<std::string, Source>> given;

  bool is_given(const std::string& name) const { return given && given->contains(name); }
};

// What the crews have decides which columns of the stops bear on the plan.
struct CrewTraits {
  bool are_listed = false;
  IdIndex ids, skills;                  // the second in folded case
  std::optional<std::string> capacity;  // if there is one: see kind_of_load
};

// A reading is what all tables of one problem share: the user's choice of columns, and the report.
class Reading {
 public:
  // Throws UsageError if a flag is malformed.
  explicit Reading(const ReadingOptions& options);

  // The column of `table` that the user gave the role, or else those whose headings name it best.
  std::vector<Column> columns_for(const Table& table, Role role) const;
  // The first of those.
  std::optional<Column> column_for(const Table& table, Role role) const;
  bool has(const Table& table, Role role) const { return column_for(table, role).has_value(); }
  // Whether a heading names any attribute that is read for these.
  bool has_any(const Table& table, Subjects subjects) const;
  std::optional<Column> chosen_column(const Table& table, Role role) const;
  // The user's name for the role's column, or nothing.
  std::string choice_for(Role role) const { return choices_.contains(role) ? choices_.at(role) : ""; }
  // Whether the user has taken the role from every column.
  bool is_dropped(Role role) const;
  // Whether the user ignores the column, or gave it a role other than the id.
  bool is_spoken_for(const Table& table, Column column) const;
  bool is_ignored(const Heading& heading) const;

  std::optional<Table> find_table(const Source& source, const Table::IsHeader& is_header) const {
    return Table::find(source, decimal_mark_, is_header);
  }
  bool reads_only_travel() const { return reads_only_travel_; }
  const TimeSettings& time_settings() const { return time_settings_; }
  std::size_t next_table_number() { return ++tables_; }

  // `prefix` tells the role from the same one in an earlier table.
  void note_used(const Table& table, Column column, Role role, std::string_view prefix);
  // A column of dates that may be a mere record is in doubt only if its `latest` lies after the plan's start,
  // or if it may be the reports from which the waiting counts.
  void doubt_if_ahead(double latest, Role role, std::string doubt);
  // Throws UsageError if the user named a column that no table has used.
  void require_choices_met(const std::string& file) const;
  void waive_choice(Role role) { met_.insert(role); }
  // Once the times are settled: throws InputError with all doubts, or with --strict if there is any warning.
  void conclude(Remarks& remarks, bool waits_from_reports = false);

  InputReport report;
  CrewTraits crews;

 private:
  struct DatedDoubt {
    double latest;
    Role role;
    std::string doubt;
  };

  std::map<Role, std::string> choices_;
  std::vector<std::string> ignored_;
  std::set<Role> met_;
  std::vector<DatedDoubt> dated_doubts_;
  std::optional<char> decimal_mark_;
  bool has_id_flag_, is_strict_, reads_only_travel_;
  TimeSettings time_settings_;
  std::size_t tables_ = 0;
};

}  // namespace minlat
