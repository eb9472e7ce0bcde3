#include "io/roads/roads_file.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>

#include "io/table/open_source.hpp"
#include "io/text/archive.hpp"
#include "io/text/foreign_formats.hpp"

namespace minlat {

RoadsFile open_roads(const std::string& path, const ReadingOptions& options) {
  if (options.is_given(path)) return read_source(path, options);
  // A large map is read block by block.
  if (std::error_code error; std::filesystem::is_regular_file(path, error)) {
    std::string head(32, '\0');
    std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
    if (is_pbf_map(head)) return osm::MapFile{path, path, "", true};
  }
  return roads_from(name_of_file(path), read_bytes(path), options);
}

RoadsFile roads_from(const std::string& name, std::string bytes, const ReadingOptions& options) {
  if (Archive::is_one(bytes)) {
    const Archive archive(name, bytes);
    if (archive.members().size() == 1) bytes = archive.unpack(archive.members().front());
  }
  if (const bool is_pbf = is_pbf_map(bytes); is_pbf || is_xml_map(bytes))
    return osm::MapFile{name, "", std::move(bytes), is_pbf};
  if (name.ends_with(".pbf")) throw InputError(name, "the map is damaged: it does not begin like a PBF file");
  return open_source(name, std::move(bytes), options, "roads");
}

RoadMap read_map(const osm::MapFile& file, const Closures& closures, Source* source, const Cancel& cancel) {
  std::set<osm::Id> closed;
  for (const auto& [id, line] : closures.ways) closed.insert(id);
  const osm::Extract extract = osm::read_extract(file, closed, cancel);
  if (extract.points.empty()) throw InputError(file.name, "the map has no roads for cars; is it cut short?");
  if (2 * std::ranges::count(extract.points, false, &osm::Extract::Point::is_known) >
      std::ssize(extract.points))
    throw InputError(file.name,
                     "the map lacks most nodes of its roads; export the ways together with their nodes");
  if (source == nullptr) return osm::build_map(extract, std::vector<osm::Piece>(extract.way_points.size()));
  for (const auto& [id, line] : closures.ways) {
    if (!extract.found.contains(id))
      source->doubt(line,
                    fmt::format("there is no way {} in {}; correct the id, or remove it", id, file.name));
  }
  return build_closed_map(extract, closures, *source);
}

}  // namespace minlat
