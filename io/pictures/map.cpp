#include "io/pictures/map.hpp"

#include <cmath>

#include "io/pictures/labels.hpp"
#include "io/pictures/markup.hpp"
#include "io/pictures/strokes.hpp"
#include "io/result/facts.hpp"

namespace minlat {
namespace {

// Past these numbers of stops, the detail would hide the routes.
constexpr Node most_named = 120;
constexpr Node most_with_arrows = 250;
constexpr Node most_dots = 3'000;
constexpr std::size_t most_numbered_crews = 30;

constexpr int room_for_names = 70;
constexpr double origin_radius = 0.6;
constexpr std::string_view warning_ink = "#c62828";

double heaviest_weight(const Instance& instance) {
  if (instance.stops() == 0) return 0;
  const auto [lightest, heaviest] =
      std::minmax_element(instance.weight.begin() + 1, instance.weight.end() - instance.more_bases);
  return *lightest == *heaviest ? 0 : *heaviest;
}

// Places lie about 1/sqrt(n) canvases apart. Without dots the lines alone show the colours, and
// take a third of that gap. A line much thinner than a pixel would look faint.
double pen_for(const Instance& instance) {
  const double gap = Layout::width / std::sqrt(instance.nodes()) / map_em;
  return instance.stops() <= most_dots ? std::clamp(gap / 30, 0.08, 0.2) : std::clamp(gap / 3, 0.05, 0.14);
}

}  // namespace

RouteMap::RouteMap(const Problem& problem, const Timetable& timetable)
    : problem_(problem),
      timetable_(timetable),
      layout_(lay_out(problem, problem.instance.stops() <= most_named ? room_for_names : 0)),
      heaviest_(heaviest_weight(problem.instance)),
      pen_(pen_for(problem.instance)) {}

std::string RouteMap::caption() const {
  const Node stops = problem_.instance.stops();
  std::string text =
      problem_.instance.more_bases == 0 ? "The square is the origin. " : "Squares are starts and ends. ";
  if (!timetable_.left_out.empty() && stops <= most_dots) text += "Rings are left out. ";
  if (heaviest_ > 0 && stops <= most_dots) text += "Larger dots weigh more. ";
  if (is_tree() && stops <= most_named) {
    text += timetable_.shifts.size() > 1 ? "Numbers are crew.position. " : "Numbers give the order. ";
  }
  return text + layout_.caption;
}

void RouteMap::draw(Sink& sink, std::string_view attributes) const {
  const Node stops = problem_.instance.stops();
  sink.print(
      R"(<svg {} viewBox="0 0 {} {}" font-size="{}" role="img" aria-label="Routes coloured by arrival time">)"
      "\n",
      attributes, Layout::width, layout_.height, map_em);
  sink.print(R"(<g fill="none" stroke-width="{:.3f}em" stroke-linecap="round" stroke-linejoin="round">)"
             "\n",
             pen_);
  if (const auto* tree = std::get_if<TreeMetric>(&problem_.instance.metric)) {
    draw_branches(sink, layout_, timetable_, *tree);
  } else {
    draw_legs(sink, layout_, timetable_, stops <= most_with_arrows);
  }
  sink.write("</g>\n");
  if (stops <= most_dots) draw_stops(sink);

  for (const Node base : problem_.instance.bases()) {
    for (const auto& [colour, radius] :
         {std::pair<std::string_view, double>{"#fff", origin_radius + 0.15}, {ink, origin_radius}}) {
      sink.print(R"(<path d="M{} {}h.1" stroke="{}" stroke-width="{:.2f}em" stroke-linecap="square"/>)",
                 layout_.nodes[base].x, layout_.nodes[base].y, colour, 2 * radius);
    }
  }
  draw_names(sink);
  sink.write("</svg>\n");
}

double RouteMap::radius_of(Node stop) const {
  const double usual = 2 * pen_;
  return heaviest_ > 0 ? usual * (0.7 + 1.7 * std::sqrt(problem_.instance.weight[stop] / heaviest_)) : usual;
}

void RouteMap::draw_stops(Sink& sink) const {
  sink.print(R"(<g stroke="#fff" stroke-width="{:.3f}em">)"
             "\n",
             pen_ / 2);
  for (std::size_t crew = 1; const Shift& shift : timetable_.shifts) {
    for (std::size_t position = 1; position < shift.size() && shift[position].is_stop; ++position) {
      const Visit& visit = shift[position];
      const Spot spot = layout_.nodes[visit.node];
      sink.print(
          R"(<circle cx="{}" cy="{}" r="{:.2f}em" fill="{}"><title>{}: crew {}, stop {}, arrival {}</title></circle>)"
          "\n",
          spot.x, spot.y, radius_of(visit.node), colour_of(shade_of(visit.arrival, timetable_.last_arrival)),
          escaped(problem_.ids[visit.node]), escaped(timetable_.crews[crew - 1]), position,
          moment_in_words(visit.arrival, problem_.report.times));
    }
    ++crew;
  }
  for (const LeftOut& stop : timetable_.left_out) {
    sink.print(
        R"(<circle cx="{}" cy="{}" r="{:.2f}em" fill="#fff" stroke="{}"><title>{}: left out, since {}</title></circle>)"
        "\n",
        layout_.nodes[stop.node].x, layout_.nodes[stop.node].y, radius_of(stop.node),
        stop.is_optional ? muted_ink : warning_ink, escaped(problem_.ids[stop.node]), escaped(stop.reason));
  }
  sink.write("</g>\n");
}

// What names should keep clear of: the legs, or in a tree the branches that lead to stops.
std::vector<Stroke> RouteMap::strokes() const {
  const auto* const tree = std::get_if<TreeMetric>(&problem_.instance.metric);
  std::vector<Stroke> all;
  for (const Shift& shift : timetable_.shifts) {
    for (std::size_t leg = 1; leg < shift.size(); ++leg) {
      const Node stop = shift[leg].node;
      const Spot to = layout_.nodes[stop];
      all.push_back({tree == nullptr ? layout_.nodes[shift[leg - 1].node]
                                     : Spot{layout_.vertices[tree->parent(tree->vertex_of(stop))].x, to.y},
                     to});
    }
  }
  return all;
}

void RouteMap::draw_names(Sink& sink) const {
  const std::size_t crews = timetable_.shifts.size();
  const bool named = problem_.instance.stops() <= most_named;
  std::vector<Label> labels;
  for (const Node base : problem_.instance.bases()) {
    if (labels.size() < most_numbered_crews)
      labels.push_back({layout_.nodes[base], origin_radius, std::string(problem_.ids[base]), true});
  }
  for (const LeftOut& stop : timetable_.left_out) {
    if (named)
      labels.push_back(
          {layout_.nodes[stop.node], radius_of(stop.node), std::string(problem_.ids[stop.node])});
  }
  for (std::size_t crew = 1; const Shift& shift : timetable_.shifts) {
    const std::size_t last = shift.size() - (shift.back().is_stop ? 1 : 2);
    for (std::size_t position = named ? 1 : last; position <= last; ++position) {
      const Node stop = shift[position].node;
      Label label{layout_.nodes[stop], radius_of(stop), named ? std::string(problem_.ids[stop]) : ""};
      if (named && is_tree()) {
        label.text =
            fmt::format("{}{} {}", crews > 1 ? timetable_.crews[crew - 1] + "." : "", position, label.text);
      } else if (position == last && crews > 1 && crews <= most_numbered_crews) {
        label.text = fmt::format("Crew {}{}{}", timetable_.crews[crew - 1], named ? ": " : "", label.text);
        label.bold = true;
      }
      if (!label.text.empty()) labels.push_back(std::move(label));
    }
    ++crew;
  }
  std::ranges::stable_sort(labels, std::greater(),
                           [](const Label& label) { return std::pair(label.bold, label.radius); });
  draw_labels(sink, labels, named ? strokes() : std::vector<Stroke>(), layout_.height);
}

void RouteMap::draw_legend(Sink& sink, std::string_view attributes) const {
  constexpr int inset = 16;
  constexpr int bar = legend_width - 2 * inset;
  sink.print(R"(<svg {} width="{}" height="{}" font-size="11" fill="{}">)", attributes, legend_width,
             legend_height, muted_ink);
  sink.print(R"(<text x="{}" y="11">Arrival time{}{}</text><g shape-rendering="crispEdges">)", inset,
             problem_.report.times.in_brackets(), problem_.report.times.start_remark());
  for (int shade = 0; shade < shades; ++shade) {
    sink.print(R"(<rect x="{}" y="17" width="{}" height="10" fill="{}"/>)", inset + shade * bar / shades,
               bar / shades, colour_of(shade));
  }
  sink.write("</g>\n");
  const double latest = timetable_.last_arrival;
  const std::vector<double> times = ticks(0, latest, 6);
  for (const double time : times) {
    sink.print(R"(<text x="{:.1f}" y="41" text-anchor="middle">{}</text>)",
               inset + (latest > 0 ? time / latest * bar : 0),
               tick_label(time, times.size() > 1 ? times[1] : time));
  }
  sink.write("</svg>\n");
}

}  // namespace minlat
