#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/table/input_report.hpp"
#include "io/table/roles.hpp"
#include "io/table/table.hpp"
#include "io/units/time_column.hpp"

namespace minlat {

// These flags say how to read any file.
struct ReadingOptions {
  std::vector<std::string> columns;  // each ROLE=NAME
  std::string id_column;
  std::optional<char> decimal_mark;
  std::string encoding;  // empty to detect it
  std::string sheet;     // empty for the first
  std::string time_unit, start;
  bool strict = false;
  // A caller's tables in memory, by the names that stand for them in place of paths.
  std::shared_ptr<const std::map<std::string, Source>> given;

  bool is_given(const std::string& name) const { return given && given->contains(name); }
};

// A reading is what all tables of one problem share: the user's choice of columns, and the report.
class Reading {
 public:
  // Throws UsageError if a flag is malformed.
  explicit Reading(const ReadingOptions& options);

  // The column of `table` that the user gave the role, or else the one that spells it best. Fails if two do.
  std::optional<Column> column_for(const Table& table, Role role) const;
  bool has(const Table& table, Role role) const { return !columns_for(table, role).empty(); }
  // Whether the user gave the role this column, or took it from every column.
  bool is_chosen(const Table& table, Column column, Role role) const;
  bool is_dropped(Role role) const;
  // The user's name for a role, or nothing.
  std::string choice_for(Role role) const;
  // A format may say itself which column has a role, unless the user does. An empty name says that none has.
  void preset(Role role, const std::string& name) { presets_[role] = name; }
  void clear_presets() { presets_.clear(); }

  std::optional<Table> find_table(const Source& source, const Table::IsHeader& is_header) const {
    return Table::find(source, decimal_mark_, is_header);
  }
  const TimeSettings& time_settings() const { return time_settings_; }

  // `prefix` tells the role from the same one in an earlier table.
  void note_used(const Table& table, Column column, Role role, std::string_view prefix);
  // Throws UsageError if the user named a column that no table has used.
  void require_choices_met(const std::string& file) const;
  void waive_choice(Role role) { met_.insert(role); }

  InputReport report;

 private:
  std::vector<Column> columns_for(const Table& table, Role role) const;

  std::map<Role, std::string> choices_, presets_;
  std::set<Role> met_;
  std::optional<char> decimal_mark_;
  bool has_id_flag_;
  TimeSettings time_settings_;
};

// With --strict, throws InputError if there is any warning.
void apply_strictness(const ReadingOptions& options, const std::vector<std::string>& warnings);

}  // namespace minlat
