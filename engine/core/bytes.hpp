#pragma once

namespace minlat {

inline constexpr double mebibyte = 1 << 20;

}  // namespace minlat
