#pragma once

#include <vector>

#include "engine/routing/model/timetable.hpp"

namespace minlat {

// An omission says why a plan leaves a stop out.
struct Omission {
  enum class Reason : std::uint8_t {
    obstacle,      // no plan can serve it, because of the limit
    no_room,       // this plan has no gap for it, because of the limit
    not_worth_it,  // every gap costs more than its penalty
    out_of_time,   // there is a gap that the run did not come to
  };

  Node stop = origin;
  Reason reason = Reason::obstacle;
  Limit limit = Limit::skill;
  bool is_for_specialists = false;  // some crews lack its skill
};

std::vector<Omission> omissions_of(const Instance& instance, const Routes& routes);

}  // namespace minlat
