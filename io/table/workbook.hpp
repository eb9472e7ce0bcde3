#pragma once

#include "io/text/archive.hpp"
#include "io/text/source.hpp"

namespace minlat {

bool is_workbook(const Archive& archive);

// One sheet of an .xlsx workbook as CSV, with dates and times as text. Its lines are the sheet's rows. The
// sheet is the one that `sheet` names or numbers, else the one called `usual_sheet`, else the first.
Source read_workbook(const Archive& archive, const std::string& sheet, std::string_view usual_sheet);

}  // namespace minlat
