#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "io/text/source.hpp"

namespace minlat {

// A value in a JSON document, or the start or end of an array or object.
struct JsonEvent {
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object, end };

  Kind kind = Kind::null;
  std::string_view path;  // such as "/routes/*/*": object keys, and a star for each array
  std::string_view text;  // a string, a number as written, or at an end the whole array or object
  double number = 0;
  std::size_t line = 0;
};

bool looks_like_json(const Source& source);

// Visits a document in order, without building it in memory.
void walk_json(const Source& source, const std::function<void(const JsonEvent&)>& visit);

}  // namespace minlat
