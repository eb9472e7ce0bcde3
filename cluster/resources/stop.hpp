#pragma once

#include "engine/core/cancel.hpp"

namespace minlat {

// From now on SIGINT, SIGTERM and SIGUSR1 do not end the process: they request the returned Cancel.
Cancel& catch_stop_signals();

// The same Cancel, whether the signals are caught or not.
Cancel& stop_request();

// The last of those signals to have arrived, or 0.
int stop_signal();

}  // namespace minlat
