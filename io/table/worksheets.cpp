#include "io/table/worksheets.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <charconv>
#include <set>

#include "io/table/table_text.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Such a cell must not pass for an empty one, which would take the default.
constexpr std::string_view no_result = "a formula without a saved result";

// A part is one XML file of a workbook.
struct Part {
  Source source;
  Xml xml;

  Part(const Archive& archive, std::string_view path)
      : source(archive.name_of(path), archive.unpack(path)), xml(source) {}
};

// A workbook writes a character that XML cannot hold as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string result;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const bool is_escape = text.size() >= escape_size && text.starts_with("_x") && text[6] == '_' &&
                           std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] && code > 0 &&
                           utf8proc_codepoint_valid(code);
    if (std::array<utf8proc_uint8_t, 4> bytes{}; is_escape) {
      result.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
    } else {
      result += text.front();
    }
    text.remove_prefix(is_escape ? escape_size : 1);
  }
  return result;
}

// Phonetic runs are reading aids, and no part of the text.
std::string text_of_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item.children()) {
    if (local_name(child.name()) == "t") text += child.text().get();
    if (local_name(child.name()) == "r") text += child_named(child, "t").text().get();
  }
  return unescaped(text);
}

// As in "D3", where the column counts from 0 and the row from 1.
struct CellReference {
  std::optional<std::size_t> column;
  std::size_t row = 0;

  explicit CellReference(std::string_view text) {
    std::size_t number = 0;
    for (; !text.empty() && is_letter(text.front()) && number <= limits::columns; text.remove_prefix(1))
      number = 26 * number + (static_cast<unsigned char>(text.front()) & 31U);
    if (number > 0) column = number - 1;
    std::from_chars(std::to_address(text.begin()), std::to_address(text.end()), row);
  }
};

// This collects what a sheet may not mean as it is stored. What stands above the table does not count.
class SheetDoubts {
 public:
  explicit SheetDoubts(bool awaits_calculation) : awaits_calculation_(awaits_calculation) {}

  void add_cell(pugi::xml_node cell, std::string_view text, std::size_t row, std::size_t column) {
    columns_ = std::max(columns_, column + 1);
    if (std::string_view(cell.attribute("t").value()) == "e" || text == no_result) {
      faults_.push_back({row, column, printable(text)});
    } else if (awaits_calculation_ && !child_named(cell, "f").empty()) {
      // Programs that write formulas, but cannot calculate them, save a zero.
      if (std::string_view(child_named(cell, "v").text().get()) == "0") {
        faults_.push_back({row, column, std::string(no_result), true});
      } else {
        calculated_columns_.insert(column);
      }
    }
  }

  void add_row(std::size_t number, std::size_t cells, bool is_hidden) {
    rows_.push_back({number, cells, is_hidden});
  }

  void raise(pugi::xml_node merges, Source& source) const {
    const std::size_t widest = std::ranges::max(rows_, {}, &Row::cells).cells;
    const std::size_t top =
        std::ranges::find_if(rows_, [=](const Row& row) { return 2 * row.cells > widest; })->number;
    for (const auto& [row, column, what, is_zero] : faults_) {
      if (row < top || (is_zero && calculated_columns_.contains(column))) continue;
      source.doubt_if_used(column, row,
                           fmt::format("column {} holds {}; {}", column + 1, what,
                                       what == no_result ? "open the workbook in a spreadsheet and save it"
                                                         : "correct that cell or empty it"));
    }
    for (const pugi::xml_node merge : merges.children())
      raise_merge(merge.attribute("ref").value(), top, source);
    const auto is_hidden = [=](const Row& row) { return row.is_hidden && row.number > top; };
    if (const auto first = std::ranges::find_if(rows_, is_hidden); first != rows_.end())
      source.doubt(
          fmt::format("rows are hidden or filtered out, {} from row {} on; delete them if they are not "
                      "meant, or show them",
                      std::ranges::count_if(rows_, is_hidden), first->number));
  }

 private:
  struct Row {
    std::size_t number, cells;
    bool is_hidden;
  };
  struct Fault {
    std::size_t row, column;
    std::string what;
    bool is_zero = false;
  };

  // The value of merged cells may hold for each of them, or for all together.
  void raise_merge(std::string_view range, std::size_t top, Source& source) const {
    const CellReference first(range), last(range.substr(range.find(':') + 1));
    if (first.row <= top) return;
    const auto below =
        std::ranges::partition_point(rows_, [&](const Row& row) { return row.number <= first.row; });
    const bool spans_rows = below != rows_.end() && below->number <= last.row;
    const std::size_t end = std::min(last.column.value_or(0) + 1, columns_);
    for (std::size_t column = first.column.value_or(0) + (spans_rows ? 0 : 1); column < end; ++column) {
      if (source.doubts_by_column.contains(column)) continue;
      source.doubt_if_used(column, first.row,
                           fmt::format("the cells {} are merged; unmerge them, and give each its own value",
                                       printable(range)));
    }
  }

