#pragma once

#include <cstdint>
#include <string_view>

namespace minlat {

enum class DepotLikeness : std::uint8_t {
  none,
  slight,    // "Workshop", "Scrap yard"
  compound,  // "North depot", "Bus depot"
  base,      // "Yard", "Base 2"
  depot,     // "Depot", "Depot B"
};

DepotLikeness likeness_to_depot(std::string_view name);

}  // namespace minlat
