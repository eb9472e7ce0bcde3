#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <string>
#include <vector>

#include "engine/core/field_kinds.hpp"
#include "io/checkpoint/entry.hpp"

// Many values of one type as a few long arrays, one for each field. HDF5 spends a tenth of a
// millisecond on every object, so a group for each value would make saving slow.
namespace minlat::store {

// Values that lie in several stretches of memory.
template <class T>
using Column = std::vector<std::span<T>>;

template <class T>
concept SequenceField = VectorField<T> || std::is_same_v<T, std::string>;

template <NumberField T>
constexpr NumberType number_type() {
  using enum NumberType::Kind;
  if constexpr (std::is_enum_v<T>) return number_type<std::underlying_type_t<T>>();
  return {std::is_floating_point_v<T> ? real : std::is_signed_v<T> ? integer : natural, sizeof(T)};
}

template <class T>
void for_each_value(const Column<T>& column, auto&& visit) {
  for (const std::span<T> stretch : column) std::ranges::for_each(stretch, std::ref(visit));
}

template <class T>
std::size_t count_values(const Column<T>& column) {
  std::size_t count = 0;
  for (const std::span<T> stretch : column) count += stretch.size();
  return count;
}

// Calls visit(name, column) with each field of the records.
template <Record R>
void for_each_field(const Column<R>& records, auto&& visit) {
  std::vector<std::vector<void*>> addresses;
  for_each_value(records, [&](R& record) {
    std::size_t position = 0;
    record.fields([&](const char*, auto& field) {
      if (position == addresses.size()) addresses.emplace_back();
      addresses[position++].push_back(&field);
    });
  });
  std::size_t position = 0;
  R sample{};
  sample.fields([&]<class Field>(const char* name, Field&) {
    Column<Field> column;
    for (void* address : addresses[position++]) column.emplace_back(static_cast<Field*>(address), 1);
    visit(name, column);
  });
}

// Calls visit(name, column) with the contents of optionals, or with each alternative of variants.
template <class T>
void for_each_choice(const Column<T>& choices, auto&& visit) {
  if constexpr (OptionalField<T>) {
    Column<typename T::value_type> held;
    for_each_value(choices, [&](T& choice) {
      if (choice) held.emplace_back(&*choice, 1);
    });
    visit("values", held);
  } else {
    const auto visit_alternative = [&]<std::size_t index>() {
      Column<std::variant_alternative_t<index, T>> held;
      for_each_value(choices, [&](T& choice) {
        if (auto* value = std::get_if<index>(&choice)) held.emplace_back(value, 1);
      });
      visit(std::to_string(index), held);
    };
    [&]<std::size_t... index>(std::index_sequence<index...>) {
      (visit_alternative.template operator()<index>(), ...);
    }(std::make_index_sequence<std::variant_size_v<T>>());
  }
}

// What is inside a value, as one number: a sequence's size, a variant's index, or 1 for a full optional.
template <class T>
std::uint64_t extent_of(const T& value) {
  if constexpr (SequenceField<T>) return value.size();
  if constexpr (OptionalField<T>) return value ? 1 : 0;
  if constexpr (VariantField<T>) return value.index();
}

template <class T>
void set_extent(T& value, std::uint64_t extent) {
  if constexpr (SequenceField<T>) {
    value.assign(extent, typename T::value_type{});
  } else if constexpr (OptionalField<T>) {
    value = extent != 0 ? T(std::in_place) : T();
  } else {
    if (extent >= std::variant_size_v<T>)
      throw Damage("it holds a kind of value that this version does not know");
    emplace_alternative(value, extent);
  }
}

template <class T>
constexpr const char* extent_name = SequenceField<T>   ? "sizes"
                                    : OptionalField<T> ? "present"
                                                       : "index";

// Calls visit(name, column) with everything that the values contain.
template <class T>
void for_each_part(const Column<T>& column, auto&& visit) {
  static_assert(!std::is_same_v<T, std::vector<bool>>, "store a vector of std::uint8_t");
  if constexpr (Record<T>) {
    for_each_field(column, visit);
  } else if constexpr (SequenceField<T>) {
    Column<typename T::value_type> items;
    for_each_value(column, [&](T& sequence) { items.emplace_back(sequence); });
    visit("values", items);
  } else {
    for_each_choice(column, visit);
  }
}

// A parcel is a group of its own. See records.hpp.
template <class T>
Entry parcel_entry(std::string name, const Parcel<T>& parcel);
template <class T>
void read_parcel(const Entry& entry, Parcel<T>& parcel);

// Stretches of numbers that are this long on average are referred to, and not copied.
inline constexpr std::size_t least_borrowed_bytes = 256;

template <class T>
Entry column_entry(std::string name, const Column<T>& column) {
  Entry entry{std::move(name)};
  if constexpr (NumberField<T>) {
    // Whether char is signed depends on the processor.
    using Number = std::conditional_t<std::is_same_v<T, char>, unsigned char, T>;
    entry.shape = Entry::Shape::array;
    entry.type = number_type<Number>();
    const bool borrows = count_values(column) * sizeof(T) >= least_borrowed_bytes * column.size();
    for (const std::span<T> stretch : column) {
      const std::string_view bytes(reinterpret_cast<const char*>(stretch.data()), stretch.size_bytes());
      if (borrows) {
        entry.borrowed.push_back(bytes);
      } else {
        entry.bytes += bytes;
      }
    }
  } else if constexpr (ParcelField<T>) {
    for_each_value(
        column, [&](T& parcel) { entry.add(parcel_entry(std::to_string(entry.children.size()), parcel)); });
  } else if (count_values(column) > 0) {
    if constexpr (!Record<T>) {
      std::vector<std::uint64_t> extents;
      for_each_value(column, [&](T& value) { extents.push_back(extent_of(value)); });
      entry.add(column_entry<std::uint64_t>(extent_name<T>, {extents})).copy_borrowed();
    }
    for_each_part(column, [&](std::string part, const auto& values) {
      entry.add(column_entry(std::move(part), values));
    });
  }
  return entry;
}

// Fills values that exist already. Throws Damage if the entry lacks a field.
template <class T>
void read_column(const Entry& entry, const Column<T>& column) {
  const std::size_t count = count_values(column);
  if constexpr (NumberField<T>) {
    using Number = std::conditional_t<std::is_same_v<T, char>, unsigned char, T>;
    entry.expect(Entry::Shape::array, number_type<Number>());
    if (entry.bytes.size() != count * sizeof(T)) throw Damage("'" + entry.name + "' has the wrong length");
    const char* next = entry.bytes.data();
    for (const std::span<T> stretch : column) {
      if (!stretch.empty()) std::memcpy(stretch.data(), next, stretch.size_bytes());
      next += stretch.size_bytes();
    }
  } else if constexpr (ParcelField<T>) {
    for_each_value(column, [&, index = 0](T& parcel) mutable {
      read_parcel(entry.at(std::to_string(index++)), parcel);
    });
  } else if (count > 0) {
    entry.expect(Entry::Shape::group);
    if constexpr (!Record<T>) {
      std::vector<std::uint64_t> extents(count);
      read_column<std::uint64_t>(entry.at(extent_name<T>), {extents});
      auto extent = extents.begin();
      for_each_value(column, [&](T& value) { set_extent(value, *extent++); });
    }
    for_each_part(column, [&]<class Part>(const std::string& part, const Column<Part>& values) {
      if constexpr (OptionalField<Part>) {
        if (!entry.marks_absence && entry.find(part) == nullptr) {
          return for_each_value(values, [](Part& optional) { optional.reset(); });
        }
      }
      read_column(entry.at(part), values);
    });
    if constexpr (Record<T>) for_each_value(column, restore_derived<T>);
  }
}

}  // namespace minlat::store
