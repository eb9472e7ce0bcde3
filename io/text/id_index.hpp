#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/ids.hpp"

namespace minlat {

// Ids, numbered in order, that can be looked up.
class IdIndex {
 public:
  IdIndex() : IdIndex(Ids()) {}
  explicit IdIndex(Ids ids);

  std::size_t size() const { return ids_.size(); }
  std::string_view operator[](std::size_t number) const { return ids_[number]; }
  // The first number whose id an earlier one has too.
  std::optional<std::size_t> first_repeat() const { return first_repeat_; }
  Ids take() && { return std::move(ids_); }

  // The number of `id`, which is added if it is new.
  std::size_t intern(std::string_view id);
  // Where nothing matches exactly, "7" finds "007" and the reverse: programs drop such zeros. So do "7.0",
  // which has been through floating point, and an id in another Unicode normal form.
  std::optional<std::size_t> find(std::string_view id) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number_plus_one = 0;
  };

  std::size_t slot_of(std::string_view id, std::uint32_t hash) const;
  std::optional<std::size_t> find_exactly(std::string_view id) const;
  std::optional<std::size_t> find_in_other_form(std::string_view id) const;
  void grow();

  Ids ids_;
  std::vector<Slot> slots_;
  std::optional<std::size_t> first_repeat_;
};

// The same for texts that differ only in letter case or in their Unicode normal form.
std::string case_folded(std::string_view text);
// And also in the width of their letters, ligatures and invisible characters.
std::string loosely_folded(std::string_view text);

// "1", "2" and so on.
IdIndex row_numbers(std::size_t count);

}  // namespace minlat
