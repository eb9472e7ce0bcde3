#pragma once

#include "io/table/reading.hpp"
#include "io/text/source.hpp"

namespace minlat {

// The text of a file's bytes. An archive is unpacked, and a workbook gives one of its sheets: the one that
// the options name, or for a file beside the main one the sheet called `usual_sheet`, if there is one.
Source open_source(const std::string& name, std::string bytes, const ReadingOptions& options = {},
                   std::string_view usual_sheet = "");

// The same for a path, where "-" stands for standard input.
inline Source read_source(const std::string& path, const ReadingOptions& options = {},
                          std::string_view usual_sheet = "") {
  if (options.is_given(path)) return options.given->at(path);
  return open_source(name_of_file(path), read_bytes(path), options, usual_sheet);
}

// The flags say how to read the input, and do not apply to a result.
inline Source read_result_source(const std::string& path, const ReadingOptions& options) {
  return options.is_given(path) ? options.given->at(path) : read_source(path);
}

}  // namespace minlat
