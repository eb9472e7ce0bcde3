#include "jobs/process.hpp"

#include <cstdio>
#include <string>

namespace minlat {

void tell(std::string_view line) { std::fputs((std::string(line) + '\n').c_str(), stderr); }

}  // namespace minlat
