#include "io/text/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <cstring>
#include <filesystem>
#include <string_view>
#include <utility>

#include "io/text/descriptor.hpp"
#include "io/text/encoding.hpp"
#include "io/text/foreign_formats.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 16U;

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

Source::Source(std::string file_name, std::string bytes, const std::string& encoding)
    : name(std::move(file_name)), text(std::move(bytes)) {
  decode(*this, encoding);
  unify_line_ends(text);
  // DOS ended files with Ctrl-Z, and some programs pad them with zeros.
  while (text.ends_with('\x1a') || text.ends_with('\0')) text.pop_back();
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    fail(1 + std::count(text.data(), text.data() + zero, '\n'), "a zero byte: this is not a text file");
  }
  if (trim(text).empty()) fail("the file is empty");
}

std::string name_from_path(const std::string& path) {
  std::filesystem::path file(path);
  if (is_one_of(file.extension().string(), {".gz", ".bz2", ".xz", ".zst"})) file = file.stem();
  const std::string stem = file.stem().string();
  return is_utf8(stem) ? printable(stem) : "input";
}

std::string read_bytes(const std::string& path) {
  const std::string name = name_of_file(path);
  const auto fail = [&] { throw FileError(fmt::format("cannot read {}: {}", name, std::strerror(errno))); };
  const auto check_size = [&](std::size_t bytes) {
    if (bytes <= limits::file_bytes) return;
    throw InputError(name,
                     fmt::format("the file is larger than the limit of {} GiB", limits::file_bytes >> 30U));
  };
  // Standard input may be a socket or another user's pipe, which cannot be opened again by name.
  const bool is_standard_input = path == "-" || path == "/dev/stdin";
  const Descriptor file(is_standard_input ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || fstat(file.number(), &status) != 0) fail();
  check_size(status.st_size);

  std::string bytes;
  bytes.reserve(status.st_size);
  std::string chunk(chunk_bytes, '\0');
  while (const ssize_t size = file.read_some(chunk)) {
    if (size < 0) fail();
    if (bytes.empty()) refuse_foreign_format(name, std::string_view(chunk).substr(0, size));
    check_size(bytes.size() + size);
    bytes.append(chunk, 0, size);
  }
  return bytes;
}

}  // namespace minlat
