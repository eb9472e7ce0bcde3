#include "io/text/foreign_formats.hpp"

#include <array>

#include "engine/core/errors.hpp"

namespace minlat {

void refuse_foreign_format(const std::string& name, std::string_view head) {
  using namespace std::string_view_literals;
  constexpr auto kinds = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook; save it as .xlsx or CSV"},
      {"minlat checkpoint\n", "a checkpoint, which `minlat resume` and `minlat inspect` read"},
      {"\x89HDF", "an HDF5 file; export its table as CSV"},
      {"%PDF-", "a PDF document; export its table as CSV"},
      {"{\\rtf", "a rich-text document; save it as plain text"},
      {"\0\0\x27\x0a"sv, "a shapefile; export it as GeoJSON or CSV"},
      {"SQLite format 3", "a GeoPackage or SQLite database; export it as GeoJSON or CSV"},
      {"PAR1\x15", "a Parquet file; export it as CSV"},
      {"ARROW1", "an Arrow or Feather file; export it as CSV"},
      {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"},
      {"\x80\x04\x95", "a Python pickle; export it as CSV"},
      {"\x80\x05\x95", "a Python pickle; export it as CSV"},
      {"MATLAB ", "a MATLAB file; write it with writematrix"},
      {"7z\xbc\xaf", "a 7-Zip archive; unpack it"},
      {"Rar!\x1a", "a RAR archive; unpack it"},
      {"\x89PNG", "a picture"},
      {"\xff\xd8\xff", "a picture"},
      {"\x7f"
       "ELF",
       "a program"},
      {"version https://git-lfs", "a Git LFS pointer; fetch the file with `git lfs pull`"},
      {"\0\0\0\0"sv, "not a text file"},
  });
  for (const auto& [signature, advice] : kinds) {
    if (head.starts_with(signature)) throw InputError(name, "this is " + std::string(advice));
  }
}

bool is_pbf_map(std::string_view head) {
  return head.starts_with('\0') && head.substr(0, 32).find("OSMHeader") != std::string_view::npos;
}

bool is_xml_map(std::string_view head) {
  head = head.substr(0, 4096);
  // The root is the first tag that is no declaration or comment.
  std::size_t tag = head.find_first_not_of("\xef\xbb\xbf \t\r\n");
  if (tag == std::string_view::npos || head[tag] != '<') return false;
  while (tag != std::string_view::npos &&
         (head.substr(tag).starts_with("<?") || head.substr(tag).starts_with("<!")))
    tag = head.find('<', head.substr(tag).starts_with("<!--") ? head.find("-->", tag) : tag + 1);
  return tag != std::string_view::npos && head.substr(tag).starts_with("<osm");
}

}  // namespace minlat
