#pragma once

#include <string>
#include <string_view>

namespace minlat {

// Throws InputError, with advice, if `head` begins a kind of file that people pass by mistake.
void refuse_foreign_format(const std::string& name, std::string_view head);

}  // namespace minlat
