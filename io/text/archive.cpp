#include "io/text/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <memory>

#include "engine/core/errors.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

class ArchiveReader {
 public:
  ArchiveReader(const std::string& name, std::string_view bytes)
      : name_(name), archive_(archive_read_new(), archive_read_free) {
    for (const auto support :
         {archive_read_support_filter_gzip, archive_read_support_filter_bzip2, archive_read_support_filter_xz,
          archive_read_support_filter_zstd, archive_read_support_format_zip, archive_read_support_format_tar,
          archive_read_support_format_raw, archive_read_support_format_empty})
      support(archive_.get());
    check(archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()));
  }

  // The path of the next member, or nothing at the end. That of a folder ends in a slash.
  std::optional<std::string> next() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    // A warning here is about a name that the locale cannot spell.
    if (status != ARCHIVE_WARN) check(status);
    const char* const path = archive_entry_pathname(entry);
    return std::string(path == nullptr ? "?" : path) + (archive_entry_filetype(entry) == AE_IFDIR ? "/" : "");
  }

  std::size_t read(char* buffer, std::size_t size) {
    const la_ssize_t count = archive_read_data(archive_.get(), buffer, size);
    check(count);
    return count;
  }

 private:
  void check(la_ssize_t status) const {
    if (status >= 0) return;
    const char* const cause = archive_error_string(archive_.get());
    throw InputError(name_, fmt::format("the archive is damaged or cut short: {}",
                                        printable(cause == nullptr ? "no cause given" : cause)));
  }

  const std::string& name_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
};

}  // namespace

bool Archive::is_one(std::string_view bytes) {
  const auto starts_with = [&](std::string_view signature) { return bytes.starts_with(signature); };
  const bool is_bzip2 =
      starts_with("BZh") && bytes.substr(std::min<std::size_t>(4, bytes.size())).starts_with("1AY&SY");
  return is_bzip2 || starts_with("PK\x03\x04") || starts_with("\x1f\x8b") ||
         starts_with(
             "\xfd"
             "7zXZ") ||
         starts_with("\x28\xb5\x2f\xfd");
}

Archive::Archive(std::string name, std::string_view bytes) : name_(std::move(name)), bytes_(bytes) {
  const std::size_t limit = limits::unpacked_bytes(bytes.size());
  std::string chunk(std::size_t{1} << 16U, '\0');
  ArchiveReader reader(name_, bytes);
  std::size_t total = 0;
  for (std::size_t count = 0; std::optional<std::string> path = reader.next();) {
    if (++count > limits::archive_members)
      throw InputError(
          name_, fmt::format("the archive has more files than the limit of {}", limits::archive_members));
    const std::size_t before = total;
    while (const std::size_t size = reader.read(chunk.data(), chunk.size())) {
      total += size;
      if (total <= limit) continue;
      throw InputError(name_, fmt::format("it unpacks to more than {} MiB, the limit for an archive of its "
                                          "size; if it is meant to, unpack it first",
                                          limit >> 20U));
    }
    if (path->ends_with('/')) continue;
    members_.push_back(std::move(*path));
    sizes_.push_back(total - before);
  }
}

bool Archive::has(std::string_view member) const {
  return std::ranges::find(members_, member) != members_.end();
}

std::string Archive::unpack(std::string_view member) const {
  if (!has(member)) throw InputError(name_, fmt::format("the archive lacks {}", in_quotes(member)));
  ArchiveReader reader(name_, bytes_);
  while (reader.next().value_or(std::string(member)) != member) continue;
  std::string bytes(sizes_[std::ranges::find(members_, member) - members_.begin()], '\0');
  for (std::size_t filled = 0, size = 1; filled < bytes.size() && size > 0; filled += size)
    size = reader.read(bytes.data() + filled, bytes.size() - filled);
  return bytes;
}

}  // namespace minlat
