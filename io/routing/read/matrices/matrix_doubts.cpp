#include "io/routing/read/matrices/matrix_doubts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// A matrix with one triangle full of `padding` and the other mostly without is symmetric. Says whether it
// was.
bool mirror_padded_triangle(MatrixMetric& matrix, double padding) {
  const std::size_t size = matrix.nodes;
  if (size < 3) return false;
  // The corner says which triangle it would be.
  const bool is_upper_padded = matrix.entries[size - 1] == padding;
  const auto entry = [&](std::size_t low, std::size_t high, bool upper) -> double& {
    return matrix.entries[upper ? low * size + high : high * size + low];
  };
  std::size_t filled = 0;
  for (std::size_t low = 0; low < size; ++low) {
    for (std::size_t high = low + 1; high < size; ++high) {
      if (entry(low, high, is_upper_padded) != padding) return false;
      filled += entry(low, high, !is_upper_padded) != padding ? 1 : 0;
    }
  }
  if (4 * filled <= size * (size - 1)) return false;
  for (std::size_t low = 0; low < size; ++low) {
    for (std::size_t high = low + 1; high < size; ++high)
      entry(low, high, is_upper_padded) = entry(low, high, !is_upper_padded);
  }
  return true;
}

// Two stops at one place are about as far as each other from anywhere. Rounding may put them a `step` apart.
bool is_same_place(const MatrixMetric& matrix, Node one, Node another, double step) {
  const auto is_close = [=](double a, double b) {
    return a == b || std::abs(a - b) <= step + 0.05 * std::min(a, b);
  };
  for (Node node = 0; node < matrix.nodes; node += 1 + matrix.nodes / 16) {
    if (!is_close(matrix(one, node), matrix(another, node))) return false;
  }
  return is_close(matrix(another, one), 0);
}

// The least difference between entries that says anything.
double step_of(const MatrixMetric& matrix) {
  constexpr double steps = 100;
  const auto is_whole = [](double entry) { return entry == std::floor(entry); };
  return std::ranges::all_of(matrix.entries, is_whole) ? 1 : std::min(1.0, longest_entry(matrix) / steps);
}

// Whether each place's own entry is the least of its row, or each that of its column. So it is when service
// times have been added to the ways.
bool has_least_diagonal(const MatrixMetric& matrix) {
  bool in_rows = true;
  bool in_columns = true;
  for (Node from = 0; from < matrix.nodes; ++from) {
    for (Node to = 0; to < matrix.nodes; ++to) {
      if (matrix(from, to) < 0) continue;
      in_rows &= matrix(from, to) >= matrix(from, from);
      in_columns &= matrix(from, to) >= matrix(to, to);
    }
  }
  return in_rows || in_columns;
}

}  // namespace

void settle_padding(MatrixMetric& matrix, Source& source) {
  const std::int64_t pairs = std::int64_t{matrix.nodes} * (matrix.nodes - 1) / 2;
  if (std::ranges::count(matrix.entries, null_entry) == pairs && mirror_padded_triangle(matrix, null_entry))
    source.doubt(
        "one triangle of the matrix is null, which may mean the same way back or none; write 0 there for the "
        "first, or 1e99 for the second");
  if (mirror_padded_triangle(matrix, not_available) || mirror_padded_triangle(matrix, 0))
    source.note("one triangle of the matrix stands for both directions");
  std::ranges::replace_if(
      matrix.entries, [](double entry) { return entry == not_available || entry == null_entry; }, no_way);
}

bool clear_diagonal(MatrixMetric& matrix, EdgePlaces places, Source& source) {
  std::vector<double> diagonal;
  diagonal.reserve(matrix.nodes);
  for (Node node = 0; node < matrix.nodes; ++node)
    diagonal.push_back(matrix(node, node) == no_way ? 0 : std::max(0.0, matrix(node, node)));
  const auto [least, most] = std::ranges::minmax(diagonal);
  const bool is_sound = places == EdgePlaces::requested
                            ? most == 0
                            : least == most || ((places == EdgePlaces::same || diagonal.front() == 0) &&
                                                has_least_diagonal(matrix));
  for (std::size_t node = 0; node < diagonal.size(); ++node) matrix.entries[node * (diagonal.size() + 1)] = 0;
  if (is_sound && most > 0) source.note("the diagonal is ignored, since no leg ends where it starts");
  return is_sound;
}

void doubt_zeros(const MatrixMetric& matrix, const IdIndex& ids, Source& source) {
  if (matrix.nodes < 3) return;
  if (std::ranges::all_of(matrix.entries, [](double entry) { return entry == 0; }))
    return source.doubt("all entries of the matrix are zero; fill in the travel times");
  // Free ways back to the first place are the usual way to write open routes.
  bool returns_are_free = true;
  for (Node from = 0; from < matrix.nodes; ++from) returns_are_free &= matrix(from, 0) == 0;
  if (std::ranges::count(matrix.entries, 0) == matrix.nodes) return;
  const double step = step_of(matrix);
  std::size_t zeros = 0, single_steps = 0;
  std::pair<Node, Node> first;
  for (Node from = 0; from < matrix.nodes; ++from) {
    for (Node to = returns_are_free ? 1 : 0; to < matrix.nodes; ++to) {
      if (matrix(from, to) > step || from == to || is_same_place(matrix, from, to, step)) continue;
      if (matrix(from, to) > 0) {
        ++single_steps;
      } else if (zeros++ == 0) {
        first = {from, to};
      }
    }
  }
  // Where the shortest ways are about as common, zero is only the least of many small entries.
  if (zeros <= 2 * single_steps) return;
  source.doubt(
      fmt::format("the way from {} to {} is zero, although they are different places; write null where "
                  "there is no way, and 1e-9 where it is free",
                  in_quotes(ids[first.first]), in_quotes(ids[first.second])));
}

}  // namespace minlat
