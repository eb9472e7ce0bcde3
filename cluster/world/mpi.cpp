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
// Units stop within milliseconds, so a rank that is silent for this long is dead.
constexpr std::chrono::seconds shutdown_timeout(10);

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

// MPI reads the bytes of a message until its request is complete.
struct World::Outbox {
  struct PendingSend {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };
  std::list<PendingSend> sends;

  // Stops at the first unfinished one, so that a poll costs the same with a thousand ranks.
  void drop_delivered() {
    for (int done = 1; done != 0 && !sends.empty();) {
      MPI_Test(&sends.front().request, &done, MPI_STATUS_IGNORE);
      if (done != 0) sends.pop_front();
    }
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
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  outbox_ = std::make_unique<Outbox>();
  is_formed_ = size_ > 1 || (launch.copies == 0 && launch.copy == 0);
}

// NOLINTNEXTLINE(bugprone-exception-escape): dying here ends the other ranks too, which is the aim
World::~World() {
  if (!outbox_) return;
  // MPI_Finalize would wait for a dead rank for ever. Leaving without it has the launcher end the rest.
  if (is_root() && !dismiss_workers()) return;
  for (const Backoff backoff; is_sending(); backoff.pause()) outbox_->drop_delivered();
  MPI_Finalize();
}

bool World::dismiss_workers() {
  send_to_workers({Topic::quit});
  const auto deadline = std::chrono::steady_clock::now() + shutdown_timeout;
  const Backoff backoff;
  for (int present = size_ - 1; present > 0; backoff.pause()) {
    while (const auto message = receive()) present -= message->label.topic == Topic::bye ? 1 : 0;
    if (present > 0 && std::chrono::steady_clock::now() > deadline) return false;
  }
  return true;
}

void World::send(int receiver, Label label, std::string bytes) {
  bytes.append(reinterpret_cast<const char*>(&label), sizeof label);
  if (bytes.size() > longest_message) throw std::length_error("a message between ranks would pass 2 GiB");
  Outbox::PendingSend& pending = outbox_->sends.emplace_back(Outbox::PendingSend{std::move(bytes)});
  MPI_Isend(pending.bytes.data(), static_cast<int>(pending.bytes.size()), MPI_BYTE, receiver, only_tag,
            MPI_COMM_WORLD, &pending.request);
}

void World::send_to_workers(Label label) {
  for (int rank = root_rank + 1; rank < size_; ++rank) send(rank, label);
}

bool World::is_sending() const { return !outbox_->sends.empty(); }

std::optional<Message> World::receive() {
  outbox_->drop_delivered();
  int found = 0;
  MPI_Status status;
  // Open MPI looks at the network only after a probe has failed, so it takes two to see a message.
  for (int probe = 0; probe < 2 && found == 0; ++probe) {
    MPI_Iprobe(MPI_ANY_SOURCE, only_tag, MPI_COMM_WORLD, &found, &status);
  }
  if (found == 0) return std::nullopt;
  int length = 0;
  MPI_Get_count(&status, MPI_BYTE, &length);
  Message message{status.MPI_SOURCE, {}, std::string(length, '\0')};
  MPI_Recv(message.bytes.data(), length, MPI_BYTE, message.sender, only_tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  const std::size_t body = message.bytes.size() - sizeof message.label;
  std::memcpy(&message.label, &message.bytes[body], sizeof message.label);
  message.bytes.resize(body);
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
  if (outbox_) MPI_Abort(MPI_COMM_WORLD, exit_code);
  std::_Exit(exit_code);
}

}  // namespace minlat
