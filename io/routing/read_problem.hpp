#pragma once

#include <optional>
#include <string>

#include "io/roads/supervision.hpp"
#include "io/routing/problem.hpp"
#include "io/table/reading.hpp"

namespace minlat {

// These flags pose a routing problem.
struct RoutingOptions {
  std::string stops_file;                     // empty for every node
  std::string crews_file;                     // empty for crews that are alike
  std::string roads_file, closed_roads_file;  // empty for none
  std::optional<double> walk;                 // the most kilometres between a stop and its road
  std::optional<std::string> origin_id;
  std::optional<Rounding> rounding;
  std::optional<int> repairmen;  // by default 1, or what the file says
  std::optional<double> capacity;
  bool plane = false;  // x and y are no degrees
  bool closed = false;
  bool ignore_capacity = false;
  bool from_release = false;
  Speed speed;
  double latency_weight = 1;
  double length_weight = 0;

  bool operator==(const RoutingOptions&) const = default;
};

// A file and the flags that pose a problem on it.
struct ProblemOptions : ReadingOptions, RoutingOptions {
  std::string file;
  // A caller's matrix. The file then lists its places, whose ids are their numbers from 0.
  std::shared_ptr<MatrixMetric> given_matrix;
  Supervision supervision;
};

// Reads any kind of input. Throws UsageError, FileError or InputError.
Problem read_problem(const ProblemOptions& options);
// The same, where `source` is the file and has been read already.
Problem read_problem(Source& source, const ProblemOptions& options);

}  // namespace minlat
