#include "engine/routing/search/population/island_task.hpp"

namespace minlat::search {

IslandTask::Result IslandTask::run(const Instance& instance, const WholeProblem& whole,
                                   const Cancel& cancel) const {
  Random random(seed);
  Island island(whole.problem(), random.next(), cancel);
  const std::shared_ptr<const Routes> given = residents.open();
  if (neighbours.empty()) {
    const Work each = work / static_cast<double>(newcomers + std::ssize(*given));
    for (const Route& route : *given) island.found_from(whole.order_of(route), each);
    for (int founded = 0; founded < newcomers; ++founded) island.found_anew(each);
  } else {
    for (const int member : random.sample(static_cast<int>(given->size()), static_cast<int>(given->size())))
      island.add_resident(whole.order_of((*given)[member]));
    for (int left = most_guests, islands = static_cast<int>(neighbours.size());
         const auto& parcel : neighbours) {
      const std::shared_ptr<const Routes> others = parcel.open();
      for (const int member : random.sample(static_cast<int>(others->size()), left / islands--)) {
        island.add_guest(whole.order_of((*others)[member]));
        --left;
      }
    }
    island.evolve(work, cooling);
  }
  Routes evolved;
  for (const Tour& tour : island.residents()) evolved.push_back(whole.route_of(tour.order()));
  Solution best(instance, {whole.route_of(island.best())});
  return {Parcel(std::move(evolved)), static_cast<int>(island.residents().size()),
          best.objective < to_beat ? std::move(best) : Solution(), island.work()};
}

}  // namespace minlat::search
