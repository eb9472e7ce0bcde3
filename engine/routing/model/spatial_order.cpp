#include "engine/routing/model/spatial_order.hpp"

#include <array>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <cstdint>

namespace minlat {
namespace {

constexpr unsigned curve_bits = 16;

std::uint32_t hilbert_index(std::uint32_t x, std::uint32_t y) {
  std::uint32_t index = 0;
  for (unsigned bit = curve_bits; bit-- > 0;) {
    const std::uint32_t right = (x >> bit) & 1U;
    const std::uint32_t upper = (y >> bit) & 1U;
    index = (index << 2U) | ((3 * right) ^ upper);
    // The lower quadrants are transposed, and the lower right one is also turned over. With masks,
    // because these branches cannot be predicted.
    const std::uint32_t lower = upper - 1;
    const std::uint32_t change = ((x ^ y) ^ (0 - right)) & lower;
    x ^= change;
    y ^= change;
  }
  return index;
}

struct Axis {
  const std::vector<double>* values = nullptr;
  double least = 0;
  double extent = -1;
};

Axis axis_of(const std::vector<double>& values) {
  if (values.empty()) return {};
  const auto [least, most] = std::ranges::minmax(values);
  return {&values, least, most - least};
}

std::vector<std::uint32_t> keys_of(const PointMetric& points) {
  std::array axes{axis_of(points.x), axis_of(points.y), axis_of(points.z)};
  std::ranges::stable_sort(axes, std::greater(), &Axis::extent);
  const double side = axes[0].extent > 0 ? axes[0].extent : 1;
  const auto cell = [&](const Axis& axis, Node node) {
    return static_cast<std::uint32_t>(((*axis.values)[node] - axis.least) / side * ((1U << curve_bits) - 1));
  };
  std::vector<std::uint32_t> keys(points.size());
  for (Node node = 0; node < points.size(); ++node) {
    keys[node] = hilbert_index(cell(axes[0], node), cell(axes[1], node));
  }
  return keys;
}

std::vector<std::uint32_t> keys_of(const TreeMetric& tree) {
  std::vector<std::uint32_t> keys(tree.size());
  for (Node node = 0; node < tree.size(); ++node) keys[node] = tree.vertex_of(node);
  return keys;
}

std::vector<std::uint32_t> keys_of(const MatrixMetric& matrix) {
  return std::vector<std::uint32_t>(matrix.size());
}

}  // namespace

std::vector<Node> spatial_order(const Metric& metric) {
  const auto keys = std::visit([](const auto& any) { return keys_of(any); }, metric);
  std::vector<std::uint64_t> keyed(keys.size());
  for (std::size_t node = 0; node < keys.size(); ++node)
    keyed[node] = std::uint64_t{keys[node]} << 32U | node;
  boost::sort::spreadsort::integer_sort(keyed.begin(), keyed.end());
  std::vector<Node> order(keys.size());
  std::ranges::transform(keyed, order.begin(), [](std::uint64_t entry) { return static_cast<Node>(entry); });
  return order;
}

}  // namespace minlat
