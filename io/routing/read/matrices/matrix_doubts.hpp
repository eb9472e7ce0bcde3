#pragma once

#include "io/routing/read/sites.hpp"

// What a matrix may not mean as it is written, whatever its format.
namespace minlat {

// Readers mark with these the cells whose meaning depends on the others.
inline constexpr double not_available = -2;  // a dash or NA
inline constexpr double null_entry = -3;

// Mirrors a triangle that is padded with zeros or `not_available`, and turns the other marks into `no_way`.
void settle_padding(MatrixMetric& matrix, Source& source);

// What an input says of the places along the edges of its matrix.
enum class EdgePlaces : std::uint8_t { same, unnamed, requested };
// Sets the diagonal to zero, and says whether it fitted a matrix with the same places along both edges. A
// routing service adds nothing to it, so one that does not repeat the `requested` places must have zeros.
bool clear_diagonal(MatrixMetric& matrix, EdgePlaces places, Source& source);

// A zero between different places would be free travel, but is mostly written where there is no way.
void doubt_zeros(const MatrixMetric& matrix, const IdIndex& ids, Source& source);

}  // namespace minlat
