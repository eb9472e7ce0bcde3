#pragma once

#include "partition/serial_workers.hpp"

namespace minlat::testing {

// A base, so that it exists before the workers that refer to it.
struct OwnCancel {
  Cancel cancel;
};

struct TestWorkers : OwnCancel, SerialWorkers {
  explicit TestWorkers(Subject subject) : SerialWorkers(subject, cancel) {}
};

}  // namespace minlat::testing
