#include <mpi.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <list>
#include <stdexcept>

#include "cluster/mpi/backoff.hpp"
#include "cluster/mpi/world.hpp"

namespace minlat {
namespace {

constexpr int only_tag = 0;
constexpr std::size_t longest_message = std::numeric_limits<int>::max();

// Searching for network hardware takes Open MPI a third of a second, and one host needs none.
void prefer_shared_memory() {
  setenv("OMPI_MCA_pml", "ob1", 0);
#if defined(OMPI_MAJOR_VERSION) && OMPI_MAJOR_VERSION >= 5
  setenv("OMPI_MCA_btl", "self,sm", 0);
#else
  setenv("OMPI_MCA_btl", "self,vader", 0);
#endif
}

}  // namespace

// MPI uses the bytes of a message until its request is complete.
struct World::Transfers {
  struct Transfer {
    Message message;
    MPI_Request request = MPI_REQUEST_NULL;
  };
  std::list<Transfer> sends, receives;
  std::size_t bytes = 0;

  Transfer& begin(std::list<Transfer>& list, Message message) {
    bytes += message.bytes.size();
    return list.emplace_back(Transfer{std::move(message)});
  }

  // Looks at the oldest alone, so that a poll costs the same with a thousand ranks.
  std::optional<Message> take_complete(std::list<Transfer>& list) {
    int done = 0;
    if (!list.empty()) MPI_Test(&list.front().request, &done, MPI_STATUS_IGNORE);
    if (done == 0) return std::nullopt;
    Message message = std::move(list.front().message);
    list.pop_front();
    bytes -= message.bytes.size();
    return message;
  }

  bool begin_receive() {
    int found = 0;
    MPI_Status status;
    MPI_Message probed = MPI_MESSAGE_NULL;
    // Open MPI looks at the network only after a probe has failed, so it takes two to see a message.
    for (int probe = 0; probe < 2 && found == 0; ++probe)
      MPI_Improbe(MPI_ANY_SOURCE, only_tag, MPI_COMM_WORLD, &found, &probed, &status);
    if (found == 0) return false;
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Transfer& transfer = begin(receives, {status.MPI_SOURCE, {}, std::string(length, '\0')});
    MPI_Imrecv(transfer.message.bytes.data(), length, MPI_BYTE, &probed, &transfer.request);
    return true;
  }
};

std::string_view World::mpi_name() {
#ifdef OPEN_MPI
  return "Open MPI";
#elif defined(MPICH)
  return "MPICH";
#else
  return "another MPI";
#endif
}

World::World(const Launch& launch) {
  // Under Hydra, Open MPI would make each copy a world of its own, or crash.
  if (!launch.needs_mpi() || (launch.launcher == Launch::Launcher::hydra && mpi_name() == "Open MPI")) return;
  if (launch.on_one_host) prefer_shared_memory();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  transfers_ = std::make_unique<Transfers>();
  is_formed_ = size_ > 1 || (launch.copies == 0 && launch.copy == 0);
}

// NOLINTNEXTLINE(bugprone-exception-escape): dying here ends the other ranks too, which is the aim
World::~World() {
  if (!transfers_) return;
  if (is_root()) send_to_workers({Topic::quit});
  // MPI_Finalize would wait for a dead rank for ever. Leaving without it has the launcher end the rest.
  if (part_from_others()) MPI_Finalize();
}

// Each rank goes on receiving until no rank has anything left to send.
bool World::part_from_others() {
  const auto deadline = std::chrono::steady_clock::now() + longest_silence;
  MPI_Request barrier = MPI_REQUEST_NULL;
  int is_passed = 0;
  for (const Backoff backoff; is_passed == 0 || bytes_under_way() > 0; backoff.pause()) {
    while (receive()) {
    }
    if (barrier != MPI_REQUEST_NULL) {
      MPI_Test(&barrier, &is_passed, MPI_STATUS_IGNORE);
    } else if (is_passed == 0 && transfers_->sends.empty()) {
      MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    }
    if (is_root() && std::chrono::steady_clock::now() > deadline) return false;
  }
  return true;
}

void World::send(int receiver, Label label, std::string bytes) {
  bytes.append(reinterpret_cast<const char*>(&label), sizeof label);
  if (bytes.size() > longest_message) throw std::length_error("a message between ranks would pass 2 GiB");
  auto& [message, request] =
      transfers_->begin(transfers_->sends, {.label = label, .bytes = std::move(bytes)});
  MPI_Isend(message.bytes.data(), static_cast<int>(message.bytes.size()), MPI_BYTE, receiver, only_tag,
            MPI_COMM_WORLD, &request);
}

void World::send_to_workers(Label label) {
  for (int rank = root_rank + 1; rank < size_; ++rank) send(rank, label);
}

std::size_t World::bytes_under_way() const { return transfers_->bytes; }

std::optional<Message> World::receive() {
  while (transfers_->take_complete(transfers_->sends)) {
  }
  std::optional<Message> message = transfers_->take_complete(transfers_->receives);
  while (!message && transfers_->begin_receive()) message = transfers_->take_complete(transfers_->receives);
  if (!message) return std::nullopt;
  const std::size_t body = message->bytes.size() - sizeof message->label;
  std::memcpy(&message->label, &message->bytes[body], sizeof message->label);
  message->bytes.resize(body);
  return message;
}

void World::broadcast(std::string& bytes) {
  std::uint64_t length = bytes.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, root_rank, MPI_COMM_WORLD);
  bytes.resize(length);
  for (std::size_t done = 0; done < length; done += longest_message) {
    const auto piece = static_cast<int>(std::min(length - done, longest_message));
    MPI_Bcast(&bytes[done], piece, MPI_BYTE, root_rank, MPI_COMM_WORLD);
  }
}

std::optional<int> World::first_rank_where(bool holds) {
  int first = holds ? rank_ : size_;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  return first < size_ ? std::optional(first) : std::nullopt;
}

void World::abort(int exit_code) {
  if (transfers_) MPI_Abort(MPI_COMM_WORLD, exit_code);
  std::_Exit(exit_code);
}

}  // namespace minlat
