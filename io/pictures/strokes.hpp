#pragma once

#include "io/output/sink.hpp"
#include "io/pictures/layout.hpp"

// These are the lines of a map.
namespace minlat {

// A page can switch between colours by crew and by arrival time. A picture has one of the two.
enum class Colouring : std::uint8_t { by_arrival, by_crew, switchable };

// The attribute that gives an element its shade, if any. It is otherwise in the colour of its crew.
std::string shade_attribute(Colouring colouring, int shade);

// The data of a path. It skips points that are nearer than `least_step` to the last one.
void write_line(Sink& sink, std::span<const Spot> line, int least_step = 1);

// A route drawer draws the legs of one shift at a time, each in the shade of the arrival that ends it.
struct RouteDrawer {
  const Layout& layout;
  const Handout& handout;
  const Itinerary& itinerary;
  Colouring colouring;
  bool with_arrows;

  // The way to a visit: straight, or along the roads.
  std::vector<Spot> line_to(std::size_t crew, std::size_t visit) const;
  void draw(Sink& sink, std::size_t crew) const;

 private:
  // The same without what is walked.
  std::vector<Spot> driven_to(std::size_t crew, std::size_t visit) const;
  void draw_off_road(Sink& sink, std::size_t crew) const;
};

// Each edge of a tree, in the shade of the earliest arrival beyond it.
void draw_branches(Sink& sink, const Layout& layout, const Handout& handout, const TreeMetric& tree,
                   Colouring colouring);

// The edges that a shift drives. Crews share the trunk, so each is drawn `offset` aside.
void draw_subtree(Sink& sink, const Layout& layout, const Shift& shift, const TreeMetric& tree, int offset);

}  // namespace minlat
