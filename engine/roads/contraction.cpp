#include "engine/roads/contraction.hpp"

#include <cfloat>
#include <cmath>

namespace minlat::roads {
namespace {

// The work of settling a vertex and of rebuilding the graph, in scans of an arc.
constexpr double work_per_settled = 20;
constexpr double rebuilding_work_per_arc = 15;
// The searches of the core need no heap.
constexpr double core_search_share = 0.6;
// Most witnesses are found at once. A search that gives up only costs a needless shortcut.
constexpr int most_settled_by_witness_search = 200;
// Equal ways may differ by this share, since their parts are added in another order.
constexpr double tie = 1e-13;
constexpr double clear_margin = 1e-10;
// A round chooses among this share of the vertices. Trying each before choosing would give a smaller core,
// but takes as long as that saves.
constexpr double candidate_share = 0.6;
constexpr std::size_t vertices_per_task = 512;

double search_work(const Core& graph) {
  return core_search_share * (work_per_settled * graph.vertices + graph.arcs.size());
}

// Gives the vertices new numbers. Those without one must have no arcs.
void renumber(Core& graph, const std::vector<Vertex>& numbers, Vertex count) {
  for (Arc& arc : graph.arcs) arc = {numbers[arc.tail], numbers[arc.head], arc.length};
  for (Vertex& terminal : graph.terminals) terminal = numbers[terminal];
  graph.vertices = count;
}

// Breadth-first order puts neighbours close in memory. It also drops what no terminal can reach.
void keep_reachable(Core& graph) {
  constexpr Vertex unseen = -1;
  std::vector<Vertex> numbers(graph.vertices, unseen);
  std::vector<Vertex> order;
  const auto visit = [&](Vertex vertex) {
    if (numbers[vertex] != unseen) return;
    numbers[vertex] = static_cast<Vertex>(order.size());
    order.push_back(vertex);
  };
  const Digraph outward(graph.vertices, graph.arcs);
  for (std::size_t next = 0; const Vertex terminal : graph.terminals) {
    for (visit(terminal); next < order.size(); ++next) {
      for (const Digraph::Exit& exit : outward.exits(order[next])) visit(exit.head);
    }
  }
  std::erase_if(graph.arcs, [&](const Arc& arc) { return numbers[arc.tail] == unseen; });
  renumber(graph, numbers, static_cast<Vertex>(order.size()));
}

// Drops loops, and all but the shortest of parallel arcs.
void simplify(Core& graph) {
  const Digraph outward(graph.vertices, graph.arcs);
  std::vector<std::int32_t> last_arc_into(graph.vertices, -1);
  graph.arcs.clear();
  for (Vertex tail = 0; tail < graph.vertices; ++tail) {
    const auto first = std::ssize(graph.arcs);
    for (const auto& [head, number, length] : outward.exits(tail)) {
      if (std::int32_t& last = last_arc_into[head]; last >= first) {
        graph.arcs[last].length = std::min(graph.arcs[last].length, length);
      } else if (head != tail) {
        last = static_cast<std::int32_t>(graph.arcs.size());
        graph.arcs.push_back({tail, head, length});
      }
    }
  }
}

// A round contracts cheap vertices of which no two are neighbours, so they can be done side by side.
class Round {
 public:
  explicit Round(const Core& graph)
      : outward_(graph.vertices, graph.arcs),
        inward_(graph.vertices, graph.arcs, Digraph::Direction::backward),
        is_chosen_(graph.vertices) {
    choose(graph.terminals);
  }

  // Replaces the chosen vertices by shortcuts, and returns the work that this took.
  double apply(Core& graph, std::vector<Dijkstra>& searches, const Workers& workers) const {
    std::vector<Shortcuts> batches((chosen_.size() + vertices_per_task - 1) / vertices_per_task);
    workers.for_each(batches.size(), [&](int worker, std::size_t batch) {
      Shortcuts found;
      const std::size_t end = std::min(chosen_.size(), (batch + 1) * vertices_per_task);
      for (std::size_t index = batch * vertices_per_task; index < end; ++index) {
        for (const Digraph::Exit& entry : inward_.exits(chosen_[index]))
          bypass(chosen_[index], entry, searches[worker], found);
      }
      batches[batch] = std::move(found);
    });
    double work = rebuilding_work_per_arc * graph.arcs.size();
    for (const Shortcuts& batch : batches) {
      for (const std::int32_t detour : batch.detours) graph.arcs[detour].length = impassable;
    }
    std::erase_if(graph.arcs, [&](const Arc& arc) {
      return is_chosen_[arc.tail] || is_chosen_[arc.head] || arc.length == impassable;
    });
    for (const Shortcuts& batch : batches) {
      graph.arcs.insert(graph.arcs.end(), batch.arcs.begin(), batch.arcs.end());
      work += batch.work;
    }
    std::vector<Vertex> numbers(graph.vertices);
    Vertex kept = 0;
    for (Vertex vertex = 0; vertex < graph.vertices; ++vertex)
      numbers[vertex] = is_chosen_[vertex] ? -1 : kept++;
    renumber(graph, numbers, kept);
    return work;
  }

