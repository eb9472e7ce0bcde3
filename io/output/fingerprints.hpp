#pragma once

#include <string>
#include <vector>

// A run must know its inputs again, so as not to replace them, but what it hands out must not show the user's
// folders. So it keeps their fingerprints: one hash of where a file lies, and one of the file itself, which
// also fits under another name or in a folder that has moved. Pipes and devices have none.
namespace minlat {

using Fingerprints = std::vector<std::string>;

// The path "-" stands for standard input, and an empty one for no file.
void add_input(Fingerprints& inputs, const std::string& path);
bool is_input(const Fingerprints& inputs, const std::string& path);

// Whether both lead to one file, which need not exist yet.
bool is_same_file(const std::string& a, const std::string& b);

}  // namespace minlat
