#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace minlat {

// A heading is a column's name, taken apart.
struct Heading {
  std::string name;
  std::string key;                 // in lower case, without punctuation or brackets: "servicetimemin"
  std::vector<std::string> words;  // of the key, split at punctuation and capitals
  std::string stem;                // the key without a unit at its end: "servicetime"
  std::string unit;                // that unit, or what stands in brackets, in lower case

  explicit Heading(std::string_view text);
};

// "Service time (min)" is "servicetime".
inline std::string column_key(std::string_view name) { return Heading(name).key; }

}  // namespace minlat
