#pragma once

#include "io/table/reading.hpp"
#include "io/text/archive.hpp"
#include "io/text/source.hpp"

namespace minlat {

bool is_workbook(const Archive& archive);

// One sheet of an .xlsx workbook as CSV, with dates and times as text. Its lines are the sheet's rows. A file
// beside the main one gives the sheet called `usual_sheet`, and the main one that of --sheet. Failing those,
// it is the only sheet that could be meant.
Source read_workbook(const Archive& archive, const ReadingOptions& options, std::string_view usual_sheet);

// Doubts each other sheet of the main workbook that is called like a flag's table, such as "crews", unless
// that table is `given`.
void doubt_side_sheets(Source& source, const std::set<std::string_view>& given);

}  // namespace minlat
