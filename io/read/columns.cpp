#include "io/read/columns.hpp"

namespace minlat {

DemandColumns::DemandColumns(Table& table)
    : weight_(table.number_column(spellings::weight)),
      service_(table.number_column(spellings::service)),
      release_(table.number_column(spellings::release)) {}

void DemandColumns::read(Table& table, Demands& demands) const {
  if (weight_) demands.weight.push_back(table.amount(*weight_, 1));
  if (service_) demands.service.push_back(table.amount(*service_, 0));
  if (release_) demands.release.push_back(table.amount(*release_, 0));
}

std::optional<Column> first_free_column(const Table& table) {
  using namespace spellings;
  const std::array<Spellings, 8> taken = {x, y, z, latitude, longitude, weight, service, release};
  CsvRows first_row = table.rows();
  first_row.next();
  for (Column column = 0; column < table.columns(); ++column) {
    const std::string key = column_key(table.name(column));
    const auto spells_it = [&](Spellings words) { return std::ranges::find(words, key) != words.end(); };
    if (std::ranges::none_of(taken, spells_it) && !(key.empty() && first_row[column].empty())) return column;
  }
  return std::nullopt;
}

}  // namespace minlat
