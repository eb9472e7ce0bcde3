#include "io/checkpoint/sealed_file.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "engine/core/errors.hpp"
#include "io/checkpoint/entry.hpp"
#include "io/output/atomic_file.hpp"

namespace minlat::store {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t seal_size = 512;  // the smallest user block of HDF5
constexpr std::string_view format_label = "minlat checkpoint\nformat_version ";
constexpr std::string_view length_label = "\nbytes ";

std::string seal_of(std::uint64_t format, std::string_view contents) {
  std::string seal = fmt::format("{}{}{}{}\nxxh64 {:016x}\n", format_label, format, length_label,
                                 contents.size(), XXH64(contents.data(), contents.size(), 0));
  seal.resize(seal_size);
  return seal;
}

// 0 if there is none.
std::uint64_t number_after(std::string_view label, std::string_view seal) {
  std::uint64_t number = 0;
  if (const std::size_t start = seal.find(label); start != std::string_view::npos) {
    std::from_chars(seal.data() + start + label.size(), seal.data() + seal.size(), number);
  }
  return number;
}

// A second name for the file keeps `path` in place throughout. Not every file system has them.
void keep_as_previous(const std::string& path) {
  std::error_code error;
  const fs::path file = fs::canonical(path, error);
  if (error || !fs::is_regular_file(file, error) || fs::is_empty(file, error)) return;
  fs::remove(previous_of(path), error);
  // Another user's file may have to be written in place, which would change it under both names.
  struct stat status{};
  const bool is_linked = stat(file.c_str(), &status) == 0 && status.st_uid == geteuid() &&
                         access(file.parent_path().c_str(), W_OK) == 0 &&
                         link(file.c_str(), previous_of(path).c_str()) == 0;
  if (!is_linked && !fs::copy_file(file, previous_of(path), error)) fs::remove(previous_of(path), error);
}

}  // namespace

std::string previous_of(const std::string& path) { return path + ".prev"; }

bool is_sealed(const std::string& path) {
  std::error_code missing;
  if (!fs::is_regular_file(path, missing)) return false;
  std::string head(format_label.size(), '\0');
  std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head));
  return head == format_label;
}

std::optional<std::string> write_sealed(const std::string& path, int format, std::string_view contents) {
  const auto write = [&](const auto& append) {
    append(seal_of(format, contents));
    append(contents);
  };
  return replace_file(path, write, [&] { keep_as_previous(path); });
}

std::string read_sealed(const std::string& path, int newest_format) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) throw FileError(fmt::format("cannot read {}: {}", path, error.message()));
  std::ifstream file(path, std::ios::binary);
  const auto read = [&](std::size_t count) {
    std::string bytes(count, '\0');
    if (file.read(bytes.data(), static_cast<std::streamsize>(count))) return bytes;
    throw FileError(fmt::format("cannot read {}: {}", path, std::strerror(errno)));
  };

  if (size == 0) throw Damage("it is empty");
  const std::string seal = read(std::min<std::size_t>(size, seal_size));
  if (!seal.starts_with(format_label)) throw Damage("it does not begin like a file that minlat wrote");
  const std::uint64_t format = number_after(format_label, seal);
  if (format > static_cast<std::uint64_t>(newest_format)) {
    throw Damage(fmt::format("its format is {}, and it takes a newer minlat to read more than {}", format,
                             newest_format));
  }
  const std::uint64_t expected = seal_size + number_after(length_label, seal);
  if (size != expected)
    throw Damage(fmt::format("it is damaged: it has {} bytes instead of {}", size, expected));
  std::string contents = read(size - seal.size());
  if (format == 0 || seal != seal_of(format, contents)) throw Damage("it is damaged: its checksum is wrong");
  return contents;
}

}  // namespace minlat::store
