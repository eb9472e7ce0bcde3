#include "io/pictures/timeline.hpp"

#include <cmath>

#include "io/pictures/markup.hpp"

namespace minlat {
namespace {

// Whole numbers of a tenth of a pixel keep a row of any length short.
constexpr int timeline_width = 10'000, names_width = 1'300, bars_width = 8'400, row_height = 220;
constexpr std::size_t name_characters = 18;
// The end of a shift is shown unless it would squeeze the routes to less than this share of the width.
constexpr double least_busy_share = 0.4;

struct Tick {
  double time = 0;
  std::string label;
};

// With a clock, the ticks fall on round minutes or hours.
std::vector<Tick> ticks_until(double end, const TimeScale& times) {
  constexpr int most_ticks = 12;
  std::vector<Tick> found;
  for (const double minutes : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880}) {
    const double step = 60 * minutes;
    if (!times.start || end * times.unit_seconds > most_ticks * step) continue;
    const double first = std::ceil(times.start->seconds / step) * step - times.start->seconds;
    for (int index = 0; first + index * step <= end * times.unit_seconds; ++index) {
      const double time = (first + index * step) / times.unit_seconds;
      found.push_back({time, times.hour_at(time)});
    }
    return found;
  }
  const std::vector<double> values = ticks(0, end, most_ticks - 2);
  for (const double time : values)
    found.push_back({time, tick_label(time, values.size() > 1 ? values[1] : time) + times.suffix()});
  return found;
}

class TimelineRows {
 public:
  TimelineRows(const Problem& problem, const Handout& handout)
      : problem_(problem), handout_(handout), end_(handout.end) {
    for (const double limit : handout.limits) {
      if (least_busy_share * limit <= handout.end) end_ = std::max(end_, limit);
    }
    ticks_ = ticks_until(end_, problem.report.times);
  }

  void draw_axis(Sink& sink) const {
    sink.print(R"(<svg class="axis" viewBox="0 0 {} {}">)", timeline_width, row_height);
    for (const Tick& tick : ticks_)
      sink.print(R"(<text x="{}" y="160">{}</text>)", x_of(tick.time), tick.label);
    sink.write("</svg>\n");
  }

  void draw_row(Sink& sink, std::size_t crew) const {
    const Shift& shift = handout_.shifts[crew];
    sink.print(R"(<svg viewBox="0 0 {} {}" data-crew="{}" color="{}"><text y="155">{}</text>)",
               timeline_width, row_height, crew, crew_colour(crew),
               escaped(handout_.crews[crew], name_characters));
    draw_spans(sink, "shift", {{shift.front().arrival, std::min(handout_.limits[crew], end_)}});
    sink.write(R"(<path class="grid" d=")");
    for (const Tick& tick : ticks_) sink.print("M{} 0v{}", x_of(tick.time), row_height);
    sink.write("\"/>");
    Spans driving, waiting, working;
    for (std::size_t position = 1; position < shift.size(); ++position) {
      const Visit& visit = shift[position];
      const double start = visit.completion - problem_.instance.service[visit.node];
      driving.emplace_back(shift[position - 1].completion, visit.arrival);
      waiting.emplace_back(visit.arrival, start);
      working.emplace_back(start, visit.completion);
    }
    draw_spans(sink, "driving", driving);
    draw_spans(sink, "waiting", waiting);
    draw_spans(sink, "working", working);
    sink.write("</svg>\n");
  }

 private:
  using Spans = std::vector<std::pair<double, double>>;

  long x_of(double time) const {
    return names_width + (end_ > 0 ? std::lround(time / end_ * bars_width) : 0);
  }

  void draw_spans(Sink& sink, std::string_view kind, const Spans& spans) const {
    sink.print(R"(<path class="{}" d=")", kind);
    for (const auto& [begin, end] : spans) {
      if (x_of(end) > x_of(begin)) sink.print("M{} {}H{}", x_of(begin), row_height / 2, x_of(end));
    }
    sink.write("\"/>");
  }

  const Problem& problem_;
  const Handout& handout_;
  double end_;
  std::vector<Tick> ticks_;
};

}  // namespace

void draw_timeline(Sink& sink, const Problem& problem, const Handout& handout, std::size_t crews) {
  const TimelineRows rows(problem, handout);
  rows.draw_axis(sink);
  for (std::size_t crew = 0; crew < crews; ++crew) rows.draw_row(sink, crew);
}

}  // namespace minlat
