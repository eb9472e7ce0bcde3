#include "io/routing/read/depot_names.hpp"

#include "io/text/strings.hpp"

namespace minlat {

DepotLikeness likeness_to_depot(std::string_view name) {
  using enum DepotLikeness;
  constexpr std::size_t longest_name = 60;
  constexpr std::size_t longest_suffix = 2;
  // This runs for every row, and rules out a numbered id at once.
  if (name.size() > longest_name || std::ranges::count_if(name, is_letter) < 2) return none;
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
