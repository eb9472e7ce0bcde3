#pragma once

#include <type_traits>

namespace minlat {

// A record is a default-constructible type that lists its state once, by name:
//
//   void fields(auto&& field) { field("routes", routes); field("objective", objective); }
//
// That one list serves both the MPI wire and the checkpoint, where the names become HDF5 paths:
// renaming a stored field changes the checkpoint's format. A field is a number, bool, enum, string,
// record or parcel, or a vector, optional or variant of those. A record with derived members also has
// restore(), which is called after its fields were read.
template <class T>
concept Record =
    std::is_default_constructible_v<T> && requires(T record) { record.fields([](const char*, auto&) {}); };

// A versioned record is stored with its `version`, which must rise when its fields change or their meaning
// does. A checkpoint's state of any other version is dropped, and that record alone starts anew.
template <class T>
concept Versioned = Record<T> && std::is_same_v<decltype(T::version), const int>;

// This record has no fields.
struct Nothing {
  void fields(auto&& /*field*/) {}
};

}  // namespace minlat
