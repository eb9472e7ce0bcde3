#include "engine/routing/metrics/matrix_metric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/core/errors.hpp"
#include "engine/core/validation.hpp"

namespace minlat {

bool MatrixMetric::is_symmetric() const {
  for (Node a = 0; a < nodes; ++a) {
    for (Node b = 0; b < a; ++b) {
      if ((*this)(a, b) != (*this)(b, a)) return false;
    }
  }
  return true;
}

bool MatrixMetric::has_whole_distances() const {
  return std::ranges::all_of(entries, [](double entry) { return entry == std::floor(entry); });
}

void MatrixMetric::validate() const {
  if (nodes < 0) throw InputError(fmt::format("a matrix cannot have {} rows", nodes));
  require_size("the matrix", entries.size(), static_cast<std::size_t>(nodes) * nodes);
  for (Node from = 0; from < nodes; ++from) {
    require_not_negative(fmt::format("matrix[{}]", from),
                         std::span(entries).subspan(static_cast<std::size_t>(from) * nodes, nodes));
    if ((*this)(from, from) == 0) continue;
    throw InputError(
        fmt::format("matrix[{0}][{0}] is on the diagonal and must be 0, not {1}", from, (*this)(from, from)));
  }
}

}  // namespace minlat
