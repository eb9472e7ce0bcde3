#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "engine/core/errors.hpp"
#include "io/text/remarks.hpp"

namespace minlat {

// A text file in memory: valid UTF-8 with "\n" line ends, however it was saved.
struct Source {
  std::string name;
  std::string text;
  Remarks remarks;
  std::map<std::size_t, std::string> doubts_by_column;  // that count only if the column is used
  std::vector<std::string> other_sheets;                // of its workbook, unless the user chose this one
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

  // See Remarks. Reading goes on after a doubt, so that one message can list them all.
  void note(const std::string& reading) { remarks.note(name, reading); }
  void warn(const std::string& sentence) { remarks.warn(name, sentence); }
  void doubt(const std::string& cause) { remarks.doubts.push_back(name + ": " + cause); }
  void doubt(std::size_t line, const std::string& cause) { remarks.doubt(name, original_line(line), cause); }
  // For a cell of a converted table, whose `row` is that of the original. A column keeps its first doubt.
  void doubt_if_used(std::size_t column, std::size_t row, const std::string& cause) {
    doubts_by_column.try_emplace(column, InputError(name, row, cause).what());
  }
  void raise_doubts_of(const auto& is_used) {
    for (const auto& [column, doubt] : doubts_by_column) {
      if (is_used(column)) remarks.doubts.push_back(doubt);
    }
  }
};

// The name "-" stands for standard input.
inline std::string name_of_file(const std::string& path) { return path == "-" ? "standard input" : path; }
// What a problem is called if its file does not say.
std::string name_from_path(const std::string& path);
std::string read_bytes(const std::string& path);

}  // namespace minlat
