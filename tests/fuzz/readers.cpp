#include <cstddef>
#include <cstdint>
#include <string>

#include "tests/io/any_bytes.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  minlat::testing::offer_to_every_reader(std::string(data, data + size));
  return 0;
}
