#pragma once

#include <any>
#include <string>
#include <typeindex>
#include <vector>

#include "engine/core/parcel.hpp"
#include "partition/runtime/worker_context.hpp"

namespace minlat {

// A parcel within a record, and how its contents travel.
struct ParcelSlot {
  AnyParcel& parcel;
  std::string (*pack)(const AnyParcel::Value& contents);
  AnyParcel::Value (*unpack)(std::string bytes);
};

// How records of one type travel. See kind_of.hpp.
struct RecordKind {
  std::string (*pack)(const std::any& record);
  std::any (*unpack)(std::string bytes);
  std::vector<ParcelSlot> (*parcels_in)(const std::any& record);
};

struct UnitKind {
  std::type_index type;
  RecordKind unit, result;
  std::any (*run)(const std::any& unit, const WorkerContext& context);
};

// Every type of unit, in the same order on every rank.
using Catalogue = std::vector<UnitKind>;

}  // namespace minlat
