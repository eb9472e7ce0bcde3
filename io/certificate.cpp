#include "io/certificate.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <string_view>

#include "engine/model/errors.hpp"

namespace minlat {
namespace {

using Json = nlohmann::ordered_json;

// In the order of BoundMethod.
constexpr auto method_names = std::to_array<std::string_view>({"none", "simple", "subsets", "intervals"});

}  // namespace

Json certificate_to_json(const Certificate& certificate) {
  return {{"method", method_names.at(static_cast<std::size_t>(certificate.method))}};
}

Certificate certificate_from_json(const Json& json, const std::string& file) {
  Certificate certificate;
  if (json.is_null()) return certificate;
  try {
    const auto name = json.at("method").get<std::string>();
    const auto* found = std::ranges::find(method_names, name);
    if (found == method_names.end()) throw InputError(file, "unknown certificate method \"" + name + "\"");
    certificate.method = static_cast<BoundMethod>(found - method_names.begin());
  } catch (const Json::exception& error) {
    throw InputError(file, std::string("malformed certificate: ") + error.what());
  }
  return certificate;
}

}  // namespace minlat
