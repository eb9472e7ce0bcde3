#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace minlat {

// An exception as plain data: it can cross the wire, and it decides the exit code.
struct Failure {
  enum class Kind : std::uint8_t { usage, input, file, cancelled, memory, internal };

  Kind kind = Kind::internal;
  std::string message;

  // The exception that is being handled. A failed allocation is put down to the cgroup's limit, if there is
  // one.
  static Failure current(std::optional<double> cgroup_bytes = std::nullopt);
  [[noreturn]] void rethrow() const;

  void fields(auto&& field) {
    field("kind", kind);
    field("message", message);
  }
};

}  // namespace minlat
