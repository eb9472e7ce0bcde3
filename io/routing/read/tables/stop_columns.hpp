#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read_problem.hpp"
#include "io/table/columns.hpp"
#include "io/table/time_reader.hpp"

namespace minlat {

// These are the columns in which any table can say what its stops ask for.
class StopColumns {
 public:
  static bool are_in(const Table& table, const Reading& reading);
  // What an ignored column of such a table is suspected of.
  static Columns::Suspects suspects(const IdIndex* ids);

  // With `only_chosen`, a role counts only if the user gave it a column.
  StopColumns(Columns& columns, const ProblemOptions& options, bool only_chosen = false);

  void read_row();
  StopFacts take() &&;

 private:
  std::optional<Column> claim(Role role);
  std::optional<Column> claim_amounts(Role role, bool is_newer);
  std::optional<TimeReader> claim_times(Role role, TimeColumn::Meaning meaning, double otherwise,
                                        bool is_newer);
  bool is_words(Role role, Column column);
  bool tolerates(Role role, const std::optional<std::string>& misfit);
  void read_word(std::optional<Column> column, WordColumn& words) const;

  Columns& columns_;
  Table& table_;
  bool only_chosen_;
  bool has_crew_flags_;
  std::optional<Column> weight_, demand_, penalty_, skill_, crew_;
  std::optional<TimeReader> service_, release_, deadline_;
  StopFacts facts_;
};

}  // namespace minlat
