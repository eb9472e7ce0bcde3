#pragma once

#include <algorithm>
#include <cstddef>

// What the readers accept. docs/formats.md states each of these.
namespace minlat::limits {

inline constexpr std::size_t file_bytes = std::size_t{2} << 30U;
inline constexpr std::size_t nodes = 10'000'000;
inline constexpr std::size_t matrix_nodes = 20'000;  // 3.2 GB of distances
inline constexpr std::size_t columns = 32'768;
inline constexpr std::size_t title_rows = 100;
inline constexpr std::size_t id_bytes = 1'000;
inline constexpr std::size_t json_depth = 64;
inline constexpr std::size_t archive_members = 10'000;
inline constexpr std::size_t documents = 100;  // of a KMZ file, and sheets that are searched for the input
inline constexpr std::size_t crews = 100'000;
// What an archive of this size may unpack to, and a table may grow to when it is made from another format.
inline constexpr std::size_t unpacked_bytes(std::size_t packed) {
  return std::clamp(100 * packed, std::size_t{32} << 20U, file_bytes);
}
// Whole numbers up to here are exact, and no objective made of such numbers overflows.
inline constexpr double magnitude = 1e15;

}  // namespace minlat::limits
