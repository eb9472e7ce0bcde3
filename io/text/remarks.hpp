#pragma once

#include <string>
#include <vector>

#include "engine/core/errors.hpp"

namespace minlat {

// Remarks are the sentences that reading has for the user.
struct Remarks {
  std::vector<std::string> readings;  // which one sensible reading was taken; the summary shows them
  std::vector<std::string> warnings;  // what the user should know of a result that is right all the same
  std::vector<std::string> doubts;    // why the input is refused, each with the flag or edit that settles it

  void note(const std::string& file, const std::string& reading);
  void warn(const std::string& file, const std::string& sentence);
  void doubt(const std::string& file, std::size_t line, const std::string& cause);
  // For an error that reading outlives.
  void doubt(const InputError& error);
  void take(Remarks& other);
  // Throws one InputError with every doubt, if there is any.
  void refuse_doubts() const;
};

// Readings and warnings go into results, which must not show the user's folders.
inline std::string without_folders(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace minlat
