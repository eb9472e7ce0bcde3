#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace minlat {

// A cell format is what the number format of a workbook says that a number means.
struct CellFormat {
  enum class Display : std::uint8_t { number, time, day, day_and_time };

  Display display = Display::number;
  std::string_view time_unit{};  // that is shown behind a number

  // One of those that ECMA-376 builds in, or else a plain number.
  static CellFormat built_in(int id);
  static CellFormat of_code(std::string_view code);

  std::string text_of(double number, bool counts_from_1904) const;
};

}  // namespace minlat
