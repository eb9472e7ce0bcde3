#pragma once

#include <ctime>
#include <map>

#include "bench/replay.hpp"
#include "cluster/mpi/depot.hpp"
#include "cluster/mpi/wire.hpp"
#include "jobs/unit_catalogue.hpp"
#include "partition/routing/levels.hpp"
#include "partition/routing/search_stage.hpp"

// This executor measures the units and messages of each round one at a time, and replays them on many ranks.
namespace minlat::model {

inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// A unit of the search does the work that it is given. So a few that are run tell the time of the others,
// whose stand-ins return their routes as they came.
struct StandIn {
  Work work = 0;
  std::any result;
};

inline std::optional<StandIn> stand_in_for(const std::any& unit) {
  if (const auto* task = std::any_cast<search::IslandTask>(&unit)) {
    Routes residents = *task->residents.open();
    if (task->newcomers > 0) return std::nullopt;
    const auto count = static_cast<int>(residents.size());
    return StandIn{task->work,
                   search::IslandTask::Result{Parcel(std::move(residents)), count, {}, task->work}};
  }
  if (const auto* task = std::any_cast<search::PathTask>(&unit)) {
    const Work work = task->work + search::set_up_work(static_cast<int>(task->contracted.nodes.size()));
    return StandIn{work, search::PathTask::Result{{}, work}};
  }
  if (const auto* task = std::any_cast<crews::CellTask>(&unit)) {
    const Work work = task->cooling.work;
    return StandIn{work, crews::CellTask::Result{task->cell, 0,
                                                 std::vector<crews::Shift>(task->cell.stints.size()), work}};
  }
  if (const auto* on_level = std::any_cast<LevelUnit<crews::CellTask>>(&unit))
    return stand_in_for(on_level->task);
  return std::nullopt;
}

class ModelledRanks : public Executor {
 public:
  ModelledRanks(const WorkerContext& context, int workers) : context_(context), workers_(workers) {}

  const WorkerContext& context() const override { return context_; }
  int count() const override { return workers_; }

  // All of these are in seconds since the executor was made. The root's serial work is all that happens
  // between rounds.
  double wall() const { return serial() + rounds_.seconds; }
  double root() const { return serial() + rounds_.root_seconds; }
  double computing() const { return serial() + running_; }

 private:
  // Units that have a stand-in are run while they have taken no more than this share of the measuring.
  static constexpr double share_for_samples = 0.3;

  double serial() const { return cpu_seconds() - start_ - measuring_; }

  void run_round(Round& round) override {
    const double start = cpu_seconds();
    std::vector<MeasuredUnit> units;
    units.reserve(round.size());
    for (int unit = 0; unit < round.size(); ++unit)
      units.push_back(measure(round.units[unit], round.results[unit]));
    // The root does nothing between two messages that would clear its caches.
    const auto depot = std::make_shared<Depot>(root_rank, [] {});
    for (int unit = 0; unit < round.size(); ++unit)
      measure_messages(round.units[unit], round.results[unit], *depot, units[unit]);
    const Replayed replayed = replay(units, workers_);
    rounds_ = {rounds_.seconds + replayed.seconds, rounds_.root_seconds + replayed.root_seconds};
    std::erase_if(kept_, [](const auto& entry) { return entry.first.use_count() == 1; });
    for (int unit = 0; unit < round.size(); ++unit) {
      for (const ParcelSlot& slot : kind_of(round.units[unit]).result.parcels_in(round.results[unit])) {
        Transfer& transfer = kept_[slot.parcel.keeper] = transfer_of(slot);
        transfer.keeper = units[unit].rank;
      }
    }
    measuring_ += cpu_seconds() - start;
  }

  static const UnitKind& kind_of(const std::any& unit) {
    return *std::ranges::find(unit_catalogue(), std::type_index(unit.type()), &UnitKind::type);
  }

  static Transfer transfer_of(const auto& pack, const auto& unpack) {
    const double start = cpu_seconds();
    std::string bytes = pack();
    const double packed = cpu_seconds();
    const double wire = seconds_per_message + seconds_per_byte * static_cast<double>(bytes.size());
    unpack(std::move(bytes));
    return {model::root, packed - start + wire, cpu_seconds() - packed + wire};
  }
  static Transfer transfer_of(const ParcelSlot& slot) {
    return transfer_of([&] { return slot.pack(slot.parcel.keeper->fetch()); }, slot.unpack);
  }
  static Transfer transfer_of(const RecordKind& kind, const std::any& record, Depot& depot) {
    return transfer_of(
        [&] { return wire::pack(depot.seal(kind, record)); },
        [&](std::string bytes) { depot.open_result(kind, wire::unpack<Envelope>(std::move(bytes))); });
  }

  static void measure_messages(const std::any& unit, const std::any& result, Depot& depot,
                               MeasuredUnit& measured) {
    const Transfer out = transfer_of(kind_of(unit).unit, unit, depot);
    const Transfer back = transfer_of(kind_of(unit).result, result, depot);
    measured.sending = out.packing;
    measured.running += out.unpacking + back.packing;
    measured.receiving = back.unpacking;
  }

  MeasuredUnit measure(const std::any& unit, std::any& result) {
    const UnitKind& kind = kind_of(unit);
    MeasuredUnit measured;
    for (const ParcelSlot& slot : kind.unit.parcels_in(unit)) {
      const auto kept = kept_.find(slot.parcel.keeper);
      measured.parcels.push_back(kept == kept_.end() ? transfer_of(slot) : kept->second);
    }
    std::optional<StandIn> stand_in = stand_in_for(unit);
    const double start = cpu_seconds();
    if (stand_in && sampled_seconds_ > share_for_samples * (start - start_)) {
      measured.running = stand_in->work * sampled_seconds_ / sampled_work_;
      result = std::move(stand_in->result);
    } else {
      result = kind.run(unit, context_);
      measured.running = cpu_seconds() - start;
      sampled_seconds_ += stand_in ? measured.running : 0;
      sampled_work_ += stand_in ? stand_in->work : 0;
    }
    running_ += measured.running;
    return measured;
  }

  const WorkerContext& context_;
  int workers_;
  double start_ = cpu_seconds();
  double measuring_ = 0;  // the time of this program inside rounds
  double running_ = 0;    // in all units
  double sampled_seconds_ = 0;
  Work sampled_work_ = 0;
  Replayed rounds_;
  // Freeing these is the ranks' work, and so happens within a round.
  std::map<std::shared_ptr<const AnyParcel::Keeper>, Transfer> kept_;
};

}  // namespace minlat::model
