#pragma once

#include <optional>

#include "io/table/attributes.hpp"
#include "io/table/heading.hpp"

// These functions judge a heading by its words.
namespace minlat {

enum class Match : std::uint8_t { none, hinted, named, exact };

Match match_of(const Heading& heading, const Attribute& attribute);

// By its own name, or else by any of its names.
std::optional<Role> role_named(std::string_view name);

// Whether the column counts nothing, like "Customer number" and "Cost centre".
bool ends_as_label(const Heading& heading);

// Whether a word says that the column only keeps records, as in "Invoice due" or "Last updated". A maximum is
// no record.
bool is_bookkeeping(const Heading& heading);

// The unit of a demand or a capacity, or what follows its name, such as "poles". It may be empty.
std::string kind_of_load(const Heading& heading, Role role);

// Whether `word` is among the words of `list`, in which a star stands for any text.
bool is_listed(std::string_view word, std::string_view list);

}  // namespace minlat
