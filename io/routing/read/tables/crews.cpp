#include <fmt/format.h>

#include <numbers>

#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/place_columns.hpp"
#include "io/table/json_records.hpp"
#include "io/table/row_ids.hpp"
#include "io/table/time_reader.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::array crew_roles{Role::count, Role::start,    Role::end,   Role::available,
                                Role::until, Role::capacity, Role::skills};

class CrewsReader {
 public:
  CrewsReader(Columns& columns, Sites& sites, const ProblemOptions& options)
      : columns_(columns),
        table_(columns.table()),
        sites_(sites),
        count_(columns.claim(Role::count)),
        start_(columns.claim(Role::start)),
        end_(columns.claim(Role::end)),
        capacity_(options.ignore_capacity ? std::nullopt : columns.claim(Role::capacity)),
        skills_(columns.claim(Role::skills)),
        id_(columns.claim(Role::id)) {
    if (const auto column = columns.claim(Role::available))
      available_.emplace(table_, *column, TimeColumn::Meaning::available, 0);
    if (const auto column = columns.claim(Role::until))
      until_.emplace(table_, *column, TimeColumn::Meaning::limit, no_limit);
    if (PlaceColumns::are_in(table_, columns.reading())) places_.emplace(columns);
    for (const Role role : {Role::name, Role::crew}) {
      if (!id_) id_ = columns.reading().column_for(table_, role);
    }
    if (id_) columns.assign(Role::id, *id_);
  }

  Fleet read() && {
    Fleet fleet{table_.source().name, {}, {}, {}};
    std::size_t repairmen = 0;
    while (table_.next()) {
      fleet.rows.push_back(read_row(fleet.rows.size() + 1));
      repairmen += fleet.rows.back().crew.count;
      if (repairmen > limits::crews)
        table_.fail(fmt::format("more crews than the limit of {}", limits::crews));
      if (available_) available_->read_row();
      if (until_) until_->read_row();
    }
    if (repairmen == 0) table_.fail("there are no crews under the header");
    if (available_) fleet.available = std::move(*available_).take(columns_.source());
    if (until_) fleet.until = std::move(*until_).take(columns_.source());
    columns_.finish({{crew_roles.begin(), crew_roles.end()}}, "crews.");
    return fleet;
  }

 private:
  std::string_view cell(std::optional<Column> column) const { return column ? table_.text(*column) : ""; }

  Fleet::Row read_row(std::size_t number) {
    Fleet::Row row{cell(id_).empty() ? std::to_string(number) : std::string(cell(id_)), {}};
    check_id(row.id, 1, table_.source(), table_.line());
    // Every other cell may be empty, so a stray line would become one more crew.
    if (number > 1 && cell(start_).empty() && names_totals(row.id))
      table_.fail("this row holds totals, not a crew; delete it");
    if (std::ranges::none_of(row.id, [](char c) { return !is_ascii(c) || is_letter(c) || is_digit(c); }))
      table_.fail(fmt::format("{} is no name for a crew", in_quotes(row.id)));
    row.line = table_.source().original_line(table_.line());
    if (count_) {
      const double count = table_.amount(*count_, 1);
      if (count != std::floor(count) || count > limits::crews)
        table_.fail(*count_,
                    fmt::format("{} is not a whole number up to {}", in_quotes(cell(count_)), limits::crews));
      row.crew.count = static_cast<int>(count);
    }
    row.crew.starts = read_starts(row.id);
    row.crew.returns =
        cell(end_) == "start" || (lower_case(cell(end_)) == "start" && !sites_.ids.find(cell(end_)));
    if (end_ && !cell(end_).empty() && !row.crew.returns) row.crew.end = site_named(cell(end_), *end_);
    // A negative capacity stands for none given.
    row.crew.capacity = capacity_ ? table_.amount(*capacity_, -1) : -1;
    for (const std::string_view skill : split(cell(skills_), "|")) row.skills.emplace_back(skill);
    return row;
  }

  // None stands for the origin.
  std::vector<Site> read_starts(const std::string& crew) {
    const std::string_view names = cell(start_);
    if (const std::optional<std::size_t> site = names.empty() ? std::nullopt : sites_.ids.find(names))
      return {static_cast<Site>(*site)};
    if (places_ && !places_->is_blank() && names.find('|') == std::string_view::npos)
      return {add_site(names.empty() ? crew + " start" : std::string(names), *places_)};
    std::vector<Site> starts;
    for (const std::string_view name : split(names, "|")) {
      if (const Site site = site_named(name, start_.value_or(0)); std::ranges::count(starts, site) == 0)
        starts.push_back(site);
    }
    return starts;
  }

  Site site_named(std::string_view name, Column column) const {
    if (const std::optional<std::size_t> site = sites_.ids.find(name)) return static_cast<Site>(*site);
    table_.fail(column, fmt::format("there is no place {} in {}", in_quotes(name), sites_.file));
  }

  Site add_site(const std::string& id, const PlaceColumns& place) {
    auto* const points = std::get_if<PointMetric>(&sites_.geometry);
    const bool is_globe = points != nullptr && points->norm == Norm::great_circle;
    if (points == nullptr || (!is_globe && !points->z.empty()))
      table_.fail(
          "coordinates give no travel times in this kind of input; name a place in the column \"start\"");
    if (is_globe != place.on_globe())
      table_.fail(is_globe ? "the stops have latitudes and longitudes, so the crews need them too"
                           : "the stops have x and y, so the crews need them too");
    check_id(id, sites_.ids.size() + 1, table_.source(), table_.line());
    if (sites_.ids.find(id)) table_.fail(fmt::format("there is a place {} already", in_quotes(id)));
    const auto [x, y] = place.read_row();
    if (is_globe) {
      constexpr double radians = std::numbers::pi / 180;
      add_place_on_globe(sites_, y, x, table_.source(), table_.line());
      points->add_on_globe(y * radians, x * radians);
    } else {
      const double factor =
          place.unit() && sites_.unit ? place.unit().value_or(kilometre_unit).size / sites_.unit->size : 1;
      points->x.push_back(factor * x);
      points->y.push_back(factor * y);
    }
    return static_cast<Site>(sites_.ids.intern(id));
  }

  Columns& columns_;
  Table& table_;
  Sites& sites_;
  std::optional<Column> count_, start_, end_, capacity_, skills_, id_;
  std::optional<TimeReader> available_, until_;
  std::optional<PlaceColumns> places_;
};

}  // namespace

Fleet read_crews(Source& source, Reading& reading, Sites& sites, const ProblemOptions& options) {
  convert_records(source);
  const auto is_header = [&](const Table& row) {
    const auto has = [&](Role role) { return reading.has(row, role); };
    return has(Role::id) || has(Role::name) || std::ranges::any_of(crew_roles, has) ||
           PlaceColumns::are_in(row, reading);
  };
  std::optional<Table> table = reading.find_table(source, is_header);
  if (!table)
    source.fail(1, "no header with any of id, count, start, end, available, until, capacity and skills");
  Columns columns(*table, source, reading);
  return CrewsReader(columns, sites, options).read();
}

}  // namespace minlat
