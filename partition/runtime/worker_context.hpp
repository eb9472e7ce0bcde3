#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <typeindex>
#include <variant>

#include "engine/core/cancel.hpp"
#include "engine/routing/model/instance.hpp"

namespace minlat {

namespace scheduling {
struct Jobs;
}

// A subject refers to the problem of a run, which has either stops to visit or jobs to order. It is an empty
// one while that is still being read.
struct Subject {
  Subject() = default;
  Subject(const Instance& instance) : held(&instance) {}
  Subject(const scheduling::Jobs& jobs) : held(&jobs) {}

  std::variant<const Instance*, const scheduling::Jobs*> held = &none();

 private:
  static const Instance& none() {
    static const Instance empty;
    return empty;
  }
};

// All units in one process share this context: the problem, tables derived from it, and the request to stop.
class WorkerContext {
 public:
  WorkerContext(Subject subject, const Cancel& cancel) : subject_(subject), cancel_(cancel) {}

  // A run has one of the two.
  const Instance& instance() const { return provide<Instance>(); }
  const scheduling::Jobs& jobs() const { return provide<scheduling::Jobs>(); }
  const Cancel& cancel() const { return cancel_; }

  // Derived(instance or jobs, cancel) or Derived(context), built on first use and then shared by every
  // thread. Any other kind of table must have been given to `keep`.
  template <class Derived>
  const Derived& derived() const {
    return keep<Derived>([&] { return build<Derived>(); });
  }
  // The table of that type, which `make` returns as a shared pointer if there is none yet.
  template <class Table>
  const Table& keep(const auto& make) const {
    Slot& slot = slot_of(typeid(Table));
    const std::scoped_lock lock(slot.building);
    if (!slot.value) slot.value = make();
    return *static_cast<const Table*>(slot.value.get());
  }

  // Calls a unit's `run` with what its parameters ask for: the problem, the request to stop, this context, or
  // anything derived.
  template <class Unit>
  Unit::Result run(const Unit& unit) const {
    return call(unit, &Unit::run);
  }

 private:
  template <class Unit, class Result, class... Needs>
  Result call(const Unit& unit, Result (Unit::*function)(const Needs&...) const) const {
    return (unit.*function)(provide<Needs>()...);
  }

  template <class Need>
  const Need& provide() const {
    if constexpr (std::is_same_v<Need, WorkerContext>) {
      return *this;
    } else if constexpr (std::is_same_v<Need, Cancel>) {
      return cancel_;
    } else if constexpr (std::is_same_v<Need, Instance> || std::is_same_v<Need, scheduling::Jobs>) {
      return *std::get<const Need*>(subject_.held);
    } else {
      return derived<Need>();
    }
  }

  struct Slot {
    std::mutex building;
    std::shared_ptr<const void> value;
  };

  template <class Derived>
  std::shared_ptr<const Derived> build() const {
    if constexpr (std::is_constructible_v<Derived, const Instance&, const Cancel&>) {
      return std::make_shared<const Derived>(instance(), cancel_);
    } else if constexpr (std::is_constructible_v<Derived, const scheduling::Jobs&, const Cancel&>) {
      return std::make_shared<const Derived>(jobs(), cancel_);
    } else if constexpr (std::is_constructible_v<Derived, const WorkerContext&>) {
      return std::make_shared<const Derived>(*this);
    } else {
      throw std::logic_error(std::string("a table has not been shared: ") + typeid(Derived).name());
    }
  }

  Slot& slot_of(std::type_index type) const {
    const std::scoped_lock lock(finding_);
    return slots_[type];
  }

  Subject subject_;
  const Cancel& cancel_;
  mutable std::mutex finding_;
  mutable std::map<std::type_index, Slot> slots_;
};

}  // namespace minlat