  bool awaits_calculation_;
  std::vector<Row> rows_;  // that are not empty
  std::size_t columns_ = 0;
  std::vector<Fault> faults_;
  std::set<std::size_t> calculated_columns_;
};

}  // namespace

Worksheets::Worksheets(const Archive& archive) : archive_(archive) {
  const Part book(archive, workbook_path);
  const Part relations(archive, "xl/_rels/workbook.xml.rels");
  counts_from_1904_ = child_named(book.xml.root(), "workbookPr").attribute("date1904").as_bool();
  awaits_calculation_ = child_named(book.xml.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
  std::map<std::string, std::string> paths;
  std::string strings_path, styles_path;
  for (const pugi::xml_node relation : relations.xml.root().children()) {
    const std::string target = relation.attribute("Target").value();
    const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    const std::string_view type = relation.attribute("Type").value();
    if (type.ends_with("/worksheet")) paths[relation.attribute("Id").value()] = path;
    if (type.ends_with("/sharedStrings")) strings_path = path;
    if (type.ends_with("/styles")) styles_path = path;
  }
  if (archive.has(strings_path)) read_strings(strings_path);
  if (archive.has(styles_path)) read_styles(styles_path);
  for (const pugi::xml_node sheet : elements_named(book.xml.root(), "sheet")) {
    const auto id = sheet.find_attribute(
        [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
    const std::string_view state = sheet.attribute("state").as_string("visible");
    if (paths.contains(id.value()))
      sheets_.push_back({sheet.attribute("name").value(), paths[id.value()], state != "visible"});
  }
}

std::optional<Source> Worksheets::read(const Sheet& sheet) const {
  const Part part(archive_, sheet.path);
  Source source(archive_.name(), "?");
  TableText table(source.name, part.source.text.size() / 10);
  SheetDoubts doubts(awaits_calculation_);
  std::size_t number = 0;
  for (const pugi::xml_node row : child_named(part.xml.root(), "sheetData").children()) {
    number = row.attribute("r").as_uint(number + 1);
    std::size_t column = 0;
    std::size_t filled = 0;
    for (const pugi::xml_node cell : row.children()) {
      column = CellReference(cell.attribute("r").value()).column.value_or(column);
      if (const auto [text, is_number] = read_cell(cell, number); !text.empty()) {
        table.set(column, text, is_number ? TableText::Kind::number : TableText::Kind::text);
        doubts.add_cell(cell, text, number, column);
        ++filled;
      }
      ++column;
    }
    table.end_row(number);
    if (filled > 0) doubts.add_row(number, filled, row.attribute("hidden").as_bool());
  }
  if (table.rows() == 0) return std::nullopt;
  doubts.raise(child_named(part.xml.root(), "mergeCells"), source);
  std::move(table).write_to(source);
  return source;
}

void Worksheets::read_strings(const std::string& path) {
  const Part part(archive_, path);
  for (const pugi::xml_node item : elements_named(part.xml.root(), "si"))
    strings_.push_back(text_of_item(item));
}

void Worksheets::read_styles(const std::string& path) {
  const Part part(archive_, path);
  std::map<int, CellFormat> own;
  for (const pugi::xml_node format : child_named(part.xml.root(), "numFmts").children())
    own[format.attribute("numFmtId").as_int()] = CellFormat::of_code(format.attribute("formatCode").value());
  for (const pugi::xml_node style : child_named(part.xml.root(), "cellXfs").children()) {
    const int format = style.attribute("numFmtId").as_int();
    formats_.push_back(own.contains(format) ? own[format] : CellFormat::built_in(format));
  }
}

Worksheets::Cell Worksheets::read_cell(pugi::xml_node cell, std::size_t row) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  if (type == "inlineStr") return {text_of_item(child_named(cell, "is"))};
  const pugi::xml_text value = child_named(cell, "v").text();
  if (*value.get() == '\0')
    return {std::string(type != "str" && !child_named(cell, "f").empty() ? no_result : "")};
  if (type == "s") {
    if (value.as_ullong() < strings_.size()) return {strings_[value.as_ullong()]};
    throw InputError(archive_.name(), row, "the workbook is damaged: a cell refers to a text that it lacks");
  }
  if (type == "b") return {value.as_bool() ? "TRUE" : "FALSE"};
  const std::optional<double> number = type == "n" ? parse_number(value.get()) : std::nullopt;
  if (!number) return {unescaped(value.get())};
  const std::size_t style = cell.attribute("s").as_uint();
  return {(style < formats_.size() ? formats_[style] : CellFormat()).text_of(*number, counts_from_1904_),
          true};
}

}  // namespace minlat
