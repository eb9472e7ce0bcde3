#include "io/routing/write/crew_sheets.hpp"

#include <cmath>

#include "io/pictures/markup.hpp"
#include "io/result/facts.hpp"
#include "io/roads/walking.hpp"

namespace minlat {
namespace {

// More rows than this would slow the page down.
constexpr std::size_t most_sheet_rows = 20'000;
constexpr std::size_t most_rows_of_a_sheet = 2'000;

class SheetWriter {
 public:
  SheetWriter(Sink& sink, const Problem& problem, const Handout& handout, const RouteMap& map)
      : sink_(sink),
        problem_(problem),
        instance_(problem.instance),
        times_(problem.report.times),
        handout_(handout),
        map_(map),
        has_weights_(!instance_.has_unit_weights()),
        has_releases_(instance_.has_release_dates()),
        has_deadlines_(std::ranges::any_of(instance_.deadline, [](double time) { return time < no_limit; })),
        // One number of decimals for all rows lines the times up.
        decimals_(handout.end > 0
                      ? std::clamp(3 - static_cast<int>(std::floor(std::log10(handout.end))), 0, 9)
                      : 0) {}

  void write(std::size_t crew, std::size_t row_limit) const {
    const Shift& shift = handout_.shifts[crew];
    const bool is_alone = handout_.shifts.size() == 1;
    sink_.print(
        R"(<details class="sheet" data-crew="{}"{}><summary><i style="background:{}"></i><b>Crew {}</b> )"
        "<small>{}</small></summary>\n",
        crew, is_alone ? " open" : "", crew_colour(crew), escaped(handout_.crews[crew]), overview(crew));
    if (!is_alone && shift.size() <= row_limit) map_.draw_close_up(sink_, crew);
    const std::string unit = times_.start ? "" : times_.in_brackets();
    sink_.print(
        R"(<div class="scroll"><table><tr><th>No.<th class="words">Stop{}<th>Arrive{}{}<th>Done{}{}{}{}</tr>)"
        "\n",
        problem_.map ? R"(<th class="words">Road<th class="words">Way there)" : "", unit,
        has_releases_ ? "<th>Begin" + unit : "", unit, has_deadlines_ ? "<th>Deadline" + unit : "",
        instance_.demand.empty() ? "" : "<th>Demand", has_weights_ ? "<th>Weight" : "");
    for (std::size_t position = 0; position < std::min(shift.size(), row_limit); ++position)
      write_row(crew, position);
    sink_.write("</table></div>");
    if (shift.size() > row_limit)
      sink_.print("<small>These are the first {}. A .csv output lists every visit.</small>",
                  counted(row_limit - 1, "stop", "stops"));
    if (problem_.map) sink_.print("<small>Map data {}.</small>", map_credit);
    sink_.write("</details>\n");
  }

 private:
  std::string moment(double time) const {
    return times_.start ? times_.hour_at(time) : fmt::format("{:.{}f}", time, decimals_);
  }

  std::string overview(std::size_t crew) const {
    const Shift& shift = handout_.shifts[crew];
    std::string text = fmt::format("{}, from {} to {}{}",
                                   counted(std::ranges::count_if(shift, &Visit::is_stop), "stop", "stops"),
                                   moment(shift.front().completion), moment(shift.back().completion),
                                   times_.start ? "" : times_.suffix());
    if (times_.start && times_.start->has_date)
      text += ", starting on " + times_.clock_at(0).substr(0, times_.clock_at(0).find('T'));
    if (problem_.map) {
      double kilometres = 0;
      double on_foot = 0;
      for (const RoadLeg& leg : map_.itinerary()[crew]) {
        kilometres += leg.kilometres;
        on_foot += leg.kilometres_on_foot;
      }
      text += fmt::format(", {:.1f} km", kilometres);
      if (on_foot > 0) text += fmt::format(" and {:.1f} km on foot", on_foot);
    }
    const double limit = handout_.limits[crew];
    return limit < no_limit ? text + "; the shift ends at " + moment(limit) : text;
  }

  void write_row(std::size_t crew, std::size_t position) const {
    const Visit& visit = handout_.shifts[crew][position];
    const Node node = visit.node;
    if (visit.is_stop) {
      sink_.print(R"(<tr><td>{}<td class="text">{})", position, escaped(problem_.ids[node]));
    } else {
      sink_.print(R"(<tr class="base"><td>{}<td class="words">{})", position == 0 ? "Start" : "End",
                  escaped(problem_.ids[node]));
    }
    if (problem_.map) write_way(crew, position, *problem_.map);
    const auto cell = [&](bool is_shown, const std::string& text) {
      sink_.print("<td>{}", is_shown ? text : "");
    };
    cell(position > 0, moment(visit.arrival));
    if (has_releases_) cell(visit.is_stop, moment(visit.completion - instance_.service[node]));
    cell(visit.is_stop || position == 0, moment(visit.completion));
    if (has_deadlines_)
      cell(visit.is_stop && instance_.deadline[node] < no_limit, moment(instance_.deadline[node]));
    if (!instance_.demand.empty()) cell(visit.is_stop, readable(instance_.demand[node]));
    if (has_weights_) cell(visit.is_stop, readable(instance_.weight[node]));
    sink_.write("</tr>\n");
  }

  void write_way(std::size_t crew, std::size_t position, const RoadMap& roads) const {
    const Node node = handout_.shifts[crew][position].node;
    const double aside = kilometres_from_road(problem_, node);
    sink_.print(R"(<td class="words">{} <small>{:.5f},&nbsp;{:.5f}{}</small><td class="words">)",
                escaped(roads.road_at(node)), problem_.places.y[node], problem_.places.x[node],
                aside <= Walking::free_kilometres
                    ? ""
                    : fmt::format(", <b>{:.0f}&nbsp;m off the road</b>", 1000 * aside));
    if (position == 0) return;
    const RoadLeg& leg = map_.itinerary()[crew][position - 1];
    if (walks_straight(problem_, handout_.shifts[crew][position - 1].node, node))
      return sink_.print("{:.1f}&nbsp;km straight on, on foot", leg.kilometres_on_foot);
    sink_.print("{:.1f}&nbsp;km ", leg.kilometres);
    if (leg.has_walk()) sink_.print("and {:.1f}&nbsp;km on foot ", leg.kilometres_on_foot);
    sink_.write("<small>");
    for (std::string_view gap; const std::string_view name : leg.by_way_of)
      sink_.print("{}{}", std::exchange(gap, ", "), escaped(name));
    sink_.write("</small>");
  }

  Sink& sink_;
  const Problem& problem_;
  const Instance& instance_;
  const TimeScale& times_;
  const Handout& handout_;
  const RouteMap& map_;
  bool has_weights_, has_releases_, has_deadlines_;
  int decimals_;
};

}  // namespace

void write_crew_sheets(Sink& sink, const Problem& problem, const Handout& handout, const RouteMap& map,
                       std::size_t crews) {
  const bool do_all_fit = std::cmp_less_equal(problem.instance.stops(), most_sheet_rows);
  const SheetWriter writer(sink, problem, handout, map);
  for (std::size_t crew = 0; crew < crews; ++crew)
    writer.write(crew,
                 std::min(most_rows_of_a_sheet, do_all_fit ? most_sheet_rows : most_sheet_rows / crews));
}

}  // namespace minlat
