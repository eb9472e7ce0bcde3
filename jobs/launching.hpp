#pragma once

#include <optional>
#include <span>
#include <string>

#include "cluster/mpi/world.hpp"

// These functions decide whether the copies that a launcher started are the ranks of one run.
namespace minlat {

using Arguments = std::span<char* const>;  // without the program's name

bool asks_for_help(Arguments arguments);
// The launch in the environment, unless --no-mpi is given.
Launch launch_for(Arguments arguments);

// Why the copies must not go on, if so: they would all write the same files, or some would lose their own
// run. Every copy calls this, and gets the same answer.
std::optional<std::string> objection_to(const Launch& launch, World& world, Arguments arguments);

}  // namespace minlat
