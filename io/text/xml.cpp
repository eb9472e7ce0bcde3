#include "io/text/xml.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

std::vector<pugi::xml_node> outermost_nodes(pugi::xml_node top, const auto& is_wanted) {
  std::vector<pugi::xml_node> found;
  // This does not recurse, since a document may be nested to any depth.
  for (pugi::xml_node node = top.first_child(); !node.empty();) {
    if (is_wanted(node)) {
      found.push_back(node);
    } else if (!node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (node != top && node.next_sibling().empty()) node = node.parent();
    node = node == top ? pugi::xml_node() : node.next_sibling();
  }
  return found;
}

}  // namespace

Xml::Xml(const Source& source) : source_(source) {
  const pugi::xml_parse_result result =
      document_.load_buffer(source.text.data(), source.text.size(),
                            pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (result) return;
  const auto end =
      source.text.begin() + std::clamp<std::ptrdiff_t>(result.offset, 0, std::ssize(source.text));
  source.fail(1 + std::count(source.text.begin(), end, '\n'),
              fmt::format("not valid XML: {}", lower_case(result.description())));
}

std::size_t Xml::line_of(pugi::xml_node node) {
  const std::ptrdiff_t offset = std::clamp<std::ptrdiff_t>(node.offset_debug(), 0, std::ssize(source_.text));
  if (offset < offset_) {
    offset_ = 0;
    line_ = 1;
  }
  line_ += std::count(source_.text.begin() + offset_, source_.text.begin() + offset, '\n');
  offset_ = offset;
  return line_;
}

bool looks_like_xml(const Source& source) {
  const std::string_view text = trim(source.text);
  return text.starts_with("<?xml") || (text.starts_with('<') && text.ends_with('>'));
}

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([=](pugi::xml_node child) { return local_name(child.name()) == name; });
}

std::vector<pugi::xml_node> elements_named(pugi::xml_node top, std::string_view name) {
  return outermost_nodes(top, [=](pugi::xml_node node) { return local_name(node.name()) == name; });
}

std::vector<pugi::xml_node> innermost_elements(pugi::xml_node top) {
  const auto is_element = [](pugi::xml_node node) { return node.type() == pugi::node_element; };
  return outermost_nodes(
      top, [=](pugi::xml_node node) { return is_element(node) && node.find_child(is_element).empty(); });
}

}  // namespace minlat
