#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/roads/road_map.hpp"

// These functions say what OpenStreetMap's tags mean for a car. docs/roads.md states the same rules.
namespace minlat::osm {

// The value of an object's tag, which is empty if it lacks the key.
using Tags = std::function<std::string_view(const char* key)>;

// In the order of strictness. A private road or gate is `for_visits` to places there.
enum class Access : std::uint8_t { open, for_visits, denied };

// How a way can be driven.
struct Passage {
  double forward_speed = 0, backward_speed = 0;  // in km/h; 0 against a one-way street
  std::optional<double> minutes = std::nullopt;  // of a ferry's whole crossing, in place of the speeds
  RoadRank rank = RoadRank::minor;
  Roadside roadside = Roadside::open;
  bool is_private = false;
};

// Nothing if cars may not use the way.
std::optional<Passage> passage_of(const Tags& way);

Access access_through(const Tags& node);

enum class TurnRule : std::uint8_t { none, forbidden, mandatory };
TurnRule turn_rule_of(const Tags& relation);

}  // namespace minlat::osm
