#pragma once

#include <optional>

#include "io/text/archive.hpp"
#include "io/text/source.hpp"

namespace minlat {

// The document of a KMZ file, with those that it links to within the archive in place of their links. Nothing
// if the archive is of another kind.
std::optional<Source> read_kmz(const Archive& archive, const std::string& encoding);

}  // namespace minlat
