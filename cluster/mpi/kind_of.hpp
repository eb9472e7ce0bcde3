#pragma once

#include "cluster/mpi/catalogue.hpp"
#include "cluster/mpi/wire.hpp"
#include "partition/runtime/executor.hpp"

namespace minlat {

template <Unit U>
UnitKind kind_of() {
  return {
      .type = typeid(U),
      .pack_unit = [](const std::any& unit) { return wire::pack(std::any_cast<const U&>(unit)); },
      .run_packed =
          [](std::string unit, const WorkerContext& context) {
            return wire::pack(context.run(wire::unpack<U>(std::move(unit))));
          },
      .unpack_result = [](std::string result) -> std::any {
        return wire::unpack<typename U::Result>(std::move(result));
      },
  };
}

}  // namespace minlat
