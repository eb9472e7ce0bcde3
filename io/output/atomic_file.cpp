#include "io/output/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <memory>
#include <utility>

#include "engine/core/errors.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

namespace fs = std::filesystem;

// Leaves room for the temporary file's suffix within a file system's 255 bytes.
constexpr std::size_t longest_stem = 200;
constexpr int most_links = 40;

[[noreturn]] void fail(const std::string& path, int error) {
  throw FileError(fmt::format("cannot write {}: {}", path, std::strerror(error)));
}

// The descriptor of this process that `path` names, as /proc/self/fd/1 does.
std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code error;
  const std::string name = path.filename().string();
  if (!is_digits(name) || name.size() > 9 || !fs::equivalent(path.parent_path(), "/proc/self/fd", error))
    return std::nullopt;
  return std::stoi(name);
}

enum class Target : std::uint8_t { new_file, file, stream };

// Fails if `path` exists and may not be written.
Target target_at(const std::string& path) {
  if (const std::optional<int> descriptor = descriptor_named(behind_links(path))) {
    const int flags = fcntl(*descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(path, EBADF);
    return Target::stream;
  }
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT || path.empty()) fail(path, errno);
    return Target::new_file;
  }
  if (S_ISDIR(status.st_mode)) fail(path, EISDIR);
  if (access(path.c_str(), W_OK) != 0) fail(path, errno);
  return S_ISREG(status.st_mode) ? Target::file : Target::stream;
}

void fill(const Descriptor& file, const std::string& name, const WriteBytes& write) {
  if (!file.is_open()) fail(name, errno);
  write([&](std::string_view bytes) {
    if (!file.write_all(bytes)) fail(name, errno);
  });
  // A stream has nothing to sync.
  if (fsync(file.number()) != 0 && errno != EINVAL && errno != EROFS && errno != ENOTSUP) fail(name, errno);
}

// Opening a descriptor's file again would cut off what it holds, and write over what comes next.
void write_stream(const std::string& path, const WriteBytes& write) {
  const std::optional<int> descriptor = descriptor_named(behind_links(path));
  fill(Descriptor(descriptor ? dup(*descriptor) : open(path.c_str(), O_WRONLY | O_CLOEXEC)), path, write);
}

// Makes room for `size` bytes, or leaves the file as it was. Returns the error, or 0.
int reserve(const Descriptor& file, off_t size) {
  struct stat old{};
  rlimit limit{};
  if (fstat(file.number(), &old) != 0 || getrlimit(RLIMIT_FSIZE, &limit) != 0) return errno;
  if (std::cmp_greater(size, limit.rlim_cur)) return EFBIG;
  if (size <= old.st_size) return 0;
  const int error = posix_fallocate(file.number(), old.st_size, size - old.st_size);
  return error != 0 && ftruncate(file.number(), old.st_size) != 0 ? errno : error;
}

// In a sticky folder, O_CREAT is refused for another user's file.
void write_in_place(const std::string& path, const WriteBytes& write) {
  off_t size = 0;
  write([&](std::string_view bytes) { size += std::ssize(bytes); });
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (const int error = file.is_open() ? reserve(file, size) : errno; error != 0) fail(path, error);
  if (ftruncate(file.number(), size) != 0) fail(path, errno);
  fill(file, path, write);
}

std::string temporary_prefix(const fs::path& target) {
  return fmt::format(".{}.", target.filename().string().substr(0, longest_stem));
}

// A replacement is a new file beside the target, which is removed unless it has been given another name.
class Replacement {
 public:
  explicit Replacement(const std::string& path) : target_(behind_links(path)) {
    for (int attempt = 0; attempt == 0 || error_ == EEXIST; ++attempt) {
      temporary_ =
          target_.parent_path() / fmt::format("{}{}-{}.tmp", temporary_prefix(target_), getpid(), attempt);
      file_ = std::make_unique<Descriptor>(
          open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE));
      error_ = file_->is_open() ? 0 : errno;
    }
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    if (file_->is_open()) unlink(temporary_.c_str());
  }

  const fs::path& name() const { return temporary_; }
  const Descriptor& file() const { return *file_; }
  // Why it could not be made or could not take the target's place, or 0.
  int error() const { return error_; }
  // A full disk is no reason to give up the old contents.
  bool is_refused() const { return error_ == EACCES || error_ == EPERM || error_ == EROFS; }
  // Whether it was made. Fails unless it was, or `path` may be written in place.
  bool check_made(const std::string& path) const {
    std::error_code missing;
    if (error_ != 0 && (!is_refused() || !fs::exists(path, missing))) fail(path, error_);
    return error_ == 0;
  }

  bool commit() {
    struct stat old{};
    if (stat(target_.c_str(), &old) == 0) fchmod(file_->number(), old.st_mode & ACCESSPERMS);
    error_ = rename(temporary_.c_str(), target_.c_str()) == 0 ? 0 : errno;
    // Not every file system can sync a folder.
    fsync(Descriptor(open((target_.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC)).number());
    return error_ == 0;
  }

  // Gives it a name like the target's for good, and returns that.
  std::optional<fs::path> keep_beside() const {
    fs::path kept =
        target_.parent_path() / fmt::format("{}.{}{}", target_.stem().string().substr(0, longest_stem),
                                            getpid(), target_.extension().string());
    std::error_code error;
    if (fs::exists(kept, error) || rename(temporary_.c_str(), kept.c_str()) != 0) return std::nullopt;
    return kept;
  }

 private:
  fs::path target_, temporary_;
  std::unique_ptr<Descriptor> file_;
  int error_ = 0;
};

