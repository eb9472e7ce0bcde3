#pragma once

#include "io/routing/read/assembly/site_facts.hpp"
#include "io/routing/read_problem.hpp"

namespace minlat {

// Tells the bases from the stops, so that no fault vanishes as a base and no depot is visited as a fault.
// docs/tables.md has the rules.
//
// Crews without a start get the origin, and all get the hours of their bases. Depots that no crew uses are no
// longer `listed`. Returns the bases, with the origin first if it is one.
std::vector<Site> settle_bases(const Sites& sites, const SiteFacts& facts, const ProblemOptions& options,
                               Fleet& fleet, std::vector<bool>& listed, Source& source);

}  // namespace minlat
