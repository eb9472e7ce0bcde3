#pragma once

#include <string>
#include <vector>

#include "engine/scheduling/model/jobs.hpp"
#include "io/table/input_report.hpp"
#include "io/text/ids.hpp"

namespace minlat::scheduling {

// Jobs and all that is needed to present their schedule without the file they came from.
struct JobProblem {
  Jobs instance;
  std::string name;
  Ids ids;                            // by job
  std::vector<std::string> files;     // the fingerprints of the inputs: no output may replace them
  std::vector<std::string> warnings;  // sentences about the input, to be shown before solving
  InputReport report;
};

}  // namespace minlat::scheduling
