#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/core/errors.hpp"

namespace minlat {

// A text file in memory: valid UTF-8 with "\n" line ends, however it was saved.
struct Source {
  std::string name;
  std::string text;
  std::vector<std::string> warnings;
  // A table that was made from another format knows, for each of its lines, the line or row that it came
  // from.
  std::vector<std::uint32_t> original_lines;

  // Decodes `bytes`. An empty `encoding` has it detected.
  Source(std::string file_name, std::string bytes, const std::string& encoding = "");

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name, cause); }
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError(name, original_line(line), cause);
  }
  bool is_converted() const { return !original_lines.empty(); }
  std::size_t original_line(std::size_t line) const {
    return is_converted() ? original_lines[std::clamp<std::size_t>(line, 1, original_lines.size()) - 1]
                          : line;
  }
  void warn(const std::string& sentence) { warnings.push_back(name + ": " + sentence); }
};

// The name "-" stands for standard input.
inline std::string name_of_file(const std::string& path) { return path == "-" ? "standard input" : path; }
std::string read_bytes(const std::string& path);

}  // namespace minlat
