#include "io/routing/certificate.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>

#include "engine/core/errors.hpp"
#include "engine/routing/bounds/methods.hpp"

namespace minlat {
namespace {

using Json = nlohmann::ordered_json;

Json step_to_json(const bounds::ng_route::Step& step) {
  Json json = {{"parent", step.parent},
               {"below", step.below},
               {"memories", step.ng_sets},
               {"labels", step.labels},
               {"multipliers", step.multipliers}};
  if (step.cutoff) json["cutoff"] = *step.cutoff;
  if (step.place != origin) json["split"] = {{"place", step.place}, {"level", step.level}};
  return json;
}

// Reading an int directly would convert any number, and a huge one with undefined behaviour.
int whole_from_json(const Json& json, const std::string& file) {
  if (json.is_number_integer() && std::abs(json.get<double>()) <= INT32_MAX) return json.get<int>();
  throw InputError(file, "malformed certificate: a count or an index is not a small whole number");
}

std::vector<int> wholes_from_json(const Json& json, const std::string& file) {
  if (!json.is_array()) throw InputError(file, "malformed certificate: expected a list of whole numbers");
  std::vector<int> numbers;
  for (const Json& number : json) numbers.push_back(whole_from_json(number, file));
  return numbers;
}

bounds::ng_route::Step step_from_json(const Json& json, const std::string& file) {
  bounds::ng_route::Step step;
  step.parent = whole_from_json(json.at("parent"), file);
  json.at("below").get_to(step.below);
  step.ng_sets = wholes_from_json(json.at("memories"), file);
  step.labels = whole_from_json(json.at("labels"), file);
  json.at("multipliers").get_to(step.multipliers);
  if (json.contains("cutoff")) step.cutoff = json.at("cutoff").get<double>();
  if (json.contains("split")) {
    step.place = whole_from_json(json.at("split").at("place"), file);
    step.level = whole_from_json(json.at("split").at("level"), file);
  }
  return step;
}

using Bytes = std::vector<std::uint8_t>;

std::string to_base64(const Bytes& bytes) {
  using namespace boost::archive::iterators;
  using Digits = base64_from_binary<transform_width<Bytes::const_iterator, 6, 8>>;
  std::string text(Digits(bytes.begin()), Digits(bytes.end()));
  text.append((4 - text.size() % 4) % 4, '=');
  return text;
}

Bytes from_base64(const std::string& text, const std::string& file) {
  using namespace boost::archive::iterators;
  const std::size_t digits = text.find_last_not_of('=') + 1;
  const auto is_digit = [](unsigned char c) {
    return (c < 128 && std::isalnum(c) != 0) || c == '+' || c == '/';
  };
  if (text.size() % 4 != 0 || text.size() > digits + 2 ||
      !std::all_of(text.data(), text.data() + digits, is_digit))
    throw InputError(file, "malformed certificate: its multipliers are not in base64");
  Bytes bytes(digits * 3 / 4);
  transform_width<binary_from_base64<const char*>, 8, 6> next(text.data());
  for (std::uint8_t& byte : bytes) {
    byte = static_cast<std::uint8_t>(*next);
    ++next;
  }
  return bytes;
}

// Most payloads are flat, so each of their fields becomes a member of the same name.
template <class Proof>
void add_members(const Proof& proof, Json& json) {
  const_cast<Proof&>(proof).fields([&]<class T>(const char* name, const T& value) {
    if constexpr (std::is_same_v<T, Bytes>) {
      json[name] = to_base64(value);
    } else {
      json[name] = value;
    }
  });
}

template <class Proof>
void read_members(const Json& json, const std::string& file, Proof& proof) {
  proof.fields([&]<class T>(const char* name, T& value) {
    if constexpr (std::is_same_v<T, Bytes>) {
      value = from_base64(json.at(name).get_ref<const std::string&>(), file);
    } else if constexpr (std::is_same_v<T, int>) {
      value = whole_from_json(json.at(name), file);
    } else if constexpr (std::is_same_v<T, std::vector<int>>) {
      value = wholes_from_json(json.at(name), file);
    } else {
      json.at(name).get_to(value);
    }
  });
}

void add_members(const bounds::ng_route::Proof& proof, Json& json) {
  json["stops"] = proof.layout.stops;
  json["portion"] = proof.layout.portion;
  if (proof.layout.clusters) json["clusters"] = *proof.layout.clusters;
  for (const auto& step : proof.steps) json["steps"].push_back(step_to_json(step));
}

void read_members(const Json& json, const std::string& file, bounds::ng_route::Proof& proof) {
  proof.layout = {wholes_from_json(json.at("stops"), file), json.at("portion").get<double>()};
  if (json.contains("clusters")) proof.layout.clusters = wholes_from_json(json.at("clusters"), file);
  for (const Json& step : json.at("steps")) proof.steps.push_back(step_from_json(step, file));
}

}  // namespace

Json certificate_to_json(const Certificate& certificate) {
  Json json = {{"method", bounds::method_of(certificate.method).name}};
  std::visit([&](const auto& proof) { add_members(proof, json); }, certificate.payload);
  return json;
}

Certificate certificate_from_json(const Json& json, const std::string& file) {
  if (json.is_null()) return {};
  try {
    const auto name = json.at("method").get<std::string>();
    std::optional<Certificate> certificate = bounds::blank_certificate(name);
    if (!certificate) throw InputError(file, "unknown certificate method \"" + name + "\"");
    std::visit([&](auto& proof) { read_members(json, file, proof); }, certificate->payload);
    return std::move(*certificate);
  } catch (const Json::exception& error) {
    throw InputError(file, std::string("malformed certificate: ") + error.what());
  }
}

}  // namespace minlat
