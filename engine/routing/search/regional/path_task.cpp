#include "engine/routing/search/regional/path_task.hpp"

namespace minlat::search {
namespace {

// A merge takes this share of a search's work, and that again for each few searches. It is not shared out,
// which is why more copies would not pay.
constexpr double merge_share = 0.15;
constexpr double searches_per_merge_share = 4;
constexpr int most_copies = 32;

void run_and_count(std::vector<PathTask> tasks, const RunBatch<PathTask>& run, PathResults& results) {
  try {
    results.improvements = run(std::move(tasks));
  } catch (CutShort<Improvement>& cut) {
    results.is_cut_short = true;
    results.improvements.clear();
    for (auto& result : cut.finished)
      results.improvements.push_back(std::move(result).value_or(Improvement()));
  }
  Work longest = 0;
  for (const Improvement& improvement : results.improvements) {
    results.work += improvement.work;
    longest = std::max(longest, improvement.work);
  }
  results.span += longest;
}

void keep_better(Improvement& kept, Improvement other) {
  if (kept.order.empty() || (!other.order.empty() && other.gain > kept.gain)) kept = std::move(other);
}

}  // namespace

PathResults run_path_tasks(std::vector<PathTask> tasks, int width, const RunBatch<PathTask>& run,
                           Random& random) {
  PathResults results;
  // Without work a task only descends, and all its copies would end alike.
  const bool is_random = !tasks.empty() && tasks.front().work > 0;
  const int copies = is_random ? std::min(width / static_cast<int>(tasks.size()), most_copies) : 1;
  if (copies < 2) {
    run_and_count(std::move(tasks), run, results);
    return results;
  }

  std::vector<PathTask> searches;
  for (const PathTask& task : tasks) {
    for (int copy = 0; copy < copies; ++copy) searches.push_back({task.contracted, task.work, random.next()});
  }
  run_and_count(std::move(searches), run, results);
  std::vector<Improvement> best(tasks.size());
  for (std::size_t search = 0; search < results.improvements.size(); ++search) {
    tasks[search / copies].found.push_back(results.improvements[search].order);
    keep_better(best[search / copies], std::move(results.improvements[search]));
  }
  if (!results.is_cut_short) {
    for (PathTask& task : tasks) task.work *= merge_share * (1 + copies / searches_per_merge_share);
    run_and_count(std::move(tasks), run, results);
    for (std::size_t task = 0; task < best.size(); ++task)
      keep_better(best[task], std::move(results.improvements[task]));
  }
  results.improvements = std::move(best);
  return results;
}

}  // namespace minlat::search
