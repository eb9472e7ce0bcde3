#include "cluster/resources/stop.hpp"

#include <atomic>
#include <csignal>

namespace minlat {
namespace {

constinit Cancel signalled;
constinit std::atomic<int> last_signal = 0;

void on_signal(int number) {
  last_signal = number;
  signalled.request();
}

}  // namespace

Cancel& catch_stop_signals() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;  // a second signal must not cut the writing of the result short
  for (const int number : {SIGINT, SIGTERM, SIGUSR1}) sigaction(number, &action, nullptr);
  return signalled;
}

Cancel& stop_request() { return signalled; }

int stop_signal() { return last_signal; }

}  // namespace minlat
