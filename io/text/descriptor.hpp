#pragma once

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <span>
#include <string_view>
#include <vector>

namespace minlat {

// A descriptor is an open file, pipe or socket. It waits for one that was handed over as non-blocking, and
// leaves the cause of a failure in errno.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (is_open()) close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }

  // The number of bytes, 0 at the end, or -1.
  ssize_t read_some(std::span<char> buffer) const {
    ssize_t count = 0;
    while ((count = read(number_, buffer.data(), buffer.size())) < 0 && is_worth_retrying(POLLIN)) continue;
    return count;
  }

  // Hands a file to `take` piece by piece, from `offset` to its end.
  bool read_from(off_t offset, const auto& take) const {
    std::vector<char> buffer(1U << 18U);
    ssize_t count = lseek(number_, offset, SEEK_SET) < 0 ? -1 : 1;
    while (count > 0 && (count = read_some(buffer)) > 0) take(std::string_view(buffer.data(), count));
    return count == 0;
  }

  bool write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = write(number_, bytes.data(), bytes.size());
      if (count < 0 && !is_worth_retrying(POLLOUT)) return false;
      if (count > 0) bytes.remove_prefix(count);
    }
    return true;
  }

 private:
  bool is_worth_retrying(short event) const {
    pollfd wish{number_, event, 0};
    return errno == EINTR || (errno == EAGAIN && (poll(&wish, 1, -1) >= 0 || errno == EINTR));
  }

  int number_;
};

}  // namespace minlat
