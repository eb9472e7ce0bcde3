#include "partition/routing/bounds/tree_bound.hpp"

namespace minlat {

BoundEntry TreeBound::entry(const BoundRound& round) {
  if (!bounds::tree_lp::Prover::supports(round.instance())) return {};
  return {BoundEntry::Chance::fair, least_bound_work};
}

BoundProgress TreeBound::step(const BoundRound& round) {
  const Work before = prover_.work();
  if (prover_.is_open()) {
    prover_.merge(round.executor.rounds_in<RelaxedUnit<bounds::tree_lp::GridTask>>()(
        prover_.plan(round.instance(), round.best.routes, round.lanes(), round.work_per_lane)));
  } else {
    prover_.open(round.instance(), round.lanes());
  }
  return {prover_.bound(), prover_.work() - before,
          prover_.finished() ? std::nullopt : std::optional(prover_.next_work())};
}

}  // namespace minlat
