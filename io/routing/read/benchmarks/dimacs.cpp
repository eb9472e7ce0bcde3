#include <fmt/format.h>

#include "io/routing/read/benchmarks/number_lines.hpp"
#include "io/routing/read/readers.hpp"

namespace minlat {
namespace {

// Says whether there is another line that is no comment.
bool next_statement(NumberLines& lines) {
  while (lines.next()) {
    if (lines.word(0) != "c") return true;
  }
  return false;
}

}  // namespace

bool looks_like_dimacs(const Source& source) {
  NumberLines lines(source);
  return !source.is_converted() && next_statement(lines) && lines.size() > 1 && lines.word(0) == "p" &&
         lines.word(1) == "sp";
}

// The format of the 9th DIMACS challenge: "p sp VERTICES ARCS", and then "a FROM TO LENGTH" for each arc.
Sites read_dimacs(const Source& source) {
  NumberLines lines(source);
  next_statement(lines);
  roads::Network network;
  network.junctions = lines.count(2, "vertices", limits::nodes);
  const double arcs = lines.amount(3, "number of arcs");
  const auto vertex = [&](std::size_t index) {
    const double number = lines.number(index);
    if (number < 1 || number > network.junctions || number != std::floor(number))
      lines.fail(
          fmt::format("there is no vertex {}: they are numbered from 1 to {}", number, network.junctions));
    return static_cast<roads::Junction>(number) - 1;
  };
  while (next_statement(lines)) {
    if (lines.word(0) != "a" || lines.size() != 4) lines.fail("expected an arc, as a FROM TO LENGTH");
    network.segments.push_back({vertex(1), vertex(2), lines.amount(3, "length")});
  }
  if (static_cast<double>(network.segments.size()) != arcs)
    lines.fail(fmt::format("the file announces {} arcs, but has {}; is it cut short?", arcs,
                           network.segments.size()));
  Sites sites;
  sites.ids = row_numbers(network.junctions);
  sites.geometry = std::move(network);
  return sites;
}

}  // namespace minlat
