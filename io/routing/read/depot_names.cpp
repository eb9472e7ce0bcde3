#include "io/routing/read/depot_names.hpp"

#include <array>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

struct DepotWord {
  std::string_view word;
  DepotLikeness alone;        // as the whole name, but for a number or a letter or two
  DepotLikeness first, last;  // of several words
};

constexpr auto depot_words = [] {
  using enum DepotLikeness;
  return std::to_array<DepotWord>({
      {"depot", depot, compound, compound},
      {"d\u00e9p\u00f4t", depot, compound, compound},
      {"yard", base, none, slight},
      {"base", base, none, slight},
      {"origin", base, none, none},
      {"start", base, none, none},
      {"betriebshof", base, none, none},
      {"hq", base, none, none},
      {"warehouse", none, none, slight},
      {"garage", none, none, slight},
      {"workshop", none, none, slight},
      {"headquarters", none, none, slight},
  });
}();

// Whether a word begins like one of those. This runs for every row, and so copies nothing.
bool may_have_depot_word(std::string_view name) {
  const auto is_in_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  const auto is_alike = [](char one, char another) { return (one | ' ') == (another | ' '); };
  for (std::size_t at = 0, end = 0; at < name.size(); at = end + 1) {
    for (end = at; end < name.size() && is_in_word(name[end]);) ++end;
    const auto is_it = [&](const DepotWord& known) {
      return known.word.size() <= end - at &&
             std::ranges::equal(name.substr(at, known.word.size()), known.word, is_alike);
    };
    if (end - at > 1 && std::ranges::any_of(depot_words, is_it)) return true;
  }
  return false;
}

}  // namespace

DepotLikeness likeness_to_depot(std::string_view name) {
  using enum DepotLikeness;
  constexpr std::size_t longest_name = 60;
  constexpr std::size_t longest_suffix = 2;
  if (name.size() > longest_name || !may_have_depot_word(name)) return none;
  const std::string text = lower_case(name);
  const std::vector<std::string_view> words = split(text, " _-#.,()0123456789");
  if (words.empty()) return none;
  const bool is_alone = words.size() == 1 || (words.size() == 2 && words.back().size() <= longest_suffix);
  DepotLikeness likeness = none;
  for (const DepotWord& known : depot_words) {
    if (words.front() == known.word) likeness = std::max(likeness, is_alone ? known.alone : known.first);
    if (words.back() == known.word) likeness = std::max(likeness, known.last);
  }
  return likeness;
}

}  // namespace minlat
