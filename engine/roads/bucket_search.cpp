#include "engine/roads/bucket_search.hpp"

namespace minlat::roads {
namespace {

constexpr std::size_t buckets_in_window = 1024;
// A short arc spans so many buckets. With fewer, more vertices are scanned twice.
constexpr double buckets_per_short_arc = 4;
constexpr std::size_t short_arc_quantile = 4;
constexpr std::size_t exits_per_cache_line = 64 / sizeof(Digraph::Exit);

}  // namespace

BucketSearch::BucketSearch(const Digraph& graph) : graph_(graph), buckets_(buckets_in_window) {
  std::vector<double> lengths;
  for (Vertex vertex = 0; vertex < graph.vertices(); ++vertex) {
    const std::span<const Digraph::Exit> exits = graph.exits(vertex);
    improved_.resize(std::max(improved_.size(), exits.size()));
    if (!exits.empty() && exits.front().length > 1e-100) lengths.push_back(exits.front().length);
  }
  if (lengths.empty()) return;
  const auto short_arc = lengths.begin() + lengths.size() / short_arc_quantile;
  std::ranges::nth_element(lengths, short_arc);
  buckets_per_length_ = buckets_per_short_arc / *short_arc;
}

const std::vector<double>& BucketSearch::distances(Vertex source, std::span<const Vertex> targets) {
  distances_.assign(graph_.vertices(), impassable);
  distances_[source] = 0;
  for (beyond_ = {{0, source}}; open_next_window(targets);) {
    for (std::vector<Entry>& bucket : buckets_) {
      // NOLINTNEXTLINE(modernize-loop-convert): a scan may add to the bucket
      for (std::size_t index = 0; index < bucket.size(); ++index) {
        if (const Entry entry = bucket[index]; entry.distance == distances_[entry.vertex]) scan(entry);
      }
      bucket.clear();
    }
  }
  return distances_;
}

// Whether an arc improves its head cannot be predicted, so the first loop has no branch.
void BucketSearch::scan(const Entry& entry) {
  std::size_t count = 0;
  for (const Digraph::Exit& exit : graph_.exits(entry.vertex)) {
    const double arrival = entry.distance + exit.length;
    const double known = distances_[exit.head];
    improved_[count] = {arrival, exit.head};
    count += static_cast<std::size_t>(arrival < known);
    distances_[exit.head] = std::min(known, arrival);
  }
  for (const Entry& improved : std::span(improved_).first(count)) file(improved);
}

void BucketSearch::file(const Entry& entry) {
  if (const double bucket = (entry.distance - window_start_) * buckets_per_length_;
      bucket < buckets_in_window) {
    buckets_[static_cast<std::size_t>(bucket)].push_back(entry);
    // The front of the search fits in the cache, but the graph does not.
    const std::span<const Digraph::Exit> exits = graph_.exits(entry.vertex);
    for (std::size_t index = 0; index < exits.size(); index += exits_per_cache_line)
      __builtin_prefetch(&exits[index]);
  } else {
    beyond_.push_back(entry);
    std::ranges::push_heap(beyond_, std::greater(), &Entry::distance);
  }
}

// Says whether any target could still get nearer.
bool BucketSearch::open_next_window(std::span<const Vertex> targets) {
  if (beyond_.empty()) return false;
  window_start_ = beyond_.front().distance;
  if (std::ranges::all_of(targets, [&](Vertex target) { return distances_[target] <= window_start_; }))
    return false;
  while (!beyond_.empty() &&
         (beyond_.front().distance - window_start_) * buckets_per_length_ < buckets_in_window) {
    std::ranges::pop_heap(beyond_, std::greater(), &Entry::distance);
    const Entry entry = beyond_.back();
    beyond_.pop_back();
    file(entry);
  }
  return true;
}

}  // namespace minlat::roads
