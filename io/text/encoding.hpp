#pragma once

#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace minlat {

bool is_utf8(std::string_view bytes);

// Turns the source's bytes into UTF-8 without a byte-order mark. A mark decides the encoding, then
// `declared`, then valid UTF-8, then an XML declaration. Any other is guessed, which gives a warning.
void decode(Source& source, const std::string& declared);

}  // namespace minlat
