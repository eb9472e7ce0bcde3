// This is the only file that uses libosmium, which is slow to compile and may be missing.
#include "engine/core/errors.hpp"
#include "io/roads/osm_extract.hpp"

#ifdef MINLAT_WITH_OSMIUM

#include <filesystem>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>

#include "io/text/encoding.hpp"
#include "io/text/strings.hpp"

namespace minlat::osm {
namespace {

constexpr std::size_t longest_road_name = 100;

Tags tags_of(const osmium::OSMObject& object) {
  return [&object](const char* key) { return std::string_view(object.tags().get_value_by_key(key, "")); };
}

void read_objects(const MapFile& file, osmium::osm_entity_bits::type kinds, const Cancel& cancel,
                  const std::function<void(const osmium::OSMObject&)>& take) {
  const char* const format = file.is_pbf ? "pbf" : "osm";
  // libosmium would download a name that looks like an address, but not an absolute path.
  const osmium::io::File input = file.bytes.empty()
                                     ? osmium::io::File(std::filesystem::absolute(file.path).string(), format)
                                     : osmium::io::File(file.bytes.data(), file.bytes.size(), format);
  // Its own pool would have a thread for each core of the host, and outlive the reading.
  constexpr int decoding_threads = 2;
  osmium::thread::Pool pool(decoding_threads);
  osmium::io::Reader reader(input, kinds, osmium::io::read_meta::no, pool);
  if (reader.header().has_multiple_object_versions())
    throw InputError(file.name, "this file holds the history of a map, or changes to one, and not a map");
  while (const osmium::memory::Buffer buffer = reader.read()) {
    cancel.poll();
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
      if (object.visible()) take(object);
    }
  }
  // libosmium takes a file that ends within the length of a block for complete.
  if (file.bytes.empty() && reader.offset() != reader.file_size()) throw osmium::io_error("unexpected EOF");
  reader.close();
}

// These are the nodes of all ways in a row.
struct WayNodes {
  std::vector<Id> ids;
  std::vector<osmium::NodeRef> located;  // a way may bring its own positions, as after Overpass's `out geom`
};

void add_way(const osmium::Way& way, Extract& extract, WayNodes& nodes) {
  const Tags tags = tags_of(way);
  const std::optional<Passage> passage = passage_of(tags);
  if (!passage) return;
  const std::string_view name = tags("name").empty() ? tags("ref") : tags("name");
  const std::size_t first = nodes.ids.size();
  for (const osmium::NodeRef& node : way.nodes()) {
    if (nodes.ids.size() == first || nodes.ids.back() != node.ref()) nodes.ids.push_back(node.ref());
    if (node.location().valid()) nodes.located.push_back(node);
  }
  const std::size_t number = extract.names.intern(is_utf8(name) ? printable(name, longest_road_name) : "");
  extract.ways.push_back({way.id(), first, nodes.ids.size(), *passage, static_cast<std::int32_t>(number)});
}

void add_restriction(const osmium::Relation& relation, Extract& extract) {
  Extract::Restriction restriction{turn_rule_of(tags_of(relation))};
  if (restriction.rule == TurnRule::none) return;
  for (const osmium::RelationMember& member : relation.members()) {
    const std::string_view role = member.role();
    const bool is_way = member.type() == osmium::item_type::way;
    if (role == "from" && is_way) restriction.from.push_back(member.ref());
    if (role == "to" && is_way) restriction.to.push_back(member.ref());
    if (role == "via") (is_way ? restriction.via_ways : restriction.via_nodes).push_back(member.ref());
  }
  extract.restrictions.push_back(std::move(restriction));
}

// Overpass ends a reply that it could not finish with a remark, and closes the document all the same.
void refuse_broken_download(const MapFile& file) {
  constexpr std::string_view tag = "<remark>";
  const std::string_view bytes = file.bytes;
  for (std::size_t at = bytes.find(tag); at != std::string_view::npos; at = bytes.find(tag, at)) {
    at += tag.size();
    const std::string_view remark = trim(bytes.substr(at, bytes.find('<', at) - at));
    if (remark.find("error") == std::string_view::npos) continue;
    throw InputError(file.name,
                     "the download broke off, so the map lacks roads; fetch it again. Its remark says: " +
                         (is_utf8(remark) ? printable(remark, 200) : "error"));
  }
}

// The ways come first, so that only their nodes need to be kept. Files that were joined, and the replies of
// Overpass, may repeat any object, and a node also without its tags.
Extract read_twice(const MapFile& file, const std::set<Id>& wanted_ways, const Cancel& cancel) {
  if (!file.is_pbf) refuse_broken_download(file);
  Extract extract;
  WayNodes nodes;
  read_objects(file, osmium::osm_entity_bits::way | osmium::osm_entity_bits::relation, cancel,
               [&](const osmium::OSMObject& object) {
                 if (object.type() == osmium::item_type::relation)
                   return add_restriction(static_cast<const osmium::Relation&>(object), extract);
                 if (wanted_ways.contains(object.id())) extract.found.insert(object.id());
                 add_way(static_cast<const osmium::Way&>(object), extract, nodes);
               });
  std::ranges::stable_sort(extract.ways, {}, &Extract::Way::id);
  extract.ways.erase(std::ranges::unique(extract.ways, {}, &Extract::Way::id).begin(), extract.ways.end());
  std::vector<Id>& ids = extract.node_ids = nodes.ids;
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  extract.points.resize(ids.size());
  extract.way_points.reserve(nodes.ids.size());
  for (const Id id : nodes.ids) extract.way_points.push_back(extract.point_number(id).value_or(0));
  const auto locate = [&](std::uint32_t number, osmium::Location location, Access access) {
    Extract::Point& point = extract.points[number];
    if (!location.valid())
      throw InputError(file.name,
                       "the node " + std::to_string(ids[number]) + " has no position on the globe");
    point = {location.x(), location.y(), true, std::max(point.access, access)};
  };
  for (const osmium::NodeRef& node : nodes.located)
    locate(extract.point_number(node.ref()).value_or(0), node.location(), Access::open);
  read_objects(file, osmium::osm_entity_bits::node, cancel, [&](const osmium::OSMObject& object) {
    if (const std::optional<std::uint32_t> number = extract.point_number(object.id()))
      locate(*number, static_cast<const osmium::Node&>(object).location(), access_through(tags_of(object)));
  });
  return extract;
}

}  // namespace

Extract read_extract(const MapFile& file, const std::set<Id>& wanted_ways, const Cancel& cancel) {
  const auto damage = [&](const std::exception& error) {
    return InputError(file.name, "the map is damaged or cut short: " + printable(error.what(), 200));
  };
  try {
    return read_twice(file, wanted_ways, cancel);
  } catch (const InputError&) {
    throw;
  } catch (const std::system_error& error) {
    throw FileError("cannot read " + file.name + ": " + error.code().message());
  } catch (const std::runtime_error& error) {
    throw damage(error);
  } catch (const std::logic_error& error) {
    throw damage(error);
  } catch (const protozero::exception& error) {
    throw damage(error);
  }
}

}  // namespace minlat::osm

#else

namespace minlat::osm {

Extract read_extract(const MapFile& file, const std::set<Id>& /*wanted_ways*/, const Cancel& /*cancel*/) {
  throw UsageError(
      file.name +
      " is a map from OpenStreetMap, but this minlat was built without libosmium. Build it again "
      "with libosmium and protozero, or run `minlat matrix` where a build has them");
}

}  // namespace minlat::osm

#endif
