#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/descriptor.hpp"

namespace minlat {

// This hands the contents of a file to `append`, piece by piece. It may be called more than once.
using WriteBytes = std::function<void(const std::function<void(std::string_view)>& append)>;

// Throws FileError unless `replace_file` can write `path`. Leaves nothing behind.
void check_writable(const std::string& path);

// Fills a temporary file beside `path`, then syncs and renames it, so that `path` holds the old contents or
// the new at every moment. Pipes, devices and open descriptors are written as they are.
//
// A file that cannot be replaced, such as a mounted one, is written in place once there is room for
// all of it, and the returned sentence says so. If that fails too, the contents stay beside it, under a name
// that the FileError gives.
std::optional<std::string> replace_file(const std::string& path, const WriteBytes& write);

// This is for contents that a library writes by the name of a file.
struct FileBuilder {
  // Fills the empty file `name`, which is also open for reading and writing. Throws std::system_error.
  std::function<void(const std::string& name, const Descriptor& file)> build;
  std::function<void()> before_replacing, before_writing_in_place;
};

// As above. Where no file can be made beside `path`, the contents are built in the temporary folder.
std::optional<std::string> replace_file(const std::string& path, const FileBuilder& builder);

// The temporary files of writes to `path` that were killed, unless another process is writing it.
std::vector<std::filesystem::path> leftovers_of(const std::string& path);

// The file that a chain of symbolic links ends in, whether that exists or not.
std::filesystem::path behind_links(std::filesystem::path path);

}  // namespace minlat
