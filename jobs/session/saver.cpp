#include "jobs/session/saver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/core/errors.hpp"
#include "io/checkpoint/sealed_file.hpp"
#include "io/output/atomic_file.hpp"

namespace minlat {
namespace {

namespace fs = std::filesystem;

constexpr double usual_interval = 60;
// On a slow disk the default interval grows, so that saving takes no more than this of the run.
constexpr double most_share_of_saving = 0.01;

bool has_contents(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(path, error) && !fs::is_empty(path, error);
}

}  // namespace

std::string latest_checkpoint(const std::string& path, bool quiet) {
  std::string previous = store::previous_of(path);
  if (std::error_code missing; fs::exists(path, missing) || !has_contents(previous)) return path;
  if (!quiet) tell(fmt::format("note: There is no {}, so {} is read.", path, previous));
  return previous;
}

Saver::Saver(const RunOptions& options) : options_(options) {
  if (!options.checkpoint.empty()) lock_.emplace(options.checkpoint);
}

std::optional<std::string> Saver::existing_file() const {
  if (!lock_) return std::nullopt;
  for (const std::string& file : {options_.checkpoint, store::previous_of(options_.checkpoint)}) {
    if (has_contents(file)) return file;
  }
  return std::nullopt;
}

void Saver::protect_existing_file() const {
  const std::optional<std::string> file = existing_file();
  if (options_.overwrite || !file) return;
  throw UsageError(
      fmt::format("{0} exists. Go on with it (minlat resume {0}), or replace it with --overwrite.", *file));
}

void Saver::prepare(const Fingerprints& inputs) const {
  if (!lock_) return;
  for (const std::string& file : {options_.checkpoint, store::previous_of(options_.checkpoint)}) {
    if (is_input(inputs, file) ||
        std::ranges::any_of(options_.outputs.files, std::bind_front(is_same_file, file))) {
      throw UsageError(fmt::format("{} is an input or an output, and --checkpoint {} would replace it", file,
                                   options_.checkpoint));
    }
  }
  for (const fs::path& leftover : leftovers_of(options_.checkpoint)) {
    if (std::error_code ignored; !is_input(inputs, leftover)) fs::remove(leftover, ignored);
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
