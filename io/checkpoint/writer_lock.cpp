#include "io/checkpoint/writer_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>
#include <utility>

#include "engine/core/errors.hpp"
#include "io/output/atomic_file.hpp"

namespace minlat {
namespace {

// Ranks outlive a killed mpirun by a second or two.
constexpr std::chrono::seconds longest_wait(3);
constexpr std::chrono::milliseconds retry_pause(20);

bool is_named(int descriptor, const std::string& path) {
  struct stat opened = {};
  struct stat named = {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

}  // namespace

// The checkpoint itself is a new file after every save, so the lock needs one of its own. It lies beside the
// file itself, so that all symbolic links to that share it.
WriterLock::WriterLock(const std::string& checkpoint) : path_(behind_links(checkpoint).string() + ".lock") {
  const auto deadline = std::chrono::steady_clock::now() + longest_wait;
  while (!try_lock()) {
    if (std::chrono::steady_clock::now() > deadline) {
      throw FileError("cannot write " + checkpoint +
                      ": another minlat is still running with this checkpoint");
    }
    std::this_thread::sleep_for(retry_pause);
  }
}

WriterLock::~WriterLock() {
  if (descriptor_ < 0) return;
  // A lock is empty. Anything else is a file of the user's that has its name.
  if (std::error_code error; std::filesystem::is_empty(path_, error)) unlink(path_.c_str());
  close(descriptor_);
}

bool WriterLock::try_lock() {
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) return true;  // saving will fail too, and say why
  const bool held_elsewhere = flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  // The last holder may have removed the file in the meantime.
  if (!held_elsewhere && is_named(descriptor_, path_)) return true;
  close(std::exchange(descriptor_, -1));
  return false;
}

}  // namespace minlat
