#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace minlat::store {

// A checkpoint that makes no sense. The reader adds the file's name.
struct Damage : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct NumberType {
  enum class Kind : std::uint8_t { integer, natural, real };

  Kind kind = Kind::natural;
  std::size_t size = 1;  // in bytes

  bool operator==(const NumberType&) const = default;
};

// An entry is a checkpoint or a part of one in memory, as a tree of names and plain data. It stands between
// the records and HDF5, so that an older format can be migrated without knowing either.
struct Entry {
  enum class Shape : std::uint8_t { group, number, array, text };

  std::string name;
  Shape shape = Shape::group;
  NumberType type{};
  std::string bytes{};
  std::vector<Entry> children{};
  // An array that is only to be written may refer to the memory of its record, in place of `bytes`.
  std::vector<std::string_view> borrowed{};
  std::shared_ptr<const void> lender{};  // keeps that memory alive, if nothing else does
  bool marks_absence = true;             // false in format 1, which left out an empty optional without a mark
  // A large group may be made only when it is needed, in place of `children`.
  std::shared_ptr<const std::function<Entry()>> deferred{};

  bool operator==(const Entry&) const = default;

  const Entry* find(std::string_view child) const;
  // Throws Damage if there is no such child.
  const Entry& at(std::string_view child) const;
  Entry& at(std::string_view child) { return const_cast<Entry&>(std::as_const(*this).at(child)); }
  Entry& add(Entry child) { return children.emplace_back(std::move(child)); }
  void defer(std::function<Entry()> make) {
    deferred = std::make_shared<std::function<Entry()>>(std::move(make));
  }
  // Removes a child. Throws Damage if there is none.
  Entry take(std::string_view child);
  // Makes the whole tree independent of the records that it was made from.
  void copy_borrowed();
  // Lets every optional that the tree lacks be empty.
  void allow_unmarked_absence();

  // Throws Damage unless the entry is like this.
  void expect(Shape wanted, NumberType numbers = {}) const;
};

}  // namespace minlat::store