bool is_stream(const std::string& path) {
  std::error_code missing;
  return descriptor_named(behind_links(path)) || fs::is_other(path, missing);
}

// The replacement, if it could be made, holds what `write` gives.
std::optional<std::string> put_in_place(const std::string& path, Replacement& replacement,
                                        const WriteBytes& write,
                                        const std::function<void()>& before_writing_in_place) {
  const bool is_made = replacement.error() == 0;
  // A file that has become read-only in the meantime is respected.
  if (is_made && (access(path.c_str(), W_OK) == 0 || errno == ENOENT) && replacement.commit())
    return std::nullopt;
  try {
    before_writing_in_place();
    write_in_place(path, write);
  } catch (const FileError& error) {
    const std::optional<fs::path> kept = is_made ? replacement.keep_beside() : std::nullopt;
    if (!kept) throw;
    throw FileError(fmt::format("{}; it was written to {} instead", error.what(), kept->string()));
  }
  return fmt::format("{} cannot be replaced ({}), so it was written in place", path,
                     std::strerror(replacement.error()));
}

}  // namespace

fs::path behind_links(fs::path path) {
  std::error_code error;
  for (int links = 0; links < most_links && !descriptor_named(path) && fs::is_symlink(path, error); ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  return path;
}

void check_writable(const std::string& path) {
  const Target target = target_at(path);
  if (target == Target::stream) return;
  const Replacement trial(path);
  if (trial.error() != 0 && !(target == Target::file && trial.is_refused())) fail(path, trial.error());
}

std::optional<std::string> replace_file(const std::string& path, const WriteBytes& write) {
  if (is_stream(path)) {
    write_stream(path, write);
    return std::nullopt;
  }
  Replacement replacement(path);
  if (replacement.check_made(path)) fill(replacement.file(), path, write);
  return put_in_place(path, replacement, write, [] {});
}

std::optional<std::string> replace_file(const std::string& path, const FileBuilder& builder) try {
  std::optional<Replacement> beside;
  std::optional<Replacement> elsewhere;
  const bool is_beside = !is_stream(path) && beside.emplace(path).check_made(path);
  const Replacement& built = is_beside ? *beside : elsewhere.emplace(fs::temp_directory_path() / "minlat");
  if (built.error() != 0) fail(path, built.error());
  // Others may look into that folder.
  if (!is_beside) fchmod(built.file().number(), S_IRUSR | S_IWUSR);
  builder.build(built.name(), built.file());
  if (is_beside) fill(built.file(), path, [](const auto& /*append*/) {});
  const WriteBytes copy = [&](const auto& append) {
    if (!built.file().read_from(0, append)) fail(path, errno);
  };
  if (!beside) {
    write_stream(path, copy);
    return std::nullopt;
  }
  builder.before_replacing();
  return put_in_place(path, *beside, copy, builder.before_writing_in_place);
} catch (const std::system_error& error) {
  fail(path, error.code().value());
}

std::vector<fs::path> leftovers_of(const std::string& path) {
  std::vector<fs::path> leftovers;
  const fs::path target = behind_links(path);
  const std::string prefix = temporary_prefix(target);
  std::error_code error;
  for (fs::directory_iterator entry(target.parent_path() / ".", error), end; entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    const std::size_t after_numbers = name.find_first_not_of("0123456789-", prefix.size());
    if (name.starts_with(prefix) && after_numbers != std::string::npos && after_numbers > prefix.size() &&
        name.substr(after_numbers) == ".tmp") {
      leftovers.push_back(entry->path());
    }
  }
  return leftovers;
}

}  // namespace minlat
