#pragma once

#include "engine/core/work.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat::crews {

// These are the usual sizes in a plan, which give temperatures and prices their units.
struct Scale {
  double leg = 1;          // the travel time from one stop to the next
  double step = 1;         // the same with the service
  double heat = 1;         // the unit of temperatures, which is a leg or less
  double weight = 1;       // that waits behind a leg
  double stop_weight = 1;  // of one stop
  double demand = 1;       // of one stop
  double horizon = 1;      // when the last route ends

  Scale() = default;
  Scale(const Instance& instance, const Routes& routes);

  void fields(auto&& field) {
    field("leg", leg);
    field("step", step);
    field("heat", heat);
    field("weight", weight);
    field("stop_weight", stop_weight);
    field("demand", demand);
    field("horizon", horizon);
  }
};

// What excess load and time warp cost, as multiples of their usual prices.
struct Prices {
  double load = 1;
  double warp = 1;

  void fields(auto&& field) {
    field("load", load);
    field("warp", warp);
  }
};

// At this multiple no limit is broken.
inline constexpr double strict = 1e10;
inline constexpr Prices strict_prices{strict, strict};

// This is the part of a cooling schedule that one call of `anneal` covers.
struct Cooling {
  Scale scale;
  Prices prices;
  double hot_level = 0;  // the schedule starts at 2^level units of heat
  // Limits are usually broken at a price, which rises as the search cools. Where not all stops fit, that
  // would only cram them in. The search then keeps the limits, and first packs as much weight as it can.
  bool packs = false;
  Work work = 0;
  double from = 0, to = 1;  // shares of the schedule

  void fields(auto&& field) {
    field("scale", scale);
    field("prices", prices);
    field("hot_level", hot_level);
    field("packs", packs);
    field("work", work);
    field("from", from);
    field("to", to);
  }
};

}  // namespace minlat::crews
