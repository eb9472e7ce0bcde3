#pragma once

#include <cstdint>
#include <string>

namespace minlat {

// An exception as plain data: it can cross the wire, and it decides the exit code.
struct Failure {
  enum class Kind : std::uint8_t { usage, input, file, cancelled, memory, internal };

  static constexpr const char* out_of_memory = "out of memory";

  Kind kind = Kind::internal;
  std::string message;

  // The exception that is being handled.
  static Failure current();
  [[noreturn]] void rethrow() const;

  void fields(auto&& field) {
    field("kind", kind);
    field("message", message);
  }
};

}  // namespace minlat
