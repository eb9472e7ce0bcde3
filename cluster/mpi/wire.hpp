#pragma once

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/array_wrapper.hpp>
#include <boost/serialization/string.hpp>
#include <sstream>
#include <string>
#include <utility>

#include "engine/core/field_kinds.hpp"

// Records as bytes. Every rank runs the same program, so the bytes carry no names or versions. They
// leave out the parcels, whose addresses travel beside them.
namespace minlat::wire {

inline constexpr unsigned archive_flags = boost::archive::no_header | boost::archive::no_codecvt;

// Saves or loads `value`, whichever `archive` does. Saving leaves it untouched.
template <class Archive, class T>
void transfer(Archive& archive, T& value);

template <class Archive, VectorField T>
void transfer_vector(Archive& archive, T& items) {
  using Item = typename T::value_type;
  std::size_t size = items.size();
  transfer(archive, size);
  if constexpr (Archive::is_loading::value) items.resize(size);
  if constexpr (std::is_same_v<Item, bool>) {
    for (auto&& bit : items) {
      bool flag = bit;
      transfer(archive, flag);
      if constexpr (Archive::is_loading::value) bit = flag;
    }
  } else if constexpr (std::is_arithmetic_v<Item>) {
    if (size > 0) archive& boost::serialization::make_array(items.data(), size);
  } else {
    for (Item& item : items) transfer(archive, item);
  }
}

template <class Archive, class T>
void transfer(Archive& archive, T& value) {
  constexpr bool loading = Archive::is_loading::value;
  if constexpr (VectorField<T>) {
    transfer_vector(archive, value);
  } else if constexpr (OptionalField<T>) {
    bool present = value.has_value();
    transfer(archive, present);
    if constexpr (loading) value = present ? T(std::in_place) : T();
    if (value) transfer(archive, *value);
  } else if constexpr (VariantField<T>) {
    std::size_t index = value.index();
    transfer(archive, index);
    if constexpr (loading) emplace_alternative(value, index);
    std::visit([&](auto& held) { transfer(archive, held); }, value);
  } else if constexpr (Record<T>) {
    value.fields([&](const char*, auto& field) { transfer(archive, field); });
    if constexpr (loading) restore_derived(value);
  } else if constexpr (!ParcelField<T>) {
    static_assert(NumberField<T> || std::is_same_v<T, std::string>, "not a kind of field");
    archive & value;
  }
}

template <class R>
std::size_t size_of(const R& record) {
  struct Counter : std::streambuf {
    std::streamsize xsputn(const char* /*bytes*/, std::streamsize count) override {
      total += count;
      return count;
    }

    std::size_t total = 0;
  } counter;
  boost::archive::binary_oarchive archive(counter, archive_flags);
  transfer(archive, const_cast<R&>(record));
  return counter.total;
}

template <class R>
std::string pack(const R& record) {
  std::string room;
  // There is room for the label of a message too.
  room.reserve(size_of(record) + 32);
  std::stringbuf buffer(std::move(room), std::ios::out);
  boost::archive::binary_oarchive archive(buffer, archive_flags);
  transfer(archive, const_cast<R&>(record));
  return std::move(buffer).str();
}

template <class R>
R unpack(std::string bytes) {
  std::stringbuf buffer(std::move(bytes), std::ios::in);
  boost::archive::binary_iarchive archive(buffer, archive_flags);
  R record{};
  transfer(archive, record);
  return record;
}

}  // namespace minlat::wire
