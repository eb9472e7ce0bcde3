#include "cluster/mpi/depot.hpp"

#include <fmt/format.h>

#include "cluster/mpi/backoff.hpp"
#include "engine/core/errors.hpp"

namespace minlat {
namespace {

// Further answers wait, so that a rank that many ask at once does not hold a copy for each.
constexpr std::size_t most_bytes_under_way = 16U << 20U;

}  // namespace

// This is a parcel that a worker has ordered for a unit.
class Depot::Ordered final : public AnyParcel::Keeper {
 public:
  Ordered(std::future<std::string> bytes, const ParcelSlot& slot, const Cancel& cancel)
      : bytes_(std::move(bytes)), unpack_(slot.unpack), cancel_(cancel) {}

  AnyParcel::Value fetch() const override {
    const std::scoped_lock lock(unpacking_);
    if (contents_) return contents_;
    while (bytes_.wait_for(10 * longest_pause) != std::future_status::ready) cancel_.poll();
    return contents_ = unpack_(bytes_.get());
  }

 private:
  mutable std::future<std::string> bytes_;
  decltype(ParcelSlot::unpack) unpack_;
  const Cancel& cancel_;
  mutable std::mutex unpacking_;
  mutable AnyParcel::Value contents_;
};

// This is the root's hold on a worker's parcel. The root keeps no copy of what it fetches.
class Depot::Claimed final : public AnyParcel::Keeper {
 public:
  Claimed(const std::shared_ptr<Depot>& depot, Address address, const ParcelSlot& slot)
      : depot_(depot), address_(address), unpack_(slot.unpack) {}
  Claimed(const Claimed&) = delete;
  Claimed& operator=(const Claimed&) = delete;
  ~Claimed() override {
    if (const std::shared_ptr<Depot> depot = depot_.lock()) {
      const std::scoped_lock lock(depot->mutex_);
      depot->released_[address_.rank].push_back(address_.number);
    }
  }

  void prefetch() const override {
    const std::scoped_lock lock(ordering_);
    if (!ordered_.valid()) ordered_ = std::shared_ptr(depot_)->order(address_);
  }
  AnyParcel::Value fetch() const override {
    std::unique_lock lock(ordering_);
    std::future<std::string> bytes =
        ordered_.valid() ? std::move(ordered_) : std::shared_ptr(depot_)->order(address_);
    lock.unlock();
    if (bytes.wait_for(longest_silence) != std::future_status::ready)
      throw FileError(fmt::format("rank {} does not answer", address_.rank));
    return unpack_(bytes.get());
  }
  std::optional<int> rank() const override { return address_.rank; }
  Address address() const { return address_; }

 private:
  std::weak_ptr<Depot> depot_;
  Address address_;
  decltype(ParcelSlot::unpack) unpack_;
  mutable std::mutex ordering_;
  mutable std::future<std::string> ordered_;
};

Envelope Depot::seal(const RecordKind& kind, const std::any& record) {
  Envelope envelope{kind.pack(record), {}, {}};
  for (const ParcelSlot& slot : kind.parcels_in(record)) {
    if (const auto* const claimed = dynamic_cast<const Claimed*>(slot.parcel.keeper.get())) {
      envelope.parcels.push_back(claimed->address());
    } else {
      // The thread that answers orders must not wait for a parcel that a unit has only passed on.
      if (dynamic_cast<const Ordered*>(slot.parcel.keeper.get()) != nullptr) slot.parcel.keeper->fetch();
      const std::scoped_lock lock(mutex_);
      envelope.parcels.push_back({rank_, ++numbers_});
      kept_.emplace(numbers_, Kept{slot.parcel, slot.pack});
    }
  }
  return envelope;
}

void Depot::release(std::int64_t number) {
  const std::scoped_lock lock(mutex_);
  kept_.erase(number);
}

std::any Depot::open_unit(const RecordKind& kind, Envelope envelope, const Cancel& cancel) {
  std::any unit = kind.unpack(std::move(envelope.record));
  auto address = envelope.parcels.begin();
  for (const ParcelSlot& slot : kind.parcels_in(unit)) {
    if (address->rank == rank_) {
      const std::scoped_lock lock(mutex_);
      slot.parcel = kept_.at(address->number).parcel;
    } else {
      slot.parcel.keeper = std::make_shared<Ordered>(order(*address), slot, cancel);
    }
    ++address;
  }
  for (const std::int64_t number : envelope.released) release(number);
  return unit;
}

std::any Depot::open_result(const RecordKind& kind, Envelope envelope) {
  std::any result = kind.unpack(std::move(envelope.record));
  auto address = envelope.parcels.begin();
  for (const ParcelSlot& slot : kind.parcels_in(result))
    slot.parcel.keeper = std::make_shared<Claimed>(shared_from_this(), *address++, slot);
  return result;
}

std::vector<std::int64_t> Depot::take_released(int rank) {
  const std::scoped_lock lock(mutex_);
  return std::exchange(released_[rank], {});
}

std::future<std::string> Depot::order(Address address) {
  const std::scoped_lock lock(mutex_);
  orders_to_send_.emplace_back(address.rank, Label{Topic::order, address.number, ++numbers_});
  on_order_();
  return awaited_[numbers_].get_future();
}

void Depot::accept(Message message) {
  const std::scoped_lock lock(mutex_);
  if (message.label.topic == Topic::order) {
    orders_to_answer_.push_back(std::move(message));
  } else {
    awaited_.extract(message.label.kind).mapped().set_value(std::move(message.bytes));
  }
}

void Depot::dispatch(World& world) {
  std::unique_lock lock(mutex_);
  for (const auto& [rank, label] : std::exchange(orders_to_send_, {})) world.send(rank, label);
  for (; !orders_to_answer_.empty() && world.bytes_under_way() < most_bytes_under_way;
       orders_to_answer_.pop_front()) {
    const Message& order = orders_to_answer_.front();
    const auto found = kept_.find(order.label.number);
    // Only a unit that was cancelled can order a parcel that has been released.
    if (found == kept_.end()) continue;
    const Kept kept = found->second;
    lock.unlock();
    world.send(order.sender, {Topic::parcel, 0, order.label.kind}, kept.pack(kept.parcel.keeper->fetch()));
    lock.lock();
  }
}

}  // namespace minlat
