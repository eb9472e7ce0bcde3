#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "cluster/mpi/launch.hpp"
#include "engine/core/parcel.hpp"

namespace minlat {

// Everything that ranks say to each other.
enum class Topic : std::uint8_t {
  hello,    // root: say what you have. Worker: its Resources
  start,    // root: the worker's Allotment; a Subject of type `kind` follows as a broadcast
  unit,     // root: unit `number`, of the catalogue's type `kind`
  notice,   // root: a unit of type `kind` follows as a broadcast, for each rank to run at once
  result,   // worker: the result of unit `number`
  failure,  // worker: the Failure that unit `number` threw
  signal,   // worker: it has received the stop signal `number`
  cancel,   // root: drop all units
  quit,     // root: there is no more to do
  order,    // any: send me your parcel `number`, as the answer to my order `kind`
  parcel,   // any: the answer to the order `kind`
};

struct Label {
  Topic topic = Topic::hello;
  std::int64_t number = 0;
  std::int64_t kind = 0;
};

struct Message {
  int sender = 0;
  Label label;
  std::string bytes;
};

// A world is the ranks of this run, for use by one thread at a time. Each program links one of the two
// versions in cluster/world: the only code that calls MPI, or one for a process that is always alone.
class World {
 public:
  explicit World(const Launch& launch);
  // The root dismisses the other ranks here, so no path out of a command can leave them waiting.
  ~World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  // Such as "Open MPI", or empty in a build without.
  static std::string_view mpi_name();

  // Whether MPI has been started and has found all that the launcher started.
  bool is_formed() const { return is_formed_; }
  int size() const { return size_; }
  int rank() const { return rank_; }
  bool is_root() const { return rank_ == root_rank; }

  // Neither of these waits for the other side. Messages between two ranks keep their order.
  void send(int receiver, Label label, std::string bytes = {});
  std::optional<Message> receive();
  // The messages that are still on their way in or out. A large one moves only while `receive` is called.
  std::size_t bytes_under_way() const;

  void send_to_workers(Label label);
  // Every rank calls this, and gets the root's bytes.
  void broadcast(std::string& bytes);
  // Every rank calls this, and learns the first for which it `holds`.
  std::optional<int> first_rank_where(bool holds);
  // Ends every rank at once.
  [[noreturn]] void abort(int exit_code);

 private:
  struct Transfers;

  bool part_from_others();

  std::unique_ptr<Transfers> transfers_;  // exists while MPI is initialised
  int rank_ = root_rank;
  int size_ = 1;
  bool is_formed_ = false;
};

}  // namespace minlat
