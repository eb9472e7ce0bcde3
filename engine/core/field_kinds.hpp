#pragma once

#include <optional>
#include <type_traits>
#include <variant>
#include <vector>

#include "engine/core/fields.hpp"
#include "engine/core/parcel.hpp"

// These concepts tell the kinds of fields apart, for code that walks over any record.
namespace minlat {

template <class T>
concept NumberField = std::is_arithmetic_v<T> || std::is_enum_v<T>;
template <class T>
concept VectorField = std::is_same_v<T, std::vector<typename T::value_type>>;
template <class T>
concept OptionalField = std::is_same_v<T, std::optional<typename T::value_type>>;
template <class T>
concept VariantField = requires { std::variant_size<T>::value; };
template <class T>
concept ParcelField = std::is_base_of_v<AnyParcel, T>;

// Calls visit(parcel) for each parcel within `value`, in the order of the fields.
template <class T>
void for_each_parcel(T& value, const auto& visit) {
  if constexpr (ParcelField<T>) {
    visit(value);
  } else if constexpr (VectorField<T>) {
    if constexpr (!NumberField<typename T::value_type>) {
      for (auto& item : value) for_each_parcel(item, visit);
    }
  } else if constexpr (OptionalField<T>) {
    if (value) for_each_parcel(*value, visit);
  } else if constexpr (VariantField<T>) {
    std::visit([&](auto& held) { for_each_parcel(held, visit); }, value);
  } else if constexpr (Record<T>) {
    value.fields([&](const char*, auto& field) { for_each_parcel(field, visit); });
  }
}

// Makes `variant` hold a new value of its alternative `index`, which must exist.
template <VariantField V, std::size_t candidate = 0>
void emplace_alternative(V& variant, std::size_t index) {
  if constexpr (candidate < std::variant_size_v<V>) {
    if (index == candidate) variant.template emplace<candidate>();
    emplace_alternative<V, candidate + 1>(variant, index);
  }
}

// To be called on each record after its fields were read.
template <Record R>
void restore_derived(R& record) {
  if constexpr (requires { record.restore(); }) record.restore();
}

}  // namespace minlat
