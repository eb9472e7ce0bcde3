#pragma once

#include "io/routing/read/sites.hpp"

namespace minlat {

// A crew table is the file of --crews. The stops' columns are judged by its traits, and its rows name the
// stops' places, so it is read on both sides of them.
class CrewTable {
 public:
  CrewTable(Source& source, Reading& reading, bool ignores_capacity);
  CrewTable(const CrewTable&) = delete;
  CrewTable& operator=(const CrewTable&) = delete;

  CrewTraits traits() const;
  // It adds the places that the rows give to `sites`.
  Fleet read(Sites& sites, const IdIndex& needed_skills);

 private:
  Table table_;
  Columns columns_;
};

}  // namespace minlat
