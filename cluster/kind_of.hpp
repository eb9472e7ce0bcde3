#pragma once

#include "cluster/catalogue.hpp"
#include "cluster/wire.hpp"
#include "partition/workers.hpp"

namespace minlat {

template <Unit U>
UnitKind kind_of() {
  return {
      .type = typeid(U),
      .pack_unit = [](const std::any& unit) { return wire::pack(std::any_cast<const U&>(unit)); },
      .run_packed =
          [](std::string unit, const Workbench& bench) {
            return wire::pack(wire::unpack<U>(std::move(unit)).run(bench));
          },
      .unpack_result = [](std::string result) -> std::any {
        return wire::unpack<typename U::Result>(std::move(result));
      },
  };
}

}  // namespace minlat
