#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace minlat {

// An archive is a ZIP or tar file, or one file that is compressed with gzip, bzip2, xz or Zstandard.
class Archive {
 public:
  static bool is_one(std::string_view bytes);

  // `bytes` must outlive this. It reads all members once without keeping them, and throws InputError if they
  // are damaged or unpack to more than the limit.
  Archive(std::string name, std::string_view bytes);

  const std::string& name() const { return name_; }
  // For messages about a member.
  std::string name_of(std::string_view member) const;
  // The paths of its files, but for those that macOS adds.
  const std::vector<std::string>& members() const { return members_; }
  bool has(std::string_view member) const;
  std::string unpack(std::string_view member) const;

 private:
  std::string name_;
  std::string_view bytes_;
  std::vector<std::string> members_;
  std::vector<std::size_t> sizes_;
};

}  // namespace minlat
