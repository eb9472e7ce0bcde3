#include "io/table/contents.hpp"

#include <array>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"
#include "io/units/moment.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

Contents contents_of(std::string_view cell) {
  if (spelled_number(cell).exists()) return Contents::numbers;
  // A time window is two moments.
  const std::size_t dash = cell.find(':') < cell.find('-') ? cell.find('-') : std::string_view::npos;
  for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first}) {
    if (parse_wall_time(trim(cell.substr(0, dash)), order)) return Contents::moments;
  }
  return parse_duration(cell) ? Contents::durations : Contents::text;
}

}  // namespace

Contents contents_of(const std::vector<std::string>& cells) {
  std::array<int, 4> counts{};
  for (const std::string& cell : cells) ++counts.at(static_cast<std::size_t>(contents_of(cell)));
  return static_cast<Contents>(std::ranges::max_element(counts) - counts.begin());
}

bool names_other_rows(const std::vector<std::string>& cells, const IdIndex& ids) {
  const auto is_id = [&](std::string_view word) { return ids.find(word).has_value(); };
  const auto lists_ids = [&](const std::string& cell) {
    return is_id(cell) || std::ranges::all_of(split(cell, " ,;|"), is_id);
  };
  const bool copies_ids =
      ids.size() > 0 && cells.front() == ids[0] && cells.size() > 1 && ids.size() > 1 && cells[1] == ids[1];
  const bool has_lists =
      std::ranges::any_of(cells, [](const std::string& cell) { return !spelled_number(cell).exists(); });
  return has_lists && !copies_ids && std::ranges::all_of(cells, lists_ids);
}

}  // namespace minlat
