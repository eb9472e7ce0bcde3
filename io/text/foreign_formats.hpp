#pragma once

#include <string>
#include <string_view>

namespace minlat {

// Throws InputError, with advice, if `head` begins a kind of file that people pass by mistake.
void refuse_foreign_format(const std::string& name, std::string_view head);

// These tell the two formats of OpenStreetMap by their first bytes.
bool is_pbf_map(std::string_view head);
bool is_xml_map(std::string_view head);

}  // namespace minlat
