#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "engine/core/ranks.hpp"

namespace minlat {

// A parcel holds a field that never changes, and that stays where it was made. Tasks, results and stages
// carry only a reference to it. So the state of a shard and its messages to others need not pass through the
// root, and a round that is cut short cannot harm them. A parcel holds no other parcels.
class AnyParcel {
 public:
  using Value = std::shared_ptr<const void>;

  // A keeper has the contents: in this process, on another rank or in a checkpoint.
  struct Keeper {
    virtual ~Keeper() = default;
    virtual Value fetch() const = 0;
    // Says that a fetch will follow soon.
    virtual void prefetch() const {}
    // The rank that has them in memory, as the root sees it.
    virtual std::optional<int> rank() const { return std::nullopt; }
  };

  explicit AnyParcel(std::shared_ptr<const Keeper> given) : keeper(std::move(given)) {}

  std::shared_ptr<const Keeper> keeper;

 protected:
  struct InMemory final : Keeper {
    explicit InMemory(Value given) : value(std::move(given)) {}
    Value fetch() const override { return value; }
    std::optional<int> rank() const override { return root_rank; }

    Value value;
  };
};

template <class T>
class Parcel : public AnyParcel {
 public:
  Parcel() : Parcel(T{}) {}
  explicit Parcel(T contents)
      : AnyParcel(std::make_shared<InMemory>(std::make_shared<const T>(std::move(contents)))) {}

  // Outside a task this may have to ask another rank, or read a file.
  std::shared_ptr<const T> open() const { return std::static_pointer_cast<const T>(keeper->fetch()); }
};

}  // namespace minlat
