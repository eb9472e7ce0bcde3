#pragma once

#include <string>

#include "io/output/sink.hpp"
#include "io/pictures/labels.hpp"
#include "io/pictures/strokes.hpp"

namespace minlat {

// A route map shows the routes with as much detail as their number of stops leaves room for. Several crews
// each have a colour, and a single one is coloured by arrival time.
class RouteMap {
 public:
  // On a page, the reader may switch the colours and pick a crew.
  enum class Medium : std::uint8_t { picture, page };

  RouteMap(const Problem& problem, const Handout& handout, Medium medium);

  int width() const { return Layout::width / Layout::fineness; }
  int height() const { return layout_.height / Layout::fineness; }
  const Layout& layout() const { return layout_; }
  const Itinerary& itinerary() const { return itinerary_; }
  Colouring colouring() const { return colouring_; }
  std::string caption() const;

  // Each is one <svg> element. The first gets `attributes`.
  void draw(Sink& sink, std::string_view attributes) const;
  // One crew's route with its stops numbered. It refers to parts of the whole map, on the same page.
  void draw_close_up(Sink& sink, std::size_t crew) const;

 private:
  const TreeMetric* tree() const { return std::get_if<TreeMetric>(&problem_.instance.metric); }
  RouteDrawer drawer() const;
  double radius_of(Node stop) const;
  void open_group(Sink& sink, std::string_view name, std::size_t crew, std::string_view attributes) const;
  void draw_routes(Sink& sink) const;
  void draw_stops(Sink& sink) const;
  void draw_specks(Sink& sink) const;
  void draw_left_out(Sink& sink) const;
  void draw_base(Sink& sink, Node base) const;
  std::vector<Stroke> strokes() const;
  void draw_names(Sink& sink) const;

  const Problem& problem_;
  const Handout& handout_;
  Itinerary itinerary_;
  Layout layout_;
  Colouring colouring_;
  double heaviest_;  // 0 if all stops weigh the same
  double pen_;       // the width of lines, in em
};

}  // namespace minlat
