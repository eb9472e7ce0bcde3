#pragma once

#include "engine/ptas/interval_orders/guess_enumeration.hpp"
#include "engine/scheduling/bounds/piece_prover.hpp"
#include "engine/scheduling/search/stretch_search.hpp"
#include "partition/runtime/executor.hpp"
#include "partition/runtime/settings.hpp"
#include "partition/runtime/stage.hpp"

// These are the stages of a run on jobs. Each is an algorithm of the engine whose batches run as rounds.
namespace minlat::scheduling {

struct BoundStage final : Stage, PieceProver {
  static constexpr int version = 1;

  Schedule decompose(Executor& executor) {
    return PieceProver::decompose(executor.context().jobs(), executor.rounds(), executor.rounds());
  }
  Schedule step(Executor& executor, const Settings& settings) {
    return PieceProver::step(executor.context().jobs(), settings.width, executor.rounds(), executor.rounds());
  }

  Work work() const override { return PieceProver::work(); }
  bool finished() const override { return PieceProver::finished(); }
};

struct SearchStage final : Stage, StretchSearch {
  static constexpr int version = 1;

  Schedule step(Executor& executor, const Settings& settings, Order order, const std::vector<Stretch>& open) {
    return StretchSearch::step(executor.context().jobs(), std::move(order), open, settings.seed,
                               settings.width, executor.rounds());
  }

  Work work() const override { return StretchSearch::work(); }
};

struct SchemeStage final : Stage, GuessEnumeration {
  static constexpr int version = 1;

  void step(Executor& executor, const Settings& settings) {
    const WorkerContext& context = executor.context();
    // The outcome does not depend on the width, so every worker may as well get guesses to try.
    GuessEnumeration::step(context.jobs(), context.derived<SchemeModel>(), settings,
                           std::max(settings.width, executor.count()), executor.rounds(), context.cancel());
  }

  Work work() const override { return GuessEnumeration::work(); }
  bool finished() const override { return GuessEnumeration::finished(); }
  std::span<const std::string> notes() const override { return outcome().notes; }
};

}  // namespace minlat::scheduling
