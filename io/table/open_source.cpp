#include "io/table/open_source.hpp"

#include <fmt/format.h>

#include "io/table/workbook.hpp"
#include "io/text/foreign_formats.hpp"
#include "io/text/kmz.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

std::string member_to_read(const Archive& archive) {
  const auto refuse = [&](const std::string& what) { throw InputError(archive.name(), "this is " + what); };
  if (archive.has("content.xml")) refuse("an OpenDocument file; save it as .xlsx or CSV");
  if (archive.has("xl/workbook.bin")) refuse("a binary workbook; save it as .xlsx or CSV");
  if (archive.has("word/document.xml")) refuse("a Word document; export its table as CSV");
  const std::vector<std::string>& files = archive.members();
  for (const std::string& path : files) {
    if (lower_case(path).ends_with(".shp")) refuse("a shapefile; export it as GeoJSON or CSV");
  }
  if (files.empty()) refuse("an archive with nothing in it");
  if (files.size() > 1)
    refuse(fmt::format("an archive of several files, {}; unpack the one to read", listed(files)));
  return files.front();
}

}  // namespace

Source open_source(const std::string& name, std::string bytes, const ReadingOptions& options,
                   std::string_view usual_sheet) {
  const bool wants_sheet = usual_sheet.empty() && !options.sheet.empty();
  if (Archive::is_one(bytes)) {
    const Archive archive(name, bytes);
    if (is_workbook(archive)) return read_workbook(archive, options, usual_sheet);
    if (std::optional<Source> document = read_kmz(archive, options.encoding); document && !wants_sheet)
      return std::move(*document);
    bytes = archive.unpack(member_to_read(archive));
    if (Archive::is_one(bytes))
      throw InputError(name, "this is an archive within an archive; unpack the outer one");
    refuse_foreign_format(name, bytes);
  }
  if (is_pbf_map(bytes) || is_xml_map(bytes))
    throw InputError(name, "this is a map from OpenStreetMap, and lists no stops; it goes in --roads");
  if (wants_sheet) throw UsageError(fmt::format("--sheet: {} is not a workbook", name));
  return {name, std::move(bytes), options.encoding};
}

}  // namespace minlat
