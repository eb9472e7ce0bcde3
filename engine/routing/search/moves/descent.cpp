#include "engine/routing/search/moves/descent.hpp"

namespace minlat::search {
namespace {

// A chain may grow a little longer than it was, since it can still gain by who is served first.
constexpr float slack = 1.1F;

}  // namespace

Exchange ExchangeFinder::best_from(const Tour& tour, int node) {
  ++visits_;
  best_ = {.change = -tour.tolerance()};
  const int at = tour.position_of(node);
  for (const Cut first : {Cut{at - 1, at}, Cut{at + 1, at}}) {
    if (!tour.can_cut(first.leg())) continue;
    const std::span<const OpenChain> branches = list_branches(tour, first);
    if (!branches.empty()) price_chains(tour, first, list_chains(tour, first, branches, chains_));
  }
  return best_;
}

// Prices the exchanges of two cuts on the way.
std::span<const OpenChain> ExchangeFinder::list_branches(const Tour& tour, Cut first) {
  const PathProblem& problem = tour.problem();
  const Candidates& candidates = problem.candidates(tour.node_at(first.to));
  const float length = tour.leg(first.leg());
  const int step = first.to - first.from;
  int count = 0;
  for (int index = 0; candidates.distance[index] < length; ++index) {
    const int at = tour.position_of(candidates.node[index]);
    const float link = candidates.distance[index];
    if (std::abs(at - first.to) == 1) continue;
    const Cut closing{at, at - step};
    for (const Cut second : {closing, Cut{at, at + step}}) {
      if (!tour.can_cut(second.leg())) continue;
      const float reach = (length - link + tour.leg(second.leg())) * slack;
      branches_[count++] = {second, link, reach, &problem.candidates(tour.node_at(second.to))};
    }
    if (tour.can_cut(closing.leg())) consider(tour, exchange_of(tour, first, closing, link));
  }
  branches_seen_ += count;
  return std::span(branches_).first(count);
}

void ExchangeFinder::price_chains(const Tour& tour, Cut first, int count) {
  priced_ += count;
  const auto exchange_at = [&](int row) {
    const Chain chain{chains_[row]};
    return exchange_of(tour, first, branches_[chain.branch()].second, chain.third());
  };
  batch_.fill(tour, first, branches_, std::span(chains_).first(count));
  const double least = price_batch(tour, first, batch_);
  if (least >= best_.change) return;
  const auto changes = std::span(batch_.change).first(count);
  const Exchange cheapest =
      exchange_at(static_cast<int>(std::ranges::find(changes, least) - changes.begin()));
  if (tour.problem().symmetric() && tour.keeps_ties_in_order(cheapest.new_order())) {
    consider(tour, cheapest);
    return;
  }
  for (int row = 0; row < count; ++row) {
    if (changes[row] < best_.change) consider(tour, exchange_at(row));
  }
}

void ExchangeFinder::consider(const Tour& tour, const Exchange& exchange) {
  if (exchange.change < best_.change && tour.keeps_ties_in_order(exchange.new_order())) best_ = exchange;
}

Work ExchangeFinder::work() const { return 1e-9 * (60.0 * visits_ + 15.0 * branches_seen_ + 8.0 * priced_); }

void Descent::rearrange(Tour& tour, int start, std::span<const Subpath> runs) {
  int end = start;
  for (const Subpath run : runs) {
    wake(tour.node_at(run.first));
    wake(tour.node_at(run.last));
    end += run.length();
  }
  wake(tour.node_at(start - 1));
  wake(tour.node_at(end));
  tour.rearrange(start, runs);
  ++moves_;
}

void Descent::run(Tour& tour, double known_cost) {
  while (head_ != tail_) {
    const int node = queue_[head_];
    head_ = next(head_);
    awake_[node] = 0;
    if (tour.cost() == known_cost) continue;
    const Exchange exchange = finder_.best_from(tour, node);
    if (exchange.count > 0) rearrange(tour, exchange.start, exchange.new_order());
  }
  rewritten_ += tour.take_rewritten();
  ++runs_;
}

Work Descent::work() const {
  return other_work_ + finder_.work() +
         1e-9 * (100.0 * moves_ + 1.5 * rewritten_ + 0.5 * runs_ * awake_.size());
}

}  // namespace minlat::search
