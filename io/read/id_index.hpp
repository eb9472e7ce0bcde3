#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/ids.hpp"
#include "io/text/source.hpp"

namespace minlat {

// Distinct ids, numbered as they come, that can be looked up.
class IdIndex {
 public:
  IdIndex() = default;
  explicit IdIndex(const Ids& distinct);

  std::size_t size() const { return ids_.size(); }
  std::string_view operator[](std::size_t number) const { return ids_[number]; }
  Ids take() && { return std::move(ids_); }

  // The number of `id`, which is added if it is new. Fails if it is empty, too long or one too many.
  std::size_t intern(std::string_view id, const Source& source, std::size_t line);
  // The same, and fails if it is not new.
  void add(std::string_view id, const Source& source, std::size_t line);
  // Adds "1" to `count`.
  void add_row_numbers(std::size_t count);

  // Where nothing matches exactly, "7" finds "007" and the reverse: programs drop such zeros.
  std::optional<std::size_t> find(std::string_view id) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number_plus_one = 0;
  };

  std::size_t insert(std::string_view id);
  std::size_t slot_of(std::string_view id, std::uint32_t hash) const;
  std::optional<std::size_t> find_exactly(std::string_view id) const;
  void grow();

  Ids ids_;
  std::vector<std::uint32_t> lines_;  // where `intern` first met each id
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace minlat
