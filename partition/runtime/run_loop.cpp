#include "partition/runtime/run_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "partition/runtime/width.hpp"

namespace minlat {
namespace {

// With this factor between their times, a few hundred moments cover a day.
constexpr double history_growth = 1.05;
// Until work has been timed for about this long, each worker is taken for a nominal core.
constexpr double nominal_seconds = 0.02;

class RunLoop {
 public:
  RunLoop(Run& run, const Host& host)
      : run_(run), host_(host), earlier_seconds_(run.seconds), is_new_(run.history.empty()) {}

  void play() {
    run_.fill_in_limits(seconds());
    choose_width();
    if (!run_.is_over()) {
      run_.ending.reset();
      run_.ending = play_turns();
      alarms_.clear();
    }
    report("end", true);
  }

 private:
  Ending play_turns() {
    report(is_new_ ? run_.begin(host_.executor.context()) : "resumed", true);
    if (host_.between_rounds) host_.between_rounds();
    try {
      for (SideJob side_job(host_.executor, host_.cancel);;) {
        set_alarm();
        if (const std::optional<Ending> ending = run_.reached_ending()) return *ending;
        host_.cancel.poll();
        play_turn(side_job);
        if (host_.between_rounds) host_.between_rounds();
      }
    } catch (const Cancelled&) {
      return std::ranges::any_of(alarms_, &Alarm::has_rung) ? Ending::time : Ending::interrupted;
    }
  }

  // Closing takes longer as the proof grows. An alarm is never replaced, since it may just have rung.
  void set_alarm() {
    if (!run_.limits.seconds) return;
    if (run_.ignores_clock()) {
      std::ranges::for_each(alarms_, &Alarm::disarm);
      closing_at_alarm_.reset();
      return run_.fill_in_limits(seconds());
    }
    const double closing = closing_seconds();
    if (closing_at_alarm_ && closing < 1.25 * *closing_at_alarm_ + 0.05) return;
    alarms_.emplace_back(host_.cancel, seconds_left(*run_.limits.seconds));
    closing_at_alarm_ = closing;
  }

  void play_turn(SideJob& side_job) {
    const Clock::time_point start = Clock::now();
    const PlayedTurn turn = run_.play_turn({host_.executor, work_left(), &side_job});
    timed_work_ += turn.timed_work;
    if (turn.timed_work > 0) timed_seconds_ += seconds_since(start);
    report(turn.stage, turn.is_milestone);
    if (!turn.note.empty()) advise(std::string(turn.note));
  }

  void choose_width() {
    int& width = run_.settings.width;
    const int workers = host_.executor.count();
    const int usual = default_width(run_, workers);
    if (host_.width || is_new_) {
      width = host_.width.value_or(usual);
    } else if (run_.clock_alone_ends_it()) {
      width = std::max(width, usual);
    }
    const auto affordable = run_.is_over() ? AffordableWidth{width} : affordable_width(run_, width, workers);
    width = affordable.width;
    if (affordable.note) {
      if (std::ranges::count(run_.notes, *affordable.note) == 0) run_.notes.push_back(*affordable.note);
    } else if (!host_.width && !run_.settings.exhaustive && width < workers) {
      advise(
          fmt::format("A round has {} units for {} threads. Raise `width` to use them all.", width, workers));
    }
  }

  void report(std::string_view stage, bool is_milestone) {
    run_.seconds = seconds();
    const Moment now{run_.seconds, run_.objective(), run_.lower_bound().value_or(0)};
    if (is_milestone || is_worth_keeping(now)) run_.history.push_back(now);
    if (host_.observer.on_progress) host_.observer.on_progress({now, stage, is_milestone});
  }

  bool is_worth_keeping(const Moment& now) const {
    const Moment& last = run_.history.back();
    return (now.objective != last.objective || now.lower_bound != last.lower_bound) &&
           now.seconds >= history_growth * last.seconds;
  }

  void advise(const std::string& sentence) const {
    if (host_.observer.on_note) host_.observer.on_note(sentence);
  }

  double seconds() const { return earlier_seconds_ + seconds_since(host_.start); }

  double closing_seconds() const { return host_.closing_seconds ? host_.closing_seconds() : 0; }
  double seconds_left(double limit) const { return limit - closing_seconds() - seconds(); }

  // A run with an effort must not depend on the clock.
  std::optional<Work> work_left() const {
    if (!run_.limits.seconds || run_.ignores_clock() || run_.limits.effort) return std::nullopt;
    const int busy_workers = std::min(host_.executor.count(), run_.settings.width);
    const double work_per_second =
        (timed_work_ + nominal_seconds * busy_workers) / (timed_seconds_ + nominal_seconds);
    return std::max(0.0, seconds_left(*run_.limits.seconds)) * work_per_second;
  }

  Run& run_;
  const Host& host_;
  double earlier_seconds_;  // that other processes spent on the run
  bool is_new_;
  std::list<Alarm> alarms_;
  std::optional<double> closing_at_alarm_;  // while one is set
  Work timed_work_ = 0;
  double timed_seconds_ = 0;
};

}  // namespace

void play(Run& run, const Host& host) { RunLoop(run, host).play(); }

}  // namespace minlat
