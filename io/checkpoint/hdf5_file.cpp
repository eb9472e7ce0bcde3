#include "io/checkpoint/hdf5_file.hpp"

#include <fcntl.h>
#include <hdf5.h>

#include <algorithm>
#include <mutex>
#include <system_error>

#include "io/checkpoint/sealed_file.hpp"

namespace minlat::store {
namespace {

constexpr const char* deferred_mark = "_parcel";
constexpr std::size_t bytes_per_object = 1024;
constexpr std::size_t spare_bytes = 1U << 14U;
constexpr hsize_t chunk_values = 1U << 16U;

// Several runs may share a process, and most builds of HDF5 are not thread-safe.
std::recursive_mutex hdf5_mutex;

template <class Status>
Status checked(Status status) {
  if (status < 0) throw Damage("the HDF5 library reported an error");
  return status;
}

// Closes any HDF5 object.
class Handle {
 public:
  explicit Handle(hid_t id) : id_(checked(id)) {}
  ~Handle() { H5Idec_ref(id_); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

hid_t native_type(NumberType type) {
  if (type.kind == NumberType::Kind::real)
    return type.size == sizeof(float) ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
  const bool is_signed = type.kind == NumberType::Kind::integer;
  if (type.size == 1) return is_signed ? H5T_NATIVE_INT8 : H5T_NATIVE_UINT8;
  if (type.size == 2) return is_signed ? H5T_NATIVE_INT16 : H5T_NATIVE_UINT16;
  if (type.size == 4) return is_signed ? H5T_NATIVE_INT32 : H5T_NATIVE_UINT32;
  return is_signed ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
}

NumberType number_type_of(hid_t stored) {
  using enum NumberType::Kind;
  const bool is_real = H5Tget_class(stored) == H5T_FLOAT;
  const NumberType type{is_real                            ? real
                        : H5Tget_sign(stored) == H5T_SGN_2 ? integer
                                                           : natural,
                        H5Tget_size(stored)};
  if (H5Tget_size(native_type(type)) != type.size) throw Damage("it holds numbers of an unknown size");
  return type;
}

// How files are opened.
struct Access : Handle {
  Access() : Handle(create()) {
    checked(H5Pset_file_locking(*this, false, true));
    // From this format on, metadata has checksums and a small dataset needs no index.
    checked(H5Pset_libver_bounds(*this, H5F_LIBVER_V110, H5F_LIBVER_V110));
  }

  static hid_t create() {
    // A file that failed to close would crash the library's own clean-up.
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    return H5Pcreate(H5P_FILE_ACCESS);
  }
};

// More than the entry takes in a file, without its deferred groups.
std::size_t room_for(const Entry& entry) {
  std::size_t size = entry.bytes.size();
  for (const std::string_view piece : entry.borrowed) size += piece.size();
  size += size / 64 + bytes_per_object;
  for (const Entry& child : entry.children) size += room_for(child);
  return size;
}

void write_dataset(hid_t group, const std::string& name, hid_t type, hsize_t count, const char* data) {
  const Handle space(H5Screate_simple(1, &count, nullptr));
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  if (count > 0) {
    const hsize_t chunks = (count + chunk_values - 1) / chunk_values;
    const hsize_t chunk = (count + chunks - 1) / chunks;
    checked(H5Pset_chunk(creation, 1, &chunk));
    checked(H5Pset_fletcher32(creation));
  }
  const Handle dataset(H5Dcreate2(group, name.c_str(), type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
  if (count > 0) checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data));
}

void write_array(hid_t group, const Entry& entry) {
  std::string joined;
  std::string_view bytes = entry.borrowed.empty() ? std::string_view(entry.bytes) : entry.borrowed.front();
  if (entry.borrowed.size() > 1) {
    joined.reserve(room_for(entry));
    for (const std::string_view piece : entry.borrowed) joined += piece;
    bytes = joined;
  }
  write_dataset(group, entry.name, native_type(entry.type), bytes.size() / entry.type.size, bytes.data());
}

void write_leaf(hid_t group, const Entry& entry) {
  if (entry.shape == Entry::Shape::number) {
    const hid_t type = native_type(entry.type);
    const Handle attribute(
        H5Acreate2(group, entry.name.c_str(), type, Handle(H5Screate(H5S_SCALAR)), H5P_DEFAULT, H5P_DEFAULT));
    checked(H5Awrite(attribute, type, entry.bytes.data()));
  } else if (entry.shape == Entry::Shape::array) {
    write_array(group, entry);
  } else {
    const Handle type(H5Tcopy(H5T_C_S1));
    checked(H5Tset_size(type, entry.bytes.size() + 1));
    checked(H5Tset_cset(type, H5T_CSET_UTF8));
    write_dataset(group, entry.name, type, 1, entry.bytes.c_str());
  }
}

// The library does not recover from a full disk, so each part has its room before it is written.
class TreeWriter {
 public:
  explicit TreeWriter(const Descriptor& file) : file_(file) {}

  void write(const std::string& name, const Entry& root) {
    const Access access;
    const Handle creation(H5Pcreate(H5P_FILE_CREATE));
    checked(H5Pset_userblock(creation, seal_size));
    // The library empties the file and writes its first bytes at once, so this only tries for room.
    reserve(root);
    hsize_t used = 0;
    {
      const Handle file(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, creation, access));
      allocate(0, reserved_);
      write_children(file, root);
      checked(H5Fflush(file, H5F_SCOPE_LOCAL));
      checked(H5Fget_filesize(file, &used));
    }
    if (ftruncate(file_.number(), static_cast<off_t>(used)) != 0)
      throw std::system_error(errno, std::generic_category());
  }

 private:
  void allocate(std::size_t from, std::size_t size) const {
    if (const int error = posix_fallocate(file_.number(), static_cast<off_t>(from), static_cast<off_t>(size)))
      throw std::system_error(error, std::generic_category());
  }

  void reserve(const Entry& part) {
    const std::size_t room = room_for(part) + spare_bytes;
    allocate(std::exchange(reserved_, reserved_ + room), room);
  }

  void write_children(hid_t group, const Entry& parent) {
    for (const Entry& entry : parent.children) {
      if (entry.shape != Entry::Shape::group) {
        write_leaf(group, entry);
        continue;
      }
      const Handle child(H5Gcreate2(group, entry.name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
      entry.deferred ? write_deferred(child, entry) : write_children(child, entry);
    }
  }

  // Making it may wait for another thread that reads an older checkpoint.
  void write_deferred(hid_t group, const Entry& entry) {
    lock_.unlock();
    Entry made;
    try {
      made = (*entry.deferred)();
    } catch (...) {
      lock_.lock();
      throw;
    }
    lock_.lock();
    made.add({deferred_mark, Entry::Shape::number, {}, "\1"});
    reserve(made);
    write_children(group, made);
  }

  std::unique_lock<std::recursive_mutex> lock_{hdf5_mutex};
  const Descriptor& file_;
  std::size_t reserved_ = 0;
};

Entry read_attribute(hid_t group, const std::string& name) {
  const Handle attribute(H5Aopen(group, name.c_str(), H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1)
    throw Damage("'" + name + "' is no number");
  Entry entry{name, Entry::Shape::number, number_type_of(Handle(H5Aget_type(attribute)))};
  entry.bytes.resize(entry.type.size);
  checked(H5Aread(attribute, native_type(entry.type), entry.bytes.data()));
  return entry;
}

Entry read_dataset(hid_t dataset, const std::string& name) {
  const Handle stored(H5Dget_type(dataset));
  const bool is_text = H5Tget_class(stored) == H5T_STRING;
  Entry entry{name, is_text ? Entry::Shape::text : Entry::Shape::array};
  if (!is_text) entry.type = number_type_of(stored);
  entry.bytes.resize(checked(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset)))) *
                     H5Tget_size(stored));
  if (entry.bytes.empty()) return entry;
  checked(H5Dread(dataset, is_text ? stored : native_type(entry.type), H5S_ALL, H5S_ALL, H5P_DEFAULT,
                  entry.bytes.data()));
  if (is_text) entry.bytes.pop_back();
  return entry;
}

template <class Info>
herr_t collect_name(hid_t /*group*/, const char* name, const Info* /*info*/, void* names) {
  static_cast<std::vector<std::string>*>(names)->emplace_back(name);
  return 0;
}

// Deferred groups keep it open, on any thread.
using OpenFile = std::shared_ptr<const Handle>;

Entry read_group(const OpenFile& file, const std::string& path, std::string group_name) {
  const std::scoped_lock lock(hdf5_mutex);
  const Handle group(H5Gopen2(*file, path.c_str(), H5P_DEFAULT));
  std::vector<std::string> attributes;
  std::vector<std::string> links;
  checked(H5Aiterate2(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5A_info_t>, &attributes));
  checked(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5L_info_t>, &links));
  Entry entry{std::move(group_name)};
  for (const std::string& name : attributes) entry.add(read_attribute(group, name));
  for (const std::string& name : links) {
    const Handle object(H5Oopen(group, name.c_str(), H5P_DEFAULT));
    const auto read_child = [file, within = path + name + "/", name] {
      return read_group(file, within, name);
    };
    if (H5Iget_type(object) != H5I_GROUP) {
      entry.add(read_dataset(object, name));
    } else if (checked(H5Aexists(object, deferred_mark)) > 0) {
      entry.add({name}).defer(read_child);
    } else {
      entry.add(read_child());
    }
  }
  return entry;
}

}  // namespace

void write_hdf5(const std::string& name, const Descriptor& file, const Entry& root) try {
  TreeWriter(file).write(name, root);
} catch (const Damage&) {
  throw std::system_error(EIO, std::generic_category());
}

Entry read_hdf5(const std::string& path) {
  const std::scoped_lock lock(hdf5_mutex);
  const OpenFile file(new Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, Access())), [](const Handle* handle) {
    const std::scoped_lock closing(hdf5_mutex);
    delete handle;
  });
  return read_group(file, "/", "/");
}

}  // namespace minlat::store
