#pragma once

#include "io/table/columns.hpp"
#include "io/table/time_reader.hpp"

namespace minlat {

// A column of words, with where each stands.
struct WordColumn {
  std::string file;
  Ids cells;
  std::vector<std::uint32_t> lines;
};

// Values reads the numbers, times and words of a table's settled columns, as the table of attributes says. A
// cell that is no such value is a doubt. Each result is by row, or empty if no column has the role.
class Values {
 public:
  explicit Values(Columns& columns);

  void read_row();

  std::vector<double> take_numbers(Role role);
  // Without a column of their own, the times may be one end of a column of spans.
  TimeColumn take_times(Role role);
  WordColumn take_words(Role role);

 private:
  struct Field {
    const Attribute* attribute;
    Column column;
    std::vector<double> numbers{};
    std::optional<TimeReader> times{};
    WordColumn words{};
    bool is_in_doubt = false;
  };

  void add_span(Role span, Role opening, Role closing);
  void read(Field& field, std::string_view cell);
  double read_number(const Field& field, std::string_view cell);
  Field* field_of(Role role);

  Columns& columns_;
  Table& table_;
  std::vector<Field> fields_;
};

}  // namespace minlat