 private:
  struct Shortcuts {
    std::vector<Arc> arcs;
    std::vector<std::int32_t> detours;  // arcs that are on no shortest path
    double work = 0;
  };

  // Greedily, by the most shortcuts that a vertex may need.
  void choose(const std::vector<Vertex>& terminals) {
    std::vector<bool> is_blocked(outward_.vertices());
    for (const Vertex terminal : terminals) is_blocked[terminal] = true;
    std::vector<std::pair<std::size_t, Vertex>> by_cost;
    for (Vertex vertex = 0; vertex < outward_.vertices(); ++vertex) {
      if (!is_blocked[vertex])
        by_cost.emplace_back(outward_.exits(vertex).size() * inward_.exits(vertex).size(), vertex);
    }
    std::ranges::stable_sort(by_cost, {}, [](const auto& entry) { return entry.first; });
    by_cost.resize(static_cast<std::size_t>(std::ceil(candidate_share * by_cost.size())));
    for (const auto& [cost, vertex] : by_cost) {
      if (is_blocked[vertex]) continue;
      is_chosen_[vertex] = true;
      for (const Digraph* side : {&outward_, &inward_}) {
        for (const Digraph::Exit& exit : side->exits(vertex)) is_blocked[exit.head] = true;
      }
    }
    for (Vertex vertex = 0; vertex < outward_.vertices(); ++vertex) {
      if (is_chosen_[vertex]) chosen_.push_back(vertex);
    }
  }

  // Adds a shortcut for each way from `entry` through `vertex` that has no witness: another way that is as
  // short. The chosen vertices count as contracted in the order of their numbers, so a way through an earlier
  // one is a witness only if it is clearly shorter. Otherwise two of them could rely on each other.
  void bypass(Vertex vertex, const Digraph::Exit& entry, Dijkstra& search, Shortcuts& found) const {
    const std::span<const Digraph::Exit> exits = outward_.exits(vertex);
    const auto needed_length = [&](const Digraph::Exit& exit) {
      const double length = (entry.length + exit.length) * (1 + tie);
      return search.distance(exit.head) > length ? length : -1;
    };
    int settled = 0;
    search.search(outward_, entry.head, [&](Vertex at, double distance) {
      double limit = -1;
      for (const Digraph::Exit& exit : exits) limit = std::max(limit, needed_length(exit));
      if (distance > limit) return false;
      if (at == vertex) return true;
      const double margin = is_chosen_[at] && at < vertex ? clear_margin * limit + DBL_MIN : 0;
      search.relax(outward_.exits(at), distance + margin, limit);
      found.work += work_per_settled + static_cast<double>(outward_.exits(at).size());
      return ++settled < most_settled_by_witness_search;
    });
    for (const Digraph::Exit& exit : exits) {
      if (needed_length(exit) >= 0) found.arcs.push_back({entry.head, exit.head, entry.length + exit.length});
    }
    for (const Digraph::Exit& exit : outward_.exits(entry.head)) {
      if (search.distance(exit.head) < exit.length * (1 - clear_margin)) found.detours.push_back(exit.arc);
    }
  }

  Digraph outward_, inward_;
  std::vector<bool> is_chosen_;
  std::vector<Vertex> chosen_;
};

}  // namespace

Core contract(Core graph, std::size_t searches, const Workers& workers) {
  keep_reachable(graph);
  simplify(graph);
  const double first_work = search_work(graph);
  std::vector<Dijkstra> witness_searches(workers.count);
  // A round costs as much as several searches, and saves less than half of each.
  for (bool pays = searches > rebuilding_work_per_arc / core_search_share; pays;) {
    const double before = search_work(graph);
    const double work = Round(graph).apply(graph, witness_searches, workers);
    simplify(graph);
    pays = (before - search_work(graph)) * static_cast<double>(searches) > work;
    workers.on_progress(std::max(0.0, 1 - search_work(graph) / first_work));
  }
  return graph;
}

}  // namespace minlat::roads
