#pragma once

#include <mutex>

#include "io/checkpoint/columns.hpp"

// Any record as a tree of entries, and back. docs/checkpoint.md gives the rules.
namespace minlat::store {

inline constexpr const char* size_name = "_size";
inline constexpr const char* index_name = "_index";
inline constexpr const char* contents_name = "contents";
inline constexpr const char* version_name = "_version";

// An empty optional leaves a mark, so that it can be told from one that is missing by mistake.
inline std::string absence_mark(const std::string& name) { return "_no_" + name; }

inline void mark_absent(Entry& group, const std::string& name) {
  group.add({absence_mark(name), Entry::Shape::number, number_type<bool>(), "\1"});
}

inline bool is_absent(const Entry& group, const std::string& name) {
  return group.find(name) == nullptr && (!group.marks_absence || group.find(absence_mark(name)) != nullptr);
}

// Adds the child `name`. It refers to the long arrays in `constant`, which must outlive it.
template <class T>
void lend(Entry& group, std::string name, const T& constant);

// The same with a copy, which can also be read back at once.
void put(Entry& group, std::string name, const auto& value) {
  lend(group, std::move(name), value);
  group.children.back().copy_borrowed();
}

// Reads the child `name`. Throws Damage if it is missing or has another type.
template <class T>
void get(const Entry& group, const std::string& name, T& value);

template <class T>
T value_at(const Entry& group, const std::string& name) {
  T value{};
  get(group, name, value);
  return value;
}

// One field of each record in a vector of them.
template <class Field>
std::vector<Field> column_at(const Entry& records, const std::string& name) {
  std::vector<Field> values(value_at<std::uint64_t>(records, size_name));
  if (!values.empty()) read_column<Field>(records.at(name), {values});
  return values;
}

template <class Field>
void put_column(Entry& records, std::string name, std::span<Field> values) {
  records.add(column_entry<Field>(std::move(name), {values})).copy_borrowed();
}

template <Record R>
void get_fields(const Entry& group, R& record) {
  group.expect(Entry::Shape::group);
  record.fields([&](const char* name, auto& field) { get(group, name, field); });
  restore_derived(record);
}

// This keeper reads its parcel from a checkpoint whenever it is asked, so that the root need not hold it.
class StoredParcel final : public AnyParcel::Keeper {
 public:
  explicit StoredParcel(std::function<AnyParcel::Value()> read) : read_(std::move(read)) {}

  AnyParcel::Value fetch() const override {
    const std::scoped_lock lock(mutex_);
    return held_ ? held_ : read_();
  }
  // Call this before the file is written over.
  void hold() const {
    const std::scoped_lock lock(mutex_);
    if (!held_) held_ = std::exchange(read_, {})();
  }

 private:
  mutable std::mutex mutex_;
  mutable std::function<AnyParcel::Value()> read_;
  mutable AnyParcel::Value held_;
};

template <class T>
Entry parcel_entry(std::string name, const Parcel<T>& parcel) {
  Entry entry{std::move(name)};
  entry.defer([parcel] {
    const std::shared_ptr<const T> contents = parcel.open();
    Entry group{.name = {}, .lender = contents};
    lend(group, contents_name, *contents);
    return group;
  });
  return entry;
}

template <class T>
void read_parcel(const Entry& entry, Parcel<T>& parcel) {
  const auto contents_of = [](const Entry& group) { return Parcel(value_at<T>(group, contents_name)); };
  if (entry.deferred) {
    parcel.keeper = std::make_shared<StoredParcel>([=, make = entry.deferred] {
      Entry group = (*make)();
      group.copy_borrowed();
      return contents_of(group).open();
    });
  } else {
    parcel = contents_of(entry);
  }
}

template <class T>
void lend(Entry& group, std::string name, const T& constant) {
  T& value = const_cast<T&>(constant);  // `fields` serves for reading too, so it is not const
  if constexpr (NumberField<T>) {
    group.add(column_entry<T>(std::move(name), {{&value, 1}})).shape = Entry::Shape::number;
  } else if constexpr (std::is_same_v<T, std::string>) {
    group.add({std::move(name), Entry::Shape::text, {}, value});
  } else if constexpr (OptionalField<T>) {
    value ? lend(group, std::move(name), *value) : mark_absent(group, name);
  } else if constexpr (ParcelField<T>) {
    group.add(parcel_entry(std::move(name), value));
  } else if constexpr (VariantField<T>) {
    Entry& entry = group.add({std::move(name)});
    put(entry, index_name, extent_of(value));
    std::visit([&](const auto& held) { lend(entry, "value", held); }, value);
  } else if constexpr (VectorField<T>) {
    Entry& entry = group.add(column_entry<typename T::value_type>(std::move(name), {value}));
    if (entry.shape == Entry::Shape::group) put(entry, size_name, extent_of(value));
  } else {
    Entry& entry = group.add({std::move(name)});
    value.fields([&](const char* field_name, const auto& field) { lend(entry, field_name, field); });
  }
}

template <class T>
void get(const Entry& group, const std::string& name, T& value) {
  if constexpr (OptionalField<T>) {
    set_extent(value, is_absent(group, name) ? 0 : 1);
    if (value) get(group, name, *value);
  } else if constexpr (const Entry& entry = group.at(name); NumberField<T>) {
    entry.expect(Entry::Shape::number, number_type<T>());
    std::memcpy(&value, entry.bytes.data(), sizeof value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    entry.expect(Entry::Shape::text);
    value = entry.bytes;
  } else if constexpr (ParcelField<T>) {
    read_parcel(entry, value);
  } else if constexpr (VariantField<T>) {
    set_extent(value, value_at<std::uint64_t>(entry, index_name));
    std::visit([&](auto& held) { get(entry, "value", held); }, value);
  } else if constexpr (VectorField<T>) {
    if constexpr (NumberField<typename T::value_type>) {
      value.resize(entry.bytes.size() / sizeof(typename T::value_type));
    } else {
      set_extent(value, value_at<std::uint64_t>(entry, size_name));
    }
    read_column<typename T::value_type>(entry, {value});
  } else {
    get_fields(entry, value);
  }
}

}  // namespace minlat::store
