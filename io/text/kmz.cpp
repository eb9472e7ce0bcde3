#include "io/text/kmz.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <sstream>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"
#include "io/text/xml.hpp"

namespace minlat {
namespace {

// `unread` loses each document that is reached, so a cycle of links ends.
void follow_links(pugi::xml_node top, const std::filesystem::path& path, const Archive& archive,
                  const std::string& encoding, std::vector<std::string>& unread) {
  for (const pugi::xml_node link : elements_named(top, "NetworkLink")) {
    const std::vector<pugi::xml_node> targets = elements_named(link, "href");
    if (targets.empty()) continue;
    const std::string target = (path.parent_path() / trim(targets.back().text().get())).lexically_normal();
    if (!archive.has(target) || !lower_case(target).ends_with(".kml")) continue;
    if (std::erase(unread, target) > 0) {
      const Source part(archive.name_of(target), archive.unpack(target), encoding);
      follow_links(link.parent().insert_copy_before(Xml(part).root(), link), target, archive, encoding,
                   unread);
    }
    link.parent().remove_child(link);
  }
}

}  // namespace

std::optional<Source> read_kmz(const Archive& archive, const std::string& encoding) {
  std::vector<std::string> unread;
  for (const std::string& path : archive.members()) {
    const std::string extension = lower_case(std::filesystem::path(path).extension().string());
    if (extension == ".kml") unread.push_back(path);
    if (is_one_of(extension, {".csv", ".tsv", ".xlsx", ".json", ".geojson", ".gpx"})) return std::nullopt;
  }
  if (unread.empty() || unread.size() > limits::documents) return std::nullopt;
  const auto depth = [](const std::string& path) {
    return path == "doc.kml" ? -1 : std::ranges::count(path, '/');
  };
  const std::string main = std::ranges::min(unread, {}, depth);
  std::erase(unread, main);
  Source source(archive.name(), archive.unpack(main), encoding);
  if (unread.empty()) return source;
  const Xml xml(source);
  follow_links(xml.root(), main, archive, encoding, unread);
  if (!unread.empty())
    source.doubt(fmt::format("its document {} has no link to {}; unpack the one to read", in_quotes(main),
                             listed(unread)));
  std::ostringstream text;
  xml.root().print(text, "", pugi::format_raw);
  source.text = std::move(text).str();
  return source;
}

}  // namespace minlat
