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
  return open_source(name_of_file(path), read_bytes(path), options, usual_sheet);
}

}  // namespace minlat
