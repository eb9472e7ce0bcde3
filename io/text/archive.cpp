#include "io/text/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <zlib.h>

#include <clocale>
#include <memory>

#include "engine/core/errors.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::string_view gzip_signature = "\x1f\x8b";
constexpr std::string_view zip_signature = "PK\x03\x04";

[[noreturn]] void fail_damaged(const std::string& name, const char* cause) {
  throw InputError(name, fmt::format("the archive is damaged or cut short: {}",
                                     printable(cause == nullptr ? "its end is missing" : cause)));
}

// libarchive spells names in the thread's locale, and drops those that it cannot.
class Utf8Locale {
 public:
  Utf8Locale() : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), earlier_(uselocale(own_)) {}
  ~Utf8Locale() {
    uselocale(earlier_);
    if (own_ != nullptr) freelocale(own_);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  locale_t own_, earlier_;
};

class ArchiveReader {
 public:
  // Without `opens_tar`, a compressed tar file is one member.
  ArchiveReader(const std::string& name, std::string_view bytes, bool opens_tar = true)
      : name_(name), archive_(archive_read_new(), archive_read_free) {
    if (bytes.starts_with(zip_signature)) {
      // This needs the directory at the end, so a file that is cut between two members does not pass.
      archive_read_support_format_zip_seekable(archive_.get());
    } else {
      for (const auto support : {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
                                 archive_read_support_filter_xz, archive_read_support_filter_zstd,
                                 archive_read_support_format_raw, archive_read_support_format_empty})
        support(archive_.get());
      if (opens_tar) archive_read_support_format_tar(archive_.get());
    }
    check(archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()));
  }

  // The path of the next member, or nothing at the end. It is empty for what is no file, such as a folder.
  std::optional<std::string> next() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    // A warning here is about a name that the locale cannot spell.
    if (status != ARCHIVE_WARN) check(status);
    const char* const path = archive_entry_pathname(entry);
    return archive_entry_filetype(entry) != AE_IFREG ? "" : path == nullptr ? "?" : path;
  }

  std::size_t read(char* buffer, std::size_t size) {
    const la_ssize_t count = archive_read_data(archive_.get(), buffer, size);
    check(count);
    return count;
  }

  bool is_tar() const {
    return (archive_format(archive_.get()) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
  }

 private:
  void check(la_ssize_t status) const {
    if (status < 0) fail_damaged(name_, archive_error_string(archive_.get()));
  }

  Utf8Locale locale_;
  const std::string& name_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
};

// A sieve counts what is unpacked through it, up to the limit, and keeps nothing.
class Sieve {
 public:
  Sieve(const std::string& name, std::string_view bytes)
      : name_(name), bytes_(bytes), limit_(limits::unpacked_bytes(bytes.size())) {}

  // Returns the size of the reader's present member.
  std::size_t pass_member(ArchiveReader& reader) {
    const std::size_t before = total_;
    while (const std::size_t size = reader.read(chunk_.data(), chunk_.size())) count(size);
    return total_ - before;
  }

  // libarchive skips gzip's checksum, and any other that follows the end of a tar file.
  void check_compression(bool is_tar) {
    total_ = 0;
    if (bytes_.starts_with(gzip_signature)) return pass_gzip();
    if (!is_tar) return;
    for (ArchiveReader reader(name_, bytes_, false); reader.next();) pass_member(reader);
  }

 private:
  void pass_gzip() {
    constexpr int gzip_only = 16;
    z_stream stream{};
    if (inflateInit2(&stream, gzip_only + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes_.data()));
    stream.avail_in = bytes_.size();
    for (;;) {
      stream.next_out = reinterpret_cast<Bytef*>(chunk_.data());
      stream.avail_out = chunk_.size();
      const int status = inflate(&stream, Z_NO_FLUSH);
      count(chunk_.size() - stream.avail_out);
      if (status == Z_OK) continue;
      if (status != Z_STREAM_END) fail_damaged(name_, stream.msg);
      // Padding or another stream may follow.
      if (bytes_.find_first_not_of('\0', bytes_.size() - stream.avail_in) == std::string_view::npos) return;
      inflateReset(&stream);
    }
  }

  void count(std::size_t size) {
    total_ += size;
    if (total_ <= limit_) return;
    throw InputError(name_, fmt::format("it unpacks to more than {} MiB, the limit for an archive of its "
                                        "size; if it is meant to, unpack it first",
                                        limit_ >> 20U));
  }

  const std::string& name_;
  std::string_view bytes_;
  std::size_t limit_, total_ = 0;
  std::string chunk_ = std::string(std::size_t{1} << 16U, '\0');
};

bool is_added_by_macos(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  return path.starts_with("__MACOSX/") || file.starts_with("._") || file == ".DS_Store";
}

}  // namespace

bool Archive::is_one(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto has = [&](std::size_t offset, std::string_view signature) {
    return bytes.substr(std::min(offset, bytes.size())).starts_with(signature);
  };
  return has(0, zip_signature) || has(0, gzip_signature) || (has(0, "BZh") && has(4, "1AY&SY")) ||
         has(0, "\3757zXZ") || has(0, "\x28\xb5\x2f\xfd") || has(257, "ustar\0"sv) || has(257, "ustar  \0"sv);
}

Archive::Archive(std::string name, std::string_view bytes) : name_(std::move(name)), bytes_(bytes) {
  ArchiveReader reader(name_, bytes);
  Sieve sieve(name_, bytes);
  for (std::size_t count = 0; std::optional<std::string> path = reader.next();) {
    if (++count > limits::archive_members)
      throw InputError(
          name_, fmt::format("the archive has more files than the limit of {}", limits::archive_members));
    const std::size_t size = sieve.pass_member(reader);
    if (path->empty() || is_added_by_macos(*path)) continue;
    members_.push_back(std::move(*path));
    sizes_.push_back(size);
  }
  sieve.check_compression(reader.is_tar());
}

std::string Archive::name_of(std::string_view member) const {
  return fmt::format("{} ({})", name_, printable(member));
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
