#pragma once

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/wire.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

template <class R>
ParcelSlot slot_of(Parcel<R>& parcel) {
  return {parcel,
          [](const AnyParcel::Value& contents) { return wire::pack(*static_cast<const R*>(contents.get())); },
          [](std::string bytes) -> AnyParcel::Value {
            return std::make_shared<const R>(wire::unpack<R>(std::move(bytes)));
          }};
}

template <Record R>
RecordKind record_kind_of() {
  return {[](const std::any& record) { return wire::pack(std::any_cast<const R&>(record)); },
          [](std::string bytes) -> std::any { return wire::unpack<R>(std::move(bytes)); },
          [](const std::any& record) {
            std::vector<ParcelSlot> slots;
            for_each_parcel(const_cast<R&>(std::any_cast<const R&>(record)),
                            [&](auto& parcel) { slots.push_back(slot_of(parcel)); });
            return slots;
          }};
}

template <Unit U>
UnitKind kind_of() {
  return {typeid(U), record_kind_of<U>(), record_kind_of<typename U::Result>(), run_unit<U>};
}

}  // namespace minlat
