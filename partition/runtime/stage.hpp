#pragma once

#include <span>
#include <string>

#include "engine/core/work.hpp"

namespace minlat {

// A stage holds all the state of the bound, the scheme or the search, and this is what a run asks it in order
// to share out the work. Each stage is also a Versioned record, which a checkpoint stores.
class Stage {
 public:
  virtual ~Stage() = default;

  virtual Work work() const = 0;
  // About what the next round will cost, if that is known.
  virtual Work next_work() const { return 0; }
  // Whether further rounds can gain nothing.
  virtual bool finished() const { return false; }
  // Whether it deserves more than its usual share for now.
  virtual bool is_gaining_fast() const { return false; }
  // Sentences for the user, such as why there is no guarantee.
  virtual std::span<const std::string> notes() const { return {}; }
};

}  // namespace minlat
