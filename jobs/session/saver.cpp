#include "jobs/session/saver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/core/errors.hpp"
#include "io/output/atomic_file.hpp"

namespace minlat {
namespace {

namespace fs = std::filesystem;

constexpr double usual_interval = 60;
// On a slow disk the default interval grows, so that saving takes no more than this of the run.
constexpr double most_share_of_saving = 0.01;

bool is_same_path(const std::string& a, const std::string& b) {
  std::error_code error;
  const fs::path first = fs::weakly_canonical(fs::absolute(a, error), error);
  return !error && first == fs::weakly_canonical(fs::absolute(b, error), error);
}

}  // namespace

Saver::Saver(const RunOptions& options) : options_(options) {
  if (options.checkpoint.empty()) return;
  lock_.emplace(options.checkpoint);
  remove_leftovers(options.checkpoint);
}

bool Saver::has_existing_file() const {
  std::error_code error;
  return fs::is_regular_file(options_.checkpoint, error) && !fs::is_empty(options_.checkpoint, error);
}

void Saver::protect_existing_file() const {
  if (options_.overwrite || !has_existing_file()) return;
  throw UsageError(fmt::format(
      "{0} exists. Go on with it (minlat resume {0}), or replace it with --overwrite.", options_.checkpoint));
}

void Saver::check_path(const std::vector<std::string>& inputs) const {
  if (!lock_) return;
  const auto is_checkpoint = [&](const std::string& file) { return is_same_path(file, options_.checkpoint); };
  if (std::ranges::any_of(inputs, is_checkpoint) ||
      std::ranges::any_of(options_.outputs.files, is_checkpoint)) {
    throw UsageError(options_.checkpoint + " is an input or an output, so it cannot be the checkpoint too");
  }
  check_writable(options_.checkpoint);
}

bool Saver::save_if_due(const AnyCheckpoint& checkpoint) {
  const auto every = std::visit([](const auto& state) { return state.checkpoint_every; }, checkpoint);
  const double interval = every.value_or(std::max(usual_interval, seconds_per_save_ / most_share_of_saving));
  if (last_save_ && seconds_since(*last_save_) < interval) return false;
  try {
    save(checkpoint);
    failing_ = false;
  } catch (const FileError& error) {
    if (!failing_)
      options_.outputs.warn(fmt::format("{}. The run goes on, and will try again.", error.what()));
    failing_ = true;
    last_save_ = Clock::now();
  }
  return !failing_;
}

void Saver::save(const AnyCheckpoint& checkpoint) {
  if (!lock_) return;
  const Clock::time_point start = Clock::now();
  const std::optional<std::string> warning = save_checkpoint(options_.checkpoint, checkpoint);
  if (warning && !std::exchange(writes_in_place_, true)) options_.outputs.warn(*warning);
  seconds_per_save_ = seconds_since(start);
  last_save_ = Clock::now();
}

}  // namespace minlat
