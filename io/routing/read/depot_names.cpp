#include "io/routing/read/depot_names.hpp"

#include <array>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// This runs for every row, and rules out most names by the first two letters of their words.
bool has_telling_initials(std::string_view name) {
  // The second is that of dépôt, once the bit of lower case is set.
  constexpr auto initials =
      std::to_array<std::string_view>({"de", "d\xe3", "ya", "ba", "or", "hq", "he", "wa", "wo", "ga"});
  for (std::size_t at = 0; at + 1 < name.size(); ++at) {
    if (!is_letter(name[at]) || (at > 0 && is_letter(name[at - 1]))) continue;
    const auto begins_word = [&](std::string_view pair) {
      return (name[at] | ' ') == pair[0] && (name[at + 1] | ' ') == pair[1];
    };
    if (std::ranges::any_of(initials, begins_word)) return true;
  }
  return false;
}

}  // namespace

DepotLikeness likeness_to_depot(std::string_view name) {
  using enum DepotLikeness;
  constexpr std::size_t longest_name = 60;
  constexpr std::size_t longest_suffix = 2;
  if (name.size() > longest_name || !has_telling_initials(name)) return none;
  std::string text = lower_case(name);
  replace_all(text, "d\u00e9p\u00f4t", "depot");
  const std::vector<std::string_view> words = split(text, " _-#.,()0123456789");
  if (words.empty()) return none;
  const bool is_alone = words.size() == 1 || (words.size() == 2 && words.back().size() <= longest_suffix);
  if (is_alone && words.front() == "depot") return depot;
  if (is_alone && is_one_of(words.front(), {"yard", "base", "origin", "hq"})) return base;
  if (words.front() == "depot" || words.back() == "depot") return compound;
  return is_one_of(words.back(), {"yard", "base", "warehouse", "garage", "workshop", "headquarters"}) ? slight
                                                                                                      : none;
}

}  // namespace minlat
