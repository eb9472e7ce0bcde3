#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace minlat {

// An XML document. Entities other than XML's own are not expanded, and prefixes of names play no part.
class Xml {
 public:
  // Fails, naming the line, if `source` is not well-formed. It must outlive this.
  explicit Xml(const Source& source);

  pugi::xml_node root() const { return document_.document_element(); }
  // It takes least time for nodes in the order of the document.
  std::size_t line_of(pugi::xml_node node);

 private:
  const Source& source_;
  pugi::xml_document document_;
  std::ptrdiff_t offset_ = 0;
  std::size_t line_ = 1;  // at that offset
};

bool looks_like_xml(const Source& source);

std::string_view local_name(const char* name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
// The elements of that name below `top`, in order, but for those within another such.
std::vector<pugi::xml_node> elements_named(pugi::xml_node top, std::string_view name);
// The elements below `top` that hold no others, in order.
std::vector<pugi::xml_node> innermost_elements(pugi::xml_node top);

}  // namespace minlat
