#include "io/pictures/map.hpp"

#include <cmath>
#include <ranges>

#include "io/pictures/markup.hpp"
#include "io/pictures/road_layer.hpp"
#include "io/result/facts.hpp"

namespace minlat {
namespace {

// Past these numbers of stops, the detail would hide the routes.
constexpr Node most_named = 120;
constexpr Node most_with_arrows = 250;
constexpr Node most_dots = 3'000;
constexpr Node most_specks = 20'000;
constexpr std::size_t most_numbered_crews = 30;
constexpr std::size_t most_numbered_stops = 80;
// Each crew has its own line along the trunk of a tree, and so many lie side by side.
constexpr std::size_t most_crews_on_a_tree = 200;
constexpr std::size_t most_parallel_lines = 6;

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

Colouring colouring_for(const Problem& problem, std::size_t crews, RouteMap::Medium medium) {
  if (crews < 2 ||
      (crews > most_crews_on_a_tree && std::holds_alternative<TreeMetric>(problem.instance.metric)))
    return Colouring::by_arrival;
  return medium == RouteMap::Medium::page ? Colouring::switchable : Colouring::by_crew;
}

}  // namespace

RouteMap::RouteMap(const Problem& problem, const Handout& handout, Medium medium)
    : problem_(problem),
      handout_(handout),
      itinerary_(itinerary_of(problem, handout)),
      layout_(lay_out(problem, itinerary_, problem.instance.stops() <= most_named ? room_for_names : 0)),
      colouring_(colouring_for(problem, handout.shifts.size(), medium)),
      heaviest_(heaviest_weight(problem.instance)),
      pen_(pen_for(problem.instance)) {}

std::string RouteMap::caption() const {
  const Node stops = problem_.instance.stops();
  std::string text =
      problem_.instance.more_bases == 0 ? "The square is the origin. " : "Squares are starts and ends. ";
  if (!handout_.left_out.empty()) text += "Rings are left out. ";
  if (heaviest_ > 0 && stops <= most_dots) text += "Larger dots weigh more. ";
  if (tree() != nullptr && stops <= most_named) {
    text += handout_.shifts.size() > 1 ? "Numbers are crew.position. " : "Numbers give the order. ";
  }
  if (tree() != nullptr && colouring_ == Colouring::by_arrival)
    text += "A branch has the colour of its first stop. ";
  if (!problem_.map) return text + layout_.caption;
  const auto is_closed = [&](std::int32_t segment) { return problem_.map->is_closed(segment); };
  if (std::ranges::any_of(std::views::iota(0, problem_.map->segments()), is_closed))
    text += "Roads in red dashes are closed. ";
  if (std::ranges::any_of(itinerary_ | std::views::join, &RoadLeg::has_walk))
    text += "Dotted lines are walked. ";
  return fmt::format("{}{} Map data {}.", text, layout_.caption, map_credit);
}

void RouteMap::draw(Sink& sink, std::string_view attributes) const {
  sink.print(R"(<svg {} viewBox="0 0 {} {}" font-size="{}" role="img" aria-label="Routes coloured by {}">)"
             "\n",
             attributes, Layout::width, layout_.height, map_em,
             colouring_ == Colouring::by_arrival ? "arrival time" : "crew");
  if (problem_.map) draw_roads(sink, layout_, *problem_.map);
  draw_routes(sink);
  if (problem_.instance.stops() <= most_dots) {
    draw_stops(sink);
  } else if (problem_.instance.stops() <= most_specks && colouring_ == Colouring::switchable) {
    draw_specks(sink);
  }
  draw_left_out(sink);
  for (const Node base : problem_.instance.bases()) draw_base(sink, base);
  draw_names(sink);
  sink.write("</svg>\n");
}

RouteDrawer RouteMap::drawer() const {
  return {layout_, handout_, itinerary_, colouring_, problem_.instance.stops() <= most_with_arrows};
}

void RouteMap::open_group(Sink& sink, std::string_view name, std::size_t crew,
                          std::string_view attributes) const {
  sink.print(R"(<g id="{0}{1}" class="crew" data-crew="{1}" color="{2}" {3}>)", name, crew,
             colouring_ == Colouring::by_arrival ? std::string(muted_ink) : crew_colour(crew), attributes);
}

void RouteMap::draw_routes(Sink& sink) const {
  const std::string pen = fmt::format(
      R"(fill="none" stroke="currentColor" stroke-width="{:.3f}em" stroke-linecap="round" stroke-linejoin="round")",
      pen_);
  const std::size_t crews = handout_.shifts.size();
  if (tree() != nullptr) {
    sink.print(R"(<g id="branches" {}>)", pen);
    draw_branches(sink, layout_, handout_, *tree(), colouring_);
    sink.write("</g>\n");
    if (colouring_ == Colouring::by_arrival) return;
  }
  for (std::size_t crew = 0; crew < crews; ++crew) {
    open_group(sink, "route", crew, pen);
    sink.print("<title>Crew {}</title>\n", escaped(handout_.crews[crew]));
    if (tree() == nullptr) {
      drawer().draw(sink, crew);
    } else {
      const double lane = static_cast<double>(crew % most_parallel_lines) -
                          static_cast<double>(std::min(crews, most_parallel_lines) - 1) / 2;
      draw_subtree(sink, layout_, handout_.shifts[crew], *tree(), static_cast<int>(lane * pen_ * map_em));
    }
    sink.write("</g>\n");
  }
}

void RouteMap::draw_base(Sink& sink, Node base) const {
  for (const auto& [colour, radius] :
       {std::pair<std::string_view, double>{"#fff", origin_radius + 0.15}, {ink, origin_radius}}) {
    sink.print(R"(<path d="M{} {}h.1" stroke="{}" stroke-width="{:.2f}em" stroke-linecap="square"/>)",
               layout_.nodes[base].x, layout_.nodes[base].y, colour,
               2 * radius * (problem_.instance.more_bases > Node{most_numbered_crews} ? 0.5 : 1));
  }
}

double RouteMap::radius_of(Node stop) const {
  const double usual = 2 * pen_;
  return heaviest_ > 0 ? usual * (0.7 + 1.7 * std::sqrt(problem_.instance.weight[stop] / heaviest_)) : usual;
}

void RouteMap::draw_stops(Sink& sink) const {
  for (std::size_t crew = 0; const Shift& shift : handout_.shifts) {
    open_group(sink, "dots", crew, fmt::format(R"(stroke="#fff" stroke-width="{:.3f}em")", pen_ / 2));
    for (std::size_t position = 1; position < shift.size() && shift[position].is_stop; ++position) {
      const Visit& visit = shift[position];
      const Spot spot = layout_.nodes[visit.node];
      sink.print(R"(<circle cx="{}" cy="{}" r="{:.2f}em"{} fill="currentColor">)"
                 "<title>{}: crew {}, stop {}, arrival {}</title></circle>\n",
                 spot.x, spot.y, radius_of(visit.node),
                 shade_attribute(colouring_, shade_of(visit.arrival, handout_.last_arrival)),
                 escaped(problem_.ids[visit.node]), escaped(handout_.crews[crew]), position,
                 moment_in_words(visit.arrival, problem_.report.times));
    }
    sink.write("</g>\n");
    ++crew;
  }
}

// Among so many stops, the page shows the dots only of a crew that is picked.
void RouteMap::draw_specks(Sink& sink) const {
  sink.write(R"(<g class="specks">)");
  for (std::size_t crew = 0; const Shift& shift : handout_.shifts) {
    open_group(sink, "dots", crew++, R"(stroke="currentColor" stroke-width=".45em" stroke-linecap="round")");
    sink.write(R"(<path d=")");
    for (const Visit& visit : shift)
      sink.print("M{} {}h0", layout_.nodes[visit.node].x, layout_.nodes[visit.node].y);
    sink.write("\"/></g>\n");
  }
  sink.write("</g>\n");
}

void RouteMap::draw_left_out(Sink& sink) const {
  // Many rings of full size would hide the routes.
  const double scale = std::ssize(handout_.left_out) > most_named ? 0.4 : 1;
  sink.print(R"(<g fill="#fff" stroke-width="{:.2f}em">)", scale * 0.13);
  for (const LeftOut& stop : handout_.left_out | std::views::take(most_dots)) {
    sink.print(
        R"(<circle cx="{}" cy="{}" r="{:.2f}em" stroke="{}"><title>{}: left out, since {}</title></circle>)"
        "\n",
        layout_.nodes[stop.node].x, layout_.nodes[stop.node].y, scale * (radius_of(stop.node) + 0.1),
        stop.is_optional ? muted_ink : warning_ink, escaped(problem_.ids[stop.node]), escaped(stop.reason));
  }
  sink.write("</g>\n");
}

void RouteMap::draw_close_up(Sink& sink, std::size_t crew) const {
  constexpr double aspect = 1.9;
  constexpr double widening = 1.14;
  constexpr double least_width = Layout::width / 24.0;
  const Shift& shift = handout_.shifts[crew];
  std::vector<Spot> spots;
  for (std::size_t visit = 0; visit < shift.size(); ++visit) {
    spots.push_back(layout_.nodes[shift[visit].node]);
    if (visit > 0) std::ranges::copy(drawer().line_to(crew, visit), std::back_inserter(spots));
  }
  const auto [left, right] = std::ranges::minmax(spots, {}, &Spot::x);
  const auto [top, bottom] = std::ranges::minmax(spots, {}, &Spot::y);
  const double width =
      std::max({widening * (right.x - left.x), widening * aspect * (bottom.y - top.y), least_width});
  sink.print(R"(<svg class="close-up" viewBox="{:.0f} {:.0f} {:.0f} {:.0f}" font-size="{:.1f}">)",
             (left.x + right.x - width) / 2, (top.y + bottom.y - width / aspect) / 2, width, width / aspect,
             map_em * width / Layout::width);
  if (problem_.map || tree() != nullptr)
    sink.print(R"(<use href="#{}"/>)", problem_.map ? "roads" : "branches");
  sink.print(R"(<use href="#route{}"/>)", crew);
  const bool is_numbered = shift.size() <= most_numbered_stops;
  if (!is_numbered) sink.print(R"(<use href="#dots{}"/>)", crew);
  for (std::size_t position = shift.size(); position-- > 0;) {
    const Spot spot = layout_.nodes[shift[position].node];
    if (!shift[position].is_stop) {
      draw_base(sink, shift[position].node);
    } else if (is_numbered) {
      sink.print(R"(<circle cx="{0}" cy="{1}" r=".8em"/><text x="{0}" y="{1}" dy=".35em">{2}</text>)", spot.x,
                 spot.y, position);
    }
  }
  sink.write("</svg>\n");
}

// What names should keep clear of: the legs, or in a tree the branches that lead to stops.
std::vector<Stroke> RouteMap::strokes() const {
  std::vector<Stroke> all;
  for (std::size_t crew = 0; crew < handout_.shifts.size(); ++crew) {
    for (std::size_t visit = 1; visit < handout_.shifts[crew].size(); ++visit) {
      std::vector<Spot> line = drawer().line_to(crew, visit);
      if (const TreeMetric* const branches = tree()) {
        const Vertex above = branches->parent(branches->vertex_of(handout_.shifts[crew][visit].node));
        line.front() = {layout_.vertices[above].x, line.back().y};
      }
      // A few pieces stand for a winding road.
      const std::size_t step = 1 + line.size() / 8;
      for (std::size_t start = 0; start + 1 < line.size(); start += step)
        all.push_back({line[start], line[std::min(start + step, line.size() - 1)]});
    }
  }
  return all;
}

void RouteMap::draw_names(Sink& sink) const {
  const std::size_t crews = handout_.shifts.size();
  const bool named = problem_.instance.stops() <= most_named;
  std::vector<Label> labels;
  for (const Node base : problem_.instance.bases()) {
    if (problem_.instance.more_bases < Node{most_numbered_crews})
      labels.push_back({layout_.nodes[base], origin_radius, std::string(problem_.ids[base]), true});
  }
  for (const LeftOut& stop : handout_.left_out) {
    if (named)
      labels.push_back(
          {layout_.nodes[stop.node], radius_of(stop.node), std::string(problem_.ids[stop.node])});
  }
  for (std::size_t crew = 1; const Shift& shift : handout_.shifts) {
    const std::size_t last = shift.size() - (shift.back().is_stop ? 1 : 2);
    for (std::size_t position = named ? 1 : last; position <= last; ++position) {
      const Node stop = shift[position].node;
      Label label{layout_.nodes[stop], radius_of(stop), named ? std::string(problem_.ids[stop]) : ""};
      if (named && tree() != nullptr) {
        label.text =
            fmt::format("{}{} {}", crews > 1 ? handout_.crews[crew - 1] + "." : "", position, label.text);
      } else if (position == last && crews > 1 && crews <= most_numbered_crews) {
        label.text = fmt::format("Crew {}{}{}", handout_.crews[crew - 1], named ? ": " : "", label.text);
        label.bold = true;
      }
      label.crew = crew - 1;
      if (!label.text.empty()) labels.push_back(std::move(label));
    }
    ++crew;
  }
  std::ranges::stable_sort(labels, std::greater(),
                           [](const Label& label) { return std::pair(label.bold, label.radius); });
  draw_labels(sink, labels, named ? strokes() : std::vector<Stroke>(), layout_.height);
}

}  // namespace minlat
