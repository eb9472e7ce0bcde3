#pragma once

#include <deque>
#include <functional>
#include <future>
#include <map>
#include <mutex>
#include <unordered_map>

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/world.hpp"

namespace minlat {

// This says where a parcel is kept.
struct Address {
  int rank = root_rank;
  std::int64_t number = 0;

  void fields(auto&& field) {
    field("rank", rank);
    field("number", number);
  }
};

// An envelope holds a unit or its result on the way between the root and a worker.
struct Envelope {
  std::string record;
  std::vector<Address> parcels;        // within it
  std::vector<std::int64_t> released;  // the worker's parcels that the root needs no more

  void fields(auto&& field) {
    field("record", record);
    field("parcels", parcels);
    field("released", released);
  }
};

// Each rank has a depot, which keeps the parcels that were made there and hands them to any rank that orders
// them. The root only says where each one is, and when it may go. Thread-safe.
class Depot : public std::enable_shared_from_this<Depot> {
 public:
  // `on_order` is called when there is an order for `dispatch` to send.
  Depot(int rank, std::function<void()> on_order) : rank_(rank), on_order_(std::move(on_order)) {}

  // Packs the record. Those of its parcels that no other rank keeps are kept here until they are released.
  Envelope seal(const RecordKind& kind, const std::any& record);
  void release(std::int64_t number);

  // For a worker: unpacks a unit, and orders its parcels. Opening them waits until they are here.
  std::any open_unit(const RecordKind& kind, Envelope envelope, const Cancel& cancel);
  // For the root: unpacks a result. Its parcels stay where they are for as long as anything refers to them.
  std::any open_result(const RecordKind& kind, Envelope envelope);
  std::vector<std::int64_t> take_released(int rank);

  // These are for the thread that uses the world. It passes on the messages of both topics for parcels.
  void accept(Message message);
  void dispatch(World& world);

 private:
  class Ordered;
  class Claimed;

  struct Kept {
    AnyParcel parcel;
    decltype(ParcelSlot::pack) pack;
  };

  std::future<std::string> order(Address address);

  int rank_;
  std::function<void()> on_order_;
  mutable std::mutex mutex_;
  std::int64_t numbers_ = 0;  // of parcels and of orders
  std::unordered_map<std::int64_t, Kept> kept_;
  std::unordered_map<std::int64_t, std::promise<std::string>> awaited_;  // by order
  std::vector<std::pair<int, Label>> orders_to_send_;
  std::deque<Message> orders_to_answer_;
  std::map<int, std::vector<std::int64_t>> released_;  // by rank
};

}  // namespace minlat
