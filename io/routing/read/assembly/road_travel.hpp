#pragma once

#include "io/routing/read/assembly/make_problem.hpp"
#include "io/routing/read/assembly/selection.hpp"

namespace minlat {

// Road travel gives the places of a problem their travel times, on a map or on the network that its sites
// form.
class RoadTravel {
 public:
  RoadTravel(SideFiles& side, const ProblemOptions& options) : side_(side), options_(options) {}

  bool has_map() const { return side_.roads && std::holds_alternative<osm::MapFile>(*side_.roads); }
  // The text of --roads, unless that is a map.
  Source* network_text() const { return side_.roads ? std::get_if<Source>(&*side_.roads) : nullptr; }

  // Fails unless the sites and the flags suit the roads. It applies the closures to a network.
  void prepare(Sites& sites, const Source& source);
  // `problem` has its ids and places, and gets the map and the description. There are no times for an input
  // that is in doubt, since they would not be worth their work.
  std::optional<MatrixMetric> matrix(const Sites& sites, const Selection& selection, Problem& problem,
                                     Source& source);

 private:
  void describe(const std::string& file, std::size_t closed);

  SideFiles& side_;
  const ProblemOptions& options_;
  std::string description_;
};

}  // namespace minlat
