#include "engine/model/instance.hpp"

#include <utility>

namespace minlat {
namespace {

bool every_stop_has(const std::vector<double>& values, double value) {
  return std::all_of(values.begin() + 1, values.end(), [=](double other) { return other == value; });
}

}  // namespace

Instance::Instance(Metric distances) : metric(std::move(distances)) {
  const Node size = std::visit([](const auto& any) { return any.size(); }, metric);
  weight.assign(size, 1);
  weight[origin] = 0;
  service.assign(size, 0);
  release.assign(size, 0);
}

bool Instance::has_unit_weights() const { return every_stop_has(weight, 1); }
bool Instance::has_service_times() const { return !every_stop_has(service, 0); }
bool Instance::has_release_dates() const { return !every_stop_has(release, 0); }

bool Instance::is_symmetric() const {
  const auto* matrix = std::get_if<MatrixMetric>(&metric);
  if (matrix == nullptr) return true;
  for (Node a = 0; a < nodes(); ++a) {
    for (Node b = 0; b < a; ++b) {
      if ((*matrix)(a, b) != (*matrix)(b, a)) return false;
    }
  }
  return true;
}

}  // namespace minlat
