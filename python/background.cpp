#include "python/background.hpp"

namespace minlat::python {

BackgroundRun::BackgroundRun(Command command, bool reports_steps) {
  const auto play = [this, reports_steps, command = std::move(command), start = Clock::now()] {
    World world({});
    Observer observer;
    if (reports_steps) {
      observer.on_progress = [&](const Progress& now) {
        post([&](News& news) {
          news.steps.emplace_back(now.seconds, now.objective, now.lower_bound, now.stage);
        });
      };
    }
    const Process process{
        world, start, [&]() -> Cancel& { return cancel_; }, observer,
        [&](const AnyCheckpoint& checkpoint) { answer_ = std::make_shared<Answer>(checkpoint); }};
    const auto end = [](News& news) { news.is_over = true; };
    try {
      command(process, [&](const std::string& sentence) {
        post([&](News& news) { news.warnings.push_back(sentence); });
      });
    } catch (...) {
      post(end);
      throw;
    }
    post(end);
  };
  done_ = std::async(std::launch::async, play);
}

BackgroundRun::~BackgroundRun() {
  stop();
  done_.wait();
}

BackgroundRun::News BackgroundRun::await_news(double seconds) {
  std::unique_lock lock(mutex_);
  posted_.wait_for(lock, std::chrono::duration<double>(seconds),
                   [&] { return news_.is_over || !news_.steps.empty() || !news_.warnings.empty(); });
  return {std::exchange(news_.steps, {}), std::exchange(news_.warnings, {}), news_.is_over};
}

std::shared_ptr<Answer> BackgroundRun::answer() {
  done_.wait();
  return answer_;
}

void BackgroundRun::post(const std::function<void(News&)>& add) {
  const std::scoped_lock lock(mutex_);
  add(news_);
  posted_.notify_one();
}

}  // namespace minlat::python
