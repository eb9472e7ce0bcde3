#pragma once

#include "io/routing/read/sites.hpp"
#include "io/routing/read/tables/place_columns.hpp"

namespace minlat {

// Crew places reads where the crews start and end: at sites, or at coordinates, which become new sites.
class CrewPlaces {
 public:
  CrewPlaces(Columns& columns, Sites& sites);

  // No start stands for the origin.
  void read_row(Fleet::Row& row);

 private:
  using Place = PlaceColumns::Place;

  std::string_view cell(Role role) const;
  std::vector<Site> read_starts(const std::string& crew);
  Site site_in(std::string_view text, Role role, const std::string& crew);
  Place own_place() const;
  Place place_of(Site site) const;
  double distance(Place one, Place another) const;
  PointMetric& points() const;
  Site add_site(const std::string& id, Place place);

  Columns& columns_;
  Table& table_;
  Sites& sites_;
  std::optional<PlaceColumns> places_;
};

}  // namespace minlat
