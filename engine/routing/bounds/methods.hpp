#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "engine/routing/bounds/certificate.hpp"
#include "engine/routing/bounds/crews/reach.hpp"
#include "engine/routing/bounds/finding.hpp"

namespace minlat::bounds {

// These are what a direct method starts from. Methods share the tables, and only some need them.
struct Premises {
  const Instance& instance;
  std::function<const Earliest&()> earliest;
  std::function<const Reach&()> reach;
  const Cancel& cancel;
};

// A method proves lower bounds. A direct one needs only the instance, and is checked by running it again. An
// iterative one has an IterativeBound, and a checker of its own for the payload that that leaves.
struct Method {
  BoundMethod id = BoundMethod::none;
  const char* name = "";     // in results and checkpoints
  std::string_view source;   // of the bound, in words
  bool takes_crews = false;  // otherwise it bounds the Relaxation of an instance for crews

  // A direct method has these two. The work is about what it costs, or infinity if it declines.
  Work (*work)(const Instance&) = nullptr;
  Finding (*find)(const Premises&) = nullptr;

  // An iterative one has these. The checker gives no bound if the payload does not fit the instance.
  Payload blank{};
  std::optional<double> (*check)(const Instance&, const Payload&) = nullptr;
};

// In the order of BoundMethod.
std::span<const Method> methods();
inline const Method& method_of(BoundMethod id) { return methods()[static_cast<std::size_t>(id)]; }
// A certificate of that method whose payload is yet to be read, if there is such a method.
std::optional<Certificate> blank_certificate(std::string_view name);

}  // namespace minlat::bounds
