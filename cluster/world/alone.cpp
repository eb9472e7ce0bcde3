// This is the world of a build without MPI, and of the Python module. It has only its root.
#include <cstdlib>
#include <stdexcept>

#include "cluster/mpi/world.hpp"

namespace minlat {

struct World::Transfers {};

std::string_view World::mpi_name() { return ""; }

World::World(const Launch& /*launch*/) {}
World::~World() = default;

// NOLINTNEXTLINE(performance-unnecessary-value-param): the other version keeps the bytes
void World::send(int /*receiver*/, Label /*label*/, std::string /*bytes*/) {
  throw std::logic_error("there is no other rank to send to");
}

std::optional<Message> World::receive() { return std::nullopt; }
std::size_t World::bytes_under_way() const { return 0; }
void World::send_to_workers(Label /*label*/) {}
void World::broadcast(std::string& /*bytes*/) {}
std::optional<int> World::first_rank_where(bool holds) {
  return holds ? std::optional(root_rank) : std::nullopt;
}
void World::abort(int exit_code) { std::_Exit(exit_code); }

}  // namespace minlat
