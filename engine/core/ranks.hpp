#pragma once

namespace minlat {

inline constexpr int root_rank = 0;
// Of so many cores, the root keeps one for handing out tasks: a task that shared it would hold up its round.
inline constexpr int cores_that_need_a_dispatcher = 32;

}  // namespace minlat
