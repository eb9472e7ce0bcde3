#pragma once

#include <condition_variable>
#include <future>
#include <mutex>
#include <tuple>

#include "jobs/commands/commands.hpp"
#include "python/answer.hpp"

namespace minlat::python {

// A background run plays a command on a thread of its own, which never touches Python. The caller's thread
// waits for its news, and so is free to handle Ctrl-C and to call back.
class BackgroundRun {
 public:
  using Step = std::tuple<double, double, double, std::string>;  // seconds, objective, lower bound and stage
  struct News {
    std::vector<Step> steps;
    std::vector<std::string> warnings;
    bool is_over = false;
  };
  using Command = std::function<void(const Process&, const Warn&)>;

  BackgroundRun(Command command, bool reports_steps);
  ~BackgroundRun();
  BackgroundRun(const BackgroundRun&) = delete;
  BackgroundRun& operator=(const BackgroundRun&) = delete;

  // What has happened since the last call. It waits for up to `seconds` if nothing has.
  News await_news(double seconds);
  void stop() { cancel_.request(); }
  // These two wait for the end. The first gives null if the run had no result yet, and the second throws what
  // the run threw.
  std::shared_ptr<Answer> answer();
  void raise_error() { done_.get(); }

 private:
  void post(const std::function<void(News&)>& add);

  Cancel cancel_;
  std::mutex mutex_;
  std::condition_variable posted_;
  News news_;
  std::shared_ptr<Answer> answer_;
  std::shared_future<void> done_;  // last, so that the thread starts once the rest exists
};

}  // namespace minlat::python
