#include "io/text/id_index.hpp"

#include <utf8proc.h>

#include <array>
#include <bit>
#include <functional>
#include <memory>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t most_padded_digits = 12;

std::uint32_t hash_of(std::string_view id) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

// Text that is not UTF-8 stays as it is.
std::string mapped(std::string_view text, int options) {
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
  return size < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(bytes), size);
}

}  // namespace

std::string case_folded(std::string_view text) { return mapped(text, UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD); }

std::string loosely_folded(std::string_view text) {
  return mapped(text,
                UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
}

IdIndex::IdIndex(Ids ids) : ids_(std::move(ids)), slots_(std::bit_ceil(2 * size() + 2)) {
  // A large table is not in the cache, so each slot is asked for well before it is needed.
  constexpr std::size_t lookahead = 16;
  std::array<std::uint32_t, lookahead> hashes{};
  const auto ask_for = [&](std::size_t number) {
    if (number >= size()) return;
    hashes[number % lookahead] = hash_of(ids_[number]);
    __builtin_prefetch(&slots_[hashes[number % lookahead] & (slots_.size() - 1)]);
  };
  for (std::size_t number = 0; number < lookahead; ++number) ask_for(number);
  for (std::size_t number = 0; number < size(); ++number) {
    const std::uint32_t hash = hashes[number % lookahead];
    ask_for(number + lookahead);
    Slot& slot = slots_[slot_of(ids_[number], hash)];
    if (slot.number_plus_one == 0) {
      slot = {hash, static_cast<std::uint32_t>(number + 1)};
    } else if (!first_repeat_) {
      first_repeat_ = number;
    }
  }
}

std::optional<std::size_t> IdIndex::find(std::string_view id) const {
  std::optional<std::size_t> found = find_exactly(id);
  if (found) return found;
  id = without_zero_fraction(id);
  if (!is_digits(id)) return find_in_other_form(id);
  std::string padded(id.substr(std::min(id.find_first_not_of('0'), id.size() - 1)));
  for (; !found && padded.size() <= most_padded_digits; padded.insert(padded.begin(), '0'))
    found = find_exactly(padded);
  return found ? found : find_exactly(std::string(id) + ".0");
}

std::optional<std::size_t> IdIndex::find_in_other_form(std::string_view id) const {
  if (std::ranges::all_of(id, is_ascii)) return std::nullopt;
  for (const utf8proc_option_t form : {UTF8PROC_COMPOSE, UTF8PROC_DECOMPOSE}) {
    if (const auto found = find_exactly(mapped(id, form))) return found;
  }
  return std::nullopt;
}

std::optional<std::size_t> IdIndex::find_exactly(std::string_view id) const {
  const Slot& slot = slots_[slot_of(id, hash_of(id))];
  if (slot.number_plus_one == 0) return std::nullopt;
  return slot.number_plus_one - 1;
}

std::size_t IdIndex::intern(std::string_view id) {
  if (2 * size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(id);
  Slot& slot = slots_[slot_of(id, hash)];
  if (slot.number_plus_one == 0) {
    if (const std::optional<std::size_t> alike = find_in_other_form(id)) return *alike;
    ids_.push_back(id);
    slot = {hash, static_cast<std::uint32_t>(size())};
  }
  return slot.number_plus_one - 1;
}

// The slot that holds `id`, or the free one where it belongs.
std::size_t IdIndex::slot_of(std::string_view id, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.number_plus_one == 0 || (slot.hash == hash && ids_[slot.number_plus_one - 1] == id)) return at;
  }
}

void IdIndex::grow() {
  std::vector<Slot> larger(2 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.number_plus_one == 0) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].number_plus_one != 0) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

IdIndex row_numbers(std::size_t count) {
  Ids ids;
  for (std::size_t number = 1; number <= count; ++number) ids.push_back(std::to_string(number));
  return IdIndex(std::move(ids));
}

}  // namespace minlat
