#pragma once

#include <optional>
#include <string>

#include "io/output/atomic_file.hpp"

// A file that begins with its format, its length and a checksum of the rest, as 512 bytes of text.
// To HDF5 they are a user block. The library can crash on damaged metadata, so it never sees any.
namespace minlat::store {

inline constexpr std::size_t seal_size = 512;  // the smallest user block of HDF5

std::string previous_of(const std::string& path);
// Whether there is a file that begins with a seal.
bool is_sealed(const std::string& path);

// Replaces `path` atomically by what `build` writes behind the room for the seal, and keeps what it held as
// previous_of(path). Throws FileError. It returns the warning of `replace_file`.
std::optional<std::string> write_sealed(
    const std::string& path, int format, const decltype(FileBuilder::build)& build,
    const std::function<void()>& before_writing_in_place = [] {});

// Throws FileError, or Damage unless the seal is whole and its format no newer than `newest_format`.
void check_seal(const std::string& path, int newest_format);

}  // namespace minlat::store
