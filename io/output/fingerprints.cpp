#include "io/output/fingerprints.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <xxhash.h>

#include <algorithm>
#include <filesystem>

#include "io/output/atomic_file.hpp"

namespace minlat {
namespace {

Fingerprints fingerprints_of(const std::string& path) {
  struct stat file{};
  const bool exists = stat(path.c_str(), &file) == 0;
  if (path.empty() || (exists && !S_ISREG(file.st_mode))) return {};
  const auto hash = [](std::string_view text) {
    return fmt::format("{:016x}", XXH64(text.data(), text.size(), 0));
  };
  Fingerprints found;
  std::error_code error;
  const auto place =
      std::filesystem::weakly_canonical(std::filesystem::absolute(behind_links(path), error), error);
  if (!error) found.push_back(hash(place.native()));
  // The number of a device differs between hosts, and that of a deleted file is soon used again.
  if (exists) {
    found.push_back(hash(
        fmt::format("{} {} {}.{}", file.st_ino, file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec)));
  }
  return found;
}

bool have_one_in_common(const Fingerprints& a, const Fingerprints& b) {
  return std::ranges::find_first_of(a, b) != a.end();
}

}  // namespace

void add_input(Fingerprints& inputs, const std::string& path) {
  std::ranges::move(fingerprints_of(path == "-" ? "/dev/stdin" : path), std::back_inserter(inputs));
}

bool is_input(const Fingerprints& inputs, const std::string& path) {
  std::error_code missing;
  return std::filesystem::exists(path, missing) && have_one_in_common(inputs, fingerprints_of(path));
}

bool is_same_file(const std::string& a, const std::string& b) {
  return have_one_in_common(fingerprints_of(a), fingerprints_of(b));
}

}  // namespace minlat
