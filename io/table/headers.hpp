#pragma once

#include "io/table/reading.hpp"

// These tell by a table's header what its rows are.
namespace minlat {

bool is_points_header(const Table& table, const Reading& reading);
// Rows that link two places are the edges of a tree or a network, or the entries of a matrix.
bool is_links_header(const Table& table, const Reading& reading);

inline bool is_sites_header(const Table& table, const Reading& reading) {
  return is_links_header(table, reading) || is_points_header(table, reading);
}
inline bool is_jobs_header(const Table& table, const Reading& reading) {
  return reading.has(table, Role::duration);
}

}  // namespace minlat
