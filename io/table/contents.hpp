#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/table/attributes.hpp"
#include "io/text/id_index.hpp"
#include "io/units/moment.hpp"

// These functions judge cells, whatever their heading.
namespace minlat {

using Cells = std::span<const std::string>;

// Empty, or what people and programs write for that, such as "n/a" or "-".
bool is_blank(std::string_view cell);
// Such as "inf", the year 9999, or the greatest integer of a program.
bool means_no_limit(std::string_view cell);
// Not blank, and neither zero nor "no".
bool says_anything(std::string_view cell);
// Not a number or a single letter, which may match another table's by chance.
bool is_word(std::string_view cell);
// Such as "done", "cancelled" or "off".
bool takes_row_out(std::string_view cell);

// The cell without the sign of a currency, if it has one.
std::optional<std::string> without_currency(std::string_view cell);
// The ends of "08:00-10:00", "8:00 to 10:00" or "[900|2000]".
std::optional<std::pair<std::string_view, std::string_view>> ends_of_span(std::string_view cell);
// The items of a list, separated by bars, commas or semicolons, also as JSON or Python write it.
std::vector<std::string_view> items_of(std::string_view cell);
// In either order of day and month.
std::optional<WallTime> any_moment(std::string_view cell);

// A moment with a date, or a Unix time.
std::optional<WallTime> date_in(std::string_view cell);

bool most_of(Cells cells, const std::function<bool(const std::string&)>& test);

// Whether a cell could be a value of that kind.
bool fits(std::string_view cell, ValueKind kind);
// Whether it looks like one in a spelling that cannot be read, such as "<5" or "08:30 CST".
bool resembles(std::string_view cell, ValueKind kind);

// Whether the cells are lists of ids, and not just numbers that happen to be ids too.
bool names_other_rows(Cells cells, const IdIndex& ids);

}  // namespace minlat
