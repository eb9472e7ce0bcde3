#include "io/table/workbook.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/table/table_text.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"
#include "io/text/xml.hpp"
#include "io/units/moment.hpp"
#include "io/units/units.hpp"

namespace minlat {
namespace {

constexpr std::string_view workbook_path = "xl/workbook.xml";

// A part is one XML file of a workbook.
struct Part {
  Source source;
  Xml xml;

  Part(const Archive& archive, std::string_view path)
      : source(fmt::format("{} ({})", archive.name(), printable(path)), archive.unpack(path)), xml(source) {}
};

struct Sheet {
  std::string name, path;
  bool is_hidden = false;
};

enum class Display : std::uint8_t { number, time, date };

Display display_of(std::string_view format) {
  std::string letters;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const std::size_t close = format.find(format[at] == '[' ? ']' : '"', at + 1);
    const bool is_elapsed = format.substr(at).starts_with("[h") || format.substr(at).starts_with("[m") ||
                            format.substr(at).starts_with("[s");
    if (is_elapsed) return Display::time;
    if (format[at] == '[' || format[at] == '"') {
      at = std::min(close, format.size());
    } else if (format[at] == '\\' || format[at] == '_' || format[at] == '*') {
      ++at;
    } else {
      letters += format[at];
    }
  }
  if (letters.find_first_of("dy") != std::string::npos) return Display::date;
  return letters.find_first_of("hs") != std::string::npos ? Display::time : Display::number;
}

// The formats that ECMA-376 builds in.
Display display_of(int format) {
  if ((format >= 18 && format <= 21) || (format >= 45 && format <= 47)) return Display::time;
  return (format >= 14 && format <= 17) || format == 22 ? Display::date : Display::number;
}

// Phonetic runs are reading aids, and no part of the text.
std::string text_of(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item.children()) {
    if (local_name(child.name()) == "t") text += child.text().get();
    if (local_name(child.name()) == "r") text += child_named(child, "t").text().get();
  }
  return text;
}

class Workbook {
 public:
  explicit Workbook(const Archive& archive) : archive_(archive) {
    const Part book(archive, workbook_path);
    const Part relations(archive, "xl/_rels/workbook.xml.rels");
    counts_from_1904_ = child_named(book.xml.root(), "workbookPr").attribute("date1904").as_bool();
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

  const std::vector<Sheet>& sheets() const { return sheets_; }

  Source read(const Sheet& sheet) const {
    const Part part(archive_, sheet.path);
    Source source(archive_.name(), "?");
    TableText table(source.name, part.source.text.size() / 10);
    std::size_t number = 0;
    std::size_t hidden = 0;
    for (const pugi::xml_node row : child_named(part.xml.root(), "sheetData").children()) {
      number = row.attribute("r").as_uint(number + 1);
      std::size_t column = 0;
      for (const pugi::xml_node cell : row.children()) {
        column = column_of(cell.attribute("r").value()).value_or(column);
        if (const std::string text = text_in(cell, number); !text.empty()) table.set(column, text);
        ++column;
      }
      const std::size_t before = table.rows();
      table.end_row(number);
      hidden += row.attribute("hidden").as_bool() ? table.rows() - before : 0;
    }
    if (table.rows() == 0) source.fail(fmt::format("the sheet {} is empty", in_quotes(sheet.name)));
    if (hidden > 0)
      source.warn(fmt::format("hidden or filtered rows are read like the others; the sheet has {}", hidden));
    std::move(table).write_to(source);
    return source;
  }

 private:
  static std::optional<std::size_t> column_of(std::string_view reference) {
    std::size_t number = 0;
    for (; !reference.empty() && is_letter(reference.front()) && number <= limits::columns;
         reference.remove_prefix(1))
      number = 26 * number + (static_cast<unsigned char>(reference.front()) & 31U);
    return number == 0 ? std::nullopt : std::optional(number - 1);
  }

  void read_strings(const std::string& path) {
    const Part part(archive_, path);
    for (const pugi::xml_node item : elements_named(part.xml.root(), "si")) strings_.push_back(text_of(item));
  }

  void read_styles(const std::string& path) {
    const Part part(archive_, path);
    std::map<int, Display> own;
    for (const pugi::xml_node format : child_named(part.xml.root(), "numFmts").children())
      own[format.attribute("numFmtId").as_int()] =
          display_of(lower_case(format.attribute("formatCode").value()));
    for (const pugi::xml_node style : child_named(part.xml.root(), "cellXfs").children()) {
      const int format = style.attribute("numFmtId").as_int();
      displays_.push_back(own.contains(format) ? own[format] : display_of(format));
    }
  }

  std::string text_in(pugi::xml_node cell, std::size_t row) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    if (type == "inlineStr") return text_of(child_named(cell, "is"));
    const pugi::xml_text value = child_named(cell, "v").text();
    // Such a cell must not pass for an empty one, which would take the default.
    if (*value.get() == '\0')
      return type != "str" && !child_named(cell, "f").empty() ? "a formula without a saved result" : "";
    if (type == "s") {
      if (value.as_ullong() < strings_.size()) return strings_[value.as_ullong()];
      throw InputError(archive_.name(), row,
                       "the workbook is damaged: a cell refers to a text that it lacks");
    }
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    const std::optional<double> number = type == "n" ? parse_number(value.get()) : std::nullopt;
    if (!number) return value.get();
    const std::size_t style = cell.attribute("s").as_uint();
    return shown(*number, style < displays_.size() ? displays_[style] : Display::number);
  }

  // A moment is a count of days. One that is shown as a time alone may still have a date.
  std::string shown(double number, Display display) const {
    constexpr double days_until_1904 = 1462;
    constexpr double most_days_of_a_duration = 366;
    if (display == Display::number || number < 0) return fmt::format("{}", number);
    if (number < (display == Display::time ? most_days_of_a_duration : 1))
      return to_text({number * day_unit.size});
    return to_text(spreadsheet_date(number + (counts_from_1904_ ? days_until_1904 : 0)));
  }

  const Archive& archive_;
  bool counts_from_1904_ = false;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<Display> displays_;  // by style
};

}  // namespace

bool is_workbook(const Archive& archive) { return archive.has(workbook_path); }

Source read_workbook(const Archive& archive, const std::string& sheet, std::string_view usual_sheet) {
  const Workbook workbook(archive);
  const std::vector<Sheet>& sheets = workbook.sheets();
  const std::string wanted = lower_case(sheet.empty() ? usual_sheet : sheet);
  const auto named =
      std::ranges::find(sheets, wanted, [](const Sheet& each) { return lower_case(each.name); });
  if (named != sheets.end()) return workbook.read(*named);
  std::vector<std::string> names;
  for (const Sheet& each : sheets) {
    if (!each.is_hidden) names.push_back(each.name);
  }
  if (const double number = is_digits(sheet) ? parse_number(sheet).value_or(0) : 0;
      number >= 1 && number <= std::ssize(sheets))
    return workbook.read(sheets[static_cast<std::size_t>(number) - 1]);
  if (!sheet.empty())
    throw UsageError(fmt::format("--sheet: {} has no sheet {}, only {}", archive.name(), in_quotes(sheet),
                                 listed(names, 10)));
  if (names.empty()) throw InputError(archive.name(), "the workbook has no visible sheet");
  Source source = workbook.read(*std::ranges::find(sheets, false, &Sheet::is_hidden));
  if (names.size() > 1)
    source.warn(fmt::format("of the sheets {}, only the first is read; --sheet chooses", listed(names)));
  return source;
}

}  // namespace minlat
