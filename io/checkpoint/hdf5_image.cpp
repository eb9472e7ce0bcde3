#include "io/checkpoint/hdf5_image.hpp"

#include <hdf5.h>

#include <algorithm>
#include <mutex>
#include <new>

namespace minlat::store {
namespace {

// HDF5 looks for a file of this name even when it works in memory, so none may exist.
constexpr const char* no_file = "/dev/null/checkpoint";
constexpr std::size_t image_growth = 1U << 16U;
constexpr hsize_t chunk_values = 1U << 16U;

// Several runs may share a process, and most builds of HDF5 are not thread-safe.
std::mutex hdf5_mutex;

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

void work_in_memory(hid_t access) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  checked(H5Pset_fapl_core(access, image_growth, false));
}

std::size_t data_size(const Entry& entry) {
  std::size_t size = entry.bytes.size();
  for (const std::string_view piece : entry.borrowed) size += piece.size();
  for (const Entry& child : entry.children) size += data_size(child);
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
    joined.reserve(data_size(entry));
    for (const std::string_view piece : entry.borrowed) joined += piece;
    bytes = joined;
  }
  write_dataset(group, entry.name, native_type(entry.type), bytes.size() / entry.type.size, bytes.data());
}

void write_children(hid_t group, const Entry& parent) {
  for (const Entry& entry : parent.children) {
    const char* name = entry.name.c_str();
    if (entry.shape == Entry::Shape::group) {
      write_children(Handle(H5Gcreate2(group, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)), entry);
    } else if (entry.shape == Entry::Shape::number) {
      const hid_t type = native_type(entry.type);
      const Handle attribute(
          H5Acreate2(group, name, type, Handle(H5Screate(H5S_SCALAR)), H5P_DEFAULT, H5P_DEFAULT));
      checked(H5Awrite(attribute, type, entry.bytes.data()));
    } else if (entry.shape == Entry::Shape::array) {
      write_array(group, entry);
    } else {
      const Handle type(H5Tcopy(H5T_C_S1));
      checked(H5Tset_size(type, entry.bytes.size() + 1));
      checked(H5Tset_cset(type, H5T_CSET_UTF8));
      write_dataset(group, name, type, 1, entry.bytes.c_str());
    }
  }
}

// Lets the library build its file in `image`, which it then leaves behind when the file is closed.
// H5Fget_file_image would copy a file that is still marked as open.
void build_in(hid_t access, std::string& image) {
  constexpr auto resize = [](void*, std::size_t size, H5FD_file_image_op_t, void* target) -> void* {
    try {
      static_cast<std::string*>(target)->resize(size);
      return static_cast<std::string*>(target)->data();
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
  };
  H5FD_file_image_callbacks_t callbacks = {};
  callbacks.image_realloc = resize;
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* target) { return target; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = &image;
  checked(H5Pset_file_image_callbacks(access, &callbacks));
}

// Lets the library read `image` where it lies. Otherwise it would make two copies.
void read_in_place(hid_t access, std::string_view image) {
  H5FD_file_image_callbacks_t callbacks = {};
  callbacks.image_malloc = [](std::size_t, H5FD_file_image_op_t, void* bytes) { return bytes; };
  callbacks.image_memcpy = [](void* to, const void* from, std::size_t, H5FD_file_image_op_t, void*) {
    return to == from ? to : nullptr;
  };
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* bytes) { return bytes; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = const_cast<char*>(image.data());
  checked(H5Pset_file_image_callbacks(access, &callbacks));
  checked(H5Pset_file_image(access, callbacks.udata, image.size()));
}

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

Entry read_group(hid_t group, const std::string& group_name) {
  std::vector<std::string> attributes;
  std::vector<std::string> links;
  checked(H5Aiterate2(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5A_info_t>, &attributes));
  checked(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_name<H5L_info_t>, &links));
  Entry entry{group_name};
  for (const std::string& name : attributes) entry.add(read_attribute(group, name));
  for (const std::string& name : links) {
    const Handle object(H5Oopen(group, name.c_str(), H5P_DEFAULT));
    entry.add(H5Iget_type(object) == H5I_GROUP ? read_group(object, name) : read_dataset(object, name));
  }
  return entry;
}

}  // namespace

std::string to_hdf5(const Entry& root) {
  const std::scoped_lock lock(hdf5_mutex);
  std::string image;
  // With room for the metadata, a large image is never moved as it grows.
  image.reserve(data_size(root) * 9 / 8 + 4 * image_growth);
  hsize_t used = 0;
  {
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    work_in_memory(access);
    build_in(access, image);
    // From this format on, metadata has checksums and a small dataset needs no index.
    checked(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));
    const Handle file(H5Fcreate(no_file, H5F_ACC_TRUNC, H5P_DEFAULT, access));
    write_children(file, root);
    checked(H5Fflush(file, H5F_SCOPE_LOCAL));
    used = checked(H5Fget_file_image(file, nullptr, 0));
  }
  image.resize(used);
  return image;
}

Entry from_hdf5(std::string_view image) {
  const std::scoped_lock lock(hdf5_mutex);
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  work_in_memory(access);
  read_in_place(access, image);
  return read_group(Handle(H5Fopen(no_file, H5F_ACC_RDONLY, access)), "/");
}

}  // namespace minlat::store
