#pragma once

#include <optional>

#include "io/table/cell_format.hpp"
#include "io/text/archive.hpp"
#include "io/text/xml.hpp"

namespace minlat {

inline constexpr std::string_view workbook_path = "xl/workbook.xml";

// These are the sheets of an .xlsx workbook, with the texts and the styles that they share.
class Worksheets {
 public:
  struct Sheet {
    std::string name, path;
    bool is_hidden = false;
  };

  // `archive` must outlive this.
  explicit Worksheets(const Archive& archive);

  const std::vector<Sheet>& all() const { return sheets_; }
  // The sheet as a converted table, or nothing if it is empty.
  std::optional<Source> read(const Sheet& sheet) const;

 private:
  struct Cell {
    std::string text;
    bool is_number = false;
  };

  void read_strings(const std::string& path);
  void read_styles(const std::string& path);
  Cell read_cell(pugi::xml_node cell, std::size_t row) const;

  const Archive& archive_;
  bool counts_from_1904_ = false;
  bool awaits_calculation_ = false;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<CellFormat> formats_;  // by style
};

}  // namespace minlat
