#include "io/checkpoint/sealed_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <utility>

#include "engine/core/errors.hpp"
#include "io/checkpoint/entry.hpp"

namespace minlat::store {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view format_label = "minlat checkpoint\nformat_version ";
constexpr std::string_view length_label = "\nbytes ";

// The seal that the rest of the file calls for. Throws std::system_error.
std::string seal_of(std::uint64_t format, const Descriptor& file) {
  const std::unique_ptr<XXH64_state_t, decltype(&XXH64_freeState)> checksum(XXH64_createState(),
                                                                            XXH64_freeState);
  XXH64_reset(checksum.get(), 0);
  std::size_t size = 0;
  const auto add = [&](std::string_view bytes) {
    XXH64_update(checksum.get(), bytes.data(), bytes.size());
    size += bytes.size();
  };
  if (!file.read_from(seal_size, add)) throw std::system_error(errno, std::generic_category());
  std::string seal = fmt::format("{}{}{}{}\nxxh64 {:016x}\n", format_label, format, length_label, size,
                                 XXH64_digest(checksum.get()));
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

std::optional<std::string> write_sealed(const std::string& path, int format,
                                        const decltype(FileBuilder::build)& build,
                                        const std::function<void()>& before_writing_in_place) {
  const auto build_and_seal = [&](const std::string& name, const Descriptor& file) {
    build(name, file);
    const std::string seal = seal_of(format, file);
    if (lseek(file.number(), 0, SEEK_SET) < 0 || !file.write_all(seal))
      throw std::system_error(errno, std::generic_category());
  };
  return replace_file(path, {build_and_seal, [&] { keep_as_previous(path); }, before_writing_in_place});
}

void check_seal(const std::string& path, int newest_format) try {
  // This fails for anything but a regular file.
  std::ignore = fs::file_size(path);
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  std::string seal(seal_size, '\0');
  if (!file.is_open() || fstat(file.number(), &status) != 0 || file.read_some(seal) < 0)
    throw std::system_error(errno, std::generic_category());

  if (status.st_size == 0) throw Damage("it is empty");
  if (!seal.starts_with(format_label)) throw Damage("it does not begin like a file that minlat wrote");
  const std::uint64_t format = number_after(format_label, seal);
  if (format > static_cast<std::uint64_t>(newest_format)) {
    throw Damage(fmt::format("its format is {}, and it takes a newer minlat to read more than {}", format,
                             newest_format));
  }
  const std::uint64_t expected = seal_size + number_after(length_label, seal);
  if (std::cmp_not_equal(status.st_size, expected))
    throw Damage(fmt::format("it is damaged: it has {} bytes instead of {}", status.st_size, expected));
  if (format == 0 || seal != seal_of(format, file)) throw Damage("it is damaged: its checksum is wrong");
} catch (const std::system_error& error) {
  throw FileError(fmt::format("cannot read {}: {}", path, error.code().message()));
}

}  // namespace minlat::store
