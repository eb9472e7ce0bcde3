#include "io/table/workbook.hpp"

#include <fmt/format.h>

#include "io/table/headers.hpp"
#include "io/table/worksheets.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using Sheet = Worksheets::Sheet;

// The sheets that a flag reads if it is given the workbook, each with that flag.
constexpr auto side_sheets = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"crews", "--crews"}, {"stops", "--stops"}, {"roads", "--roads"}, {"closed", "--closed-roads"}});

bool is_called(const std::string& sheet, std::string_view usual_sheet) {
  const std::string name = lower_case(trim(sheet));
  return name == usual_sheet || name + "s" == usual_sheet;
}

bool is_side_sheet(const Sheet& sheet) {
  return std::ranges::any_of(side_sheets,
                             [&](const auto& side) { return is_called(sheet.name, side.first); });
}

bool has_square_of_numbers(const Source& source) {
  std::size_t rows = 0;
  std::size_t widest = 0;
  for (CsvRows row(source, ','); row.next();) {
    std::size_t numbers = 0;
    for (Column column = 0; column < row.size(); ++column) numbers += row.is_stored_number(column) ? 1 : 0;
    rows += numbers > 0 ? 1 : 0;
    widest = std::max(widest, numbers);
  }
  return widest > 2 && rows + 1 >= widest && rows <= widest + 1;
}

// Whether it has places, links, jobs or a matrix, unlike a sheet of notes or of totals.
bool could_be_input(const Source& source, const Reading& reading) {
  const auto is_header = [&](const Table& row) {
    return is_sites_header(row, reading) || (row.columns() > 1 && is_jobs_header(row, reading));
  };
  return reading.find_table(source, is_header) || has_square_of_numbers(source);
}

const Sheet& sheet_of_flag(const std::vector<Sheet>& sheets, const std::string& flag,
                           const std::string& file) {
  std::vector<std::string> names;
  for (const Sheet& sheet : sheets) {
    if (lower_case(sheet.name) == lower_case(flag)) return sheet;
    if (!sheet.is_hidden) names.push_back(sheet.name);
  }
  if (const double number = is_digits(flag) ? parse_number(flag).value_or(0) : 0;
      number >= 1 && number <= std::ssize(sheets))
    return sheets[static_cast<std::size_t>(number) - 1];
  throw UsageError(
      fmt::format("--sheet: {} has no sheet {}, only {}", file, in_quotes(flag), listed(names, 10)));
}

// The visible sheet with the highest `rank`. Several with that rank are a doubt, which `advice` settles.
Source likeliest_sheet(const Worksheets& book, const std::string& file, const auto& rank,
                       const std::string& advice) {
  if (book.all().size() > limits::documents)
    throw InputError(file, fmt::format("it has more than {} sheets; {}", limits::documents, advice));
  std::optional<Source> best;
  int best_rank = -1;
  std::vector<std::string> others, rivals;
  for (const Sheet& sheet : book.all()) {
    std::optional<Source> source = sheet.is_hidden ? std::nullopt : book.read(sheet);
    if (!source) continue;
    others.push_back(sheet.name);
    const int own_rank = rank(sheet, *source);
    if (own_rank == best_rank) rivals.push_back(sheet.name);
    if (own_rank <= best_rank) continue;
    best = std::move(source);
    best_rank = own_rank;
    rivals = {sheet.name};
  }
  if (!best) throw InputError(file, "the workbook has no visible sheet with anything in it");
  std::erase(others, rivals.front());
  // Reading on would end in a complaint about what may be the wrong sheet.
  if (rivals.size() > 1)
    best->fail(fmt::format("each of the sheets {} could be meant; {}", listed(rivals, 10), advice));
  if (!others.empty()) best->note(fmt::format("the sheet {}", in_quotes(rivals.front())));
  best->other_sheets = std::move(others);
  return std::move(*best);
}

}  // namespace

bool is_workbook(const Archive& archive) { return archive.has(workbook_path); }

Source read_workbook(const Archive& archive, const ReadingOptions& options, std::string_view usual_sheet) {
  const Worksheets book(archive);
  const auto read = [&](const Sheet& sheet) {
    if (std::optional<Source> source = book.read(sheet)) return std::move(*source);
    throw InputError(archive.name(), fmt::format("the sheet {} is empty", in_quotes(sheet.name)));
  };
  if (!usual_sheet.empty()) {
    for (const Sheet& sheet : book.all()) {
      if (is_called(sheet.name, usual_sheet)) return read(sheet);
    }
    return likeliest_sheet(
        book, archive.name(), [](const Sheet&, const Source&) { return 0; },
        fmt::format("call the right one {}", in_quotes(usual_sheet)));
  }
  if (!options.sheet.empty()) return read(sheet_of_flag(book.all(), options.sheet, archive.name()));
  const Reading reading(options);
  const auto rank = [&](const Sheet& sheet, const Source& table) {
    return (book.all().size() > 1 && could_be_input(table, reading) ? 2 : 0) + (is_side_sheet(sheet) ? 0 : 1);
  };
  return likeliest_sheet(book, archive.name(), rank, "choose one with --sheet");
}

void doubt_side_sheets(Source& source, const std::set<std::string_view>& given) {
  for (const auto& [name, flag] : side_sheets) {
    const auto is_it = [usual = name](const std::string& sheet) { return is_called(sheet, usual); };
    if (given.contains(name) || std::ranges::none_of(source.other_sheets, is_it)) continue;
    source.doubt(
        fmt::format("it has a sheet of {} that no flag reads; give {} the workbook too, or name the only "
                    "sheet to read with --sheet",
                    in_quotes(name), flag));
  }
}

}  // namespace minlat
