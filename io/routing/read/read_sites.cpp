#include "io/routing/read/benchmarks/tsplib_scanner.hpp"
#include "io/routing/read/readers.hpp"
#include "io/text/json_events.hpp"

namespace minlat {
namespace {

// NumPy writes its header as a comment. This finds the last such line at the top, and returns where its sign
// is.
std::size_t commented_header(std::string_view text) {
  std::size_t found = std::string_view::npos;
  for (std::size_t line = 0; text.substr(line).starts_with('#');
       line = std::min(text.find('\n', line), text.size() - 1) + 1)
    found = line;
  return found;
}

std::optional<Table> find_sites_table(Source& source, const Reading& reading) {
  const auto is_header = [&](const Table& row) { return is_sites_header(row, reading); };
  std::optional<Table> table = reading.find_table(source, is_header);
  const std::size_t sign = commented_header(source.text);
  if (table || sign == std::string_view::npos) return table;
  source.text[sign] = ' ';
  table = reading.find_table(source, is_header);
  if (!table) source.text[sign] = '#';
  return table;
}

// A table with both is a tree if it has lengths. Its times are more likely those of the work.
bool is_read_as_links(const Table& table, const Reading& reading) {
  return is_links_header(table, reading) &&
         (reading.has(table, Role::length) || !is_points_header(table, reading));
}

}  // namespace

Sites read_sites(Source& source, Reading& reading, const ProblemOptions& options) {
  if (looks_like_json(source) && looks_like_json_matrix(source)) return read_json_matrix(source);
  const bool are_features = convert_to_table(source, reading) == Conversion::features;
  if (looks_like_json(source)) return read_json_matrix(source);
  if (!source.is_converted()) {
    if (looks_like_dimacs(source)) return read_dimacs(source);
    if (looks_like_solomon(source)) return read_solomon(source, options);
    if (looks_like_cordeau(source)) return read_cordeau(source, options);
    if (looks_like_tsplib(source)) return read_tsplib(source, options);
  }
  if (std::optional<Table> table = find_sites_table(source, reading)) {
    Columns columns(*table, source, reading);
    if (!are_features && is_read_as_links(*table, reading)) return read_links(columns, options);
    return read_points(columns, options);
  }
  if (are_features) source.fail("the features have no coordinates, or --column drops them");
  try {
    return read_matrix_csv(source, options);
  } catch (const InputError&) {
    explain_unread_text(source, reading);
    throw;
  }
}

}  // namespace minlat
