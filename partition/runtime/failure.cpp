#include "partition/runtime/failure.hpp"

#include <fmt/format.h>

#include <new>

#include "engine/core/bytes.hpp"
#include "engine/core/cancel.hpp"
#include "engine/core/errors.hpp"

namespace minlat {

Failure Failure::current(std::optional<double> cgroup_bytes) {
  try {
    throw;
  } catch (const UsageError& error) {
    return {Kind::usage, error.what()};
  } catch (const InputError& error) {
    return {Kind::input, error.what()};
  } catch (const FileError& error) {
    return {Kind::file, error.what()};
  } catch (const Cancelled&) {
    return {Kind::cancelled, "stopped before there was a result"};
  } catch (const MemoryError& error) {
    return {Kind::memory, error.what()};
  } catch (const std::bad_alloc&) {
    if (!cgroup_bytes) return {Kind::memory, "out of memory"};
    return {Kind::memory, fmt::format("out of memory: the cgroup allows {:.0f} MiB. Ask for more",
                                      *cgroup_bytes / mebibyte)};
  } catch (const std::exception& error) {
    return {Kind::internal, error.what()};
  }
}

void Failure::rethrow() const {
  switch (kind) {
    case Kind::usage:
      throw UsageError(message);
    case Kind::input:
      throw InputError(message);
    case Kind::file:
      throw FileError(message);
    case Kind::cancelled:
      throw Cancelled();
    case Kind::memory:
      throw std::bad_alloc();
    case Kind::internal:
      break;
  }
  throw std::runtime_error(message);
}

}  // namespace minlat
