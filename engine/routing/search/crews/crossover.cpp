#include "engine/routing/search/crews/crossover.hpp"

namespace minlat::crews {
namespace {

constexpr int most_cycles = 8;
constexpr Node nobody = -1;

// A plan as linked lists, each of which begins with a head for its stint.
class Links {
 public:
  Links(const Instance& instance, const Cell& cell)
      : heads_(instance.nodes()), before_(heads_ + cell.stints.size(), nobody), after_(before_) {
    for (int stint = 0; stint < std::ssize(cell.stints); ++stint) {
      for (Node at = head(stint); const Node stop : cell.stints[stint].stops)
        link(std::exchange(at, stop), stop);
    }
  }

  Node head(int stint) const { return heads_ + stint; }
  bool is_head(Node node) const { return node >= heads_; }
  int stint_of(Node head) const { return head - heads_; }
  Node before(Node stop) const { return before_[stop]; }
  Node after(Node node) const { return after_[node]; }

  // These two return the stop that followed `from` so far.
  Node cut_after(Node from) {
    const Node displaced = std::exchange(after_[from], nobody);
    if (displaced != nobody) before_[displaced] = nobody;
    return displaced;
  }
  Node link(Node from, Node to) {
    if (before_[to] != nobody) cut_after(before_[to]);
    const Node displaced = cut_after(from);
    before_[to] = from;
    after_[from] = to;
    return displaced;
  }

 private:
  Node heads_;
  std::vector<Node> before_, after_;
};

class Assembly {
 public:
  Assembly(const Instance& instance, const Cell& host, const Cell& donor)
      : instance_(instance), stints_(host.stints), child_(instance, host), donor_(instance, donor) {}

  // Whether `stop` comes after the same stop as in the donor, or first for the same kind of crew.
  bool agrees(Node stop) const {
    const Node own = child_.before(stop);
    const Node given = donor_.before(stop);
    return child_.is_head(own) && child_.is_head(given) ? crew_of(own) == crew_of(given) : own == given;
  }

  // Gives these stops their predecessors in the donor, and then every stop that this leaves without one.
  void take_over(Route open, Random& random) {
    while (!open.empty()) {
      const Node stop = open.back();
      open.pop_back();
      if (stop == nobody) continue;
      Node from = donor_.before(stop);
      if (from == nobody) {
        if (const Node own = child_.before(stop); own != nobody) child_.cut_after(own);
        open.push_back(child_.cut_after(stop));
      } else if (!agrees(stop)) {
        if (child_.is_head(from)) {
          from = head_for(stop, random);
        } else if (child_.before(from) == nobody) {
          open.push_back(from);
        }
        open.push_back(child_.link(from, stop));
      }
    }
  }

  Cell cell() const {
    Cell cell{stints_, {}};
    std::vector<bool> is_served(instance_.nodes());
    for (int index = 0; Stint & stint : cell.stints) {
      stint.stops.clear();
      for (Node stop = child_.after(child_.head(index++)); stop != nobody; stop = child_.after(stop)) {
        is_served[stop] = instance_.crews[stint.crew].has(instance_.skill_of(stop));
        if (is_served[stop]) stint.stops.push_back(stop);
      }
    }
    for (Node stop = 1; stop <= instance_.stops(); ++stop) {
      if (!is_served[stop]) cell.unserved.push_back(stop);
    }
    return cell;
  }

 private:
  int crew_of(Node head) const { return stints_[child_.stint_of(head)].crew; }

  // One of the donor's kind of crew that does not begin as in the donor, and rather one that begins nearby.
  // There is one, since both plans have the same stints.
  Node head_for(Node stop, Random& random) const {
    std::pair nearest(no_limit, std::numeric_limits<Node>::max());
    for (Node head = child_.head(0); head < child_.head(static_cast<int>(stints_.size())); ++head) {
      const Node first = child_.after(head);
      if (crew_of(head) != crew_of(donor_.before(stop)) || (first != nobody && agrees(first))) continue;
      nearest = std::min(nearest,
                         {first == nobody ? 0 : instance_.distance(stop, first) * random.fraction(), head});
    }
    return nearest.second;
  }

  const Instance& instance_;
  const std::vector<Stint>& stints_;
  Links child_, donor_;
};

}  // namespace

Cell assemble_edges(const Instance& instance, const Cell& host, const Cell& donor, Random& random) {
  Assembly assembly(instance, host, donor);
  Route starts;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (!assembly.agrees(stop)) starts.push_back(stop);
  }
  if (starts.empty()) return host;
  const Node seed = starts[random.below(starts.size())];
  std::ranges::stable_sort(starts, {}, [&](Node stop) { return instance.distance(seed, stop); });
  starts.resize(std::min<std::size_t>(starts.size(), random.between(1, most_cycles)));
  assembly.take_over(std::move(starts), random);
  return assembly.cell();
}

Cell stitch_routes(const Instance& instance, const Cell& host, const Cell& donor, Random& random) {
  constexpr int early = -1;
  const double share = random.fraction();
  Cell child = host;
  std::vector<int> late_on(instance.nodes(), early);  // by stop, its stint in the host
  for (int index = 0; index < std::ssize(child.stints); ++index) {
    Route& stops = child.stints[index].stops;
    const auto seam = static_cast<std::size_t>(share * static_cast<double>(stops.size()));
    for (const Node stop : std::span(stops).subspan(seam)) late_on[stop] = index;
    stops.resize(seam);
  }
  std::vector<bool> is_continued(child.stints.size());
  for (const Stint& stint : donor.stints) {
    std::vector<int> shared(child.stints.size());
    for (const Node stop : stint.stops) {
      if (late_on[stop] != early && !is_continued[late_on[stop]]) ++shared[late_on[stop]];
    }
    const auto likest = std::ranges::max_element(shared) - shared.begin();
    if (shared[likest] == 0) continue;
    is_continued[likest] = true;
    Stint& continued = child.stints[likest];
    for (const Node stop : stint.stops) {
      if (late_on[stop] == early || !instance.crews[continued.crew].has(instance.skill_of(stop))) continue;
      continued.stops.push_back(stop);
      late_on[stop] = early;
    }
  }
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (late_on[stop] != early) child.unserved.push_back(stop);
  }
  return child;
}

Route changed_stops(const Instance& instance, const Cell& host, const Cell& child) {
  const Links old_links(instance, host);
  const Links new_links(instance, child);
  Route changed;
  for (Node stop = 1; stop <= instance.stops(); ++stop) {
    if (new_links.before(stop) != old_links.before(stop)) changed.push_back(stop);
  }
  return changed;
}

}  // namespace minlat::crews
