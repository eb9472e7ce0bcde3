#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <typeindex>

#include "engine/model/cancel.hpp"
#include "engine/model/instance.hpp"

namespace minlat {

// What all units in one process share: the instance, tables derived from it, and the order to stop.
class Workbench {
 public:
  Workbench(const Instance& instance, const Cancel& cancel) : instance_(instance), cancel_(cancel) {}

  const Instance& instance() const { return instance_; }
  const Cancel& cancel() const { return cancel_; }

  // Derived(instance, cancel), built on first use and then shared by every thread.
  template <class Derived>
  const Derived& derived() const {
    Slot& slot = slot_of(typeid(Derived));
    const std::scoped_lock lock(slot.building);
    if (!slot.value) slot.value = std::make_shared<const Derived>(instance_, cancel_);
    return *static_cast<const Derived*>(slot.value.get());
  }

 private:
  struct Slot {
    std::mutex building;
    std::shared_ptr<const void> value;
  };

  Slot& slot_of(std::type_index type) const {
    const std::scoped_lock lock(finding_);
    return slots_[type];
  }

  const Instance& instance_;
  const Cancel& cancel_;
  mutable std::mutex finding_;
  mutable std::map<std::type_index, Slot> slots_;
};

}  // namespace minlat
