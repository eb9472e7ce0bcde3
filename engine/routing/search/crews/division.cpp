#include "engine/routing/search/crews/division.hpp"

namespace minlat::crews {
namespace {

// A cell with few stints leaves its stops few places to go, and routes in many bands cannot trade their ends.
// So each division draws how many stints a cell should have.
constexpr int fewest_stints = 3;
constexpr int most_stints = 18;
constexpr int least_band_length = 8;
// Other cells may spoil this share of a cell's gain, and this share of what the heat alone changes it by.
constexpr double share_of_gain = 0.5;
constexpr double share_of_usual_change = 0.3;
// Halving by the farthest of a few places keeps cells of bands round. Groups of routes gain more from
// variety.
constexpr int drawn_places_for_bands = 3;
// With this chance, a required stop that is left out goes to any crew that may serve it, near or not.
constexpr double sending_chance = 0.2;
constexpr int sending_trials = 200;

}  // namespace

bool Division::cuts_routes(const Instance& instance, int count) {
  return count > 1 && count * most_stints > instance.repairmen();
}

Division::Division(const Instance& instance, const Routes& routes, int count, Random& random, Banding banding)
    : instance_(instance), whole_(cell_of(instance, routes)), parts_(whole_.stints.size()) {
  const auto used = std::max<std::ptrdiff_t>(
      1, std::ranges::count_if(whole_.stints, [](const Stint& stint) { return !stint.stops.empty(); }));
  const int stints =
      count > 1 && banding == Banding::compact ? random.between(fewest_stints, most_stints) : 1;
  const auto wanted = banding == Banding::none ? 1 : (count * stints + used - 1) / used;
  const double offset = 0.8 * (random.fraction() - 0.5);
  std::vector<LoosePiece> pieces;
  for (int stint = 0; stint < std::ssize(whole_.stints); ++stint) {
    const auto bands = std::min(wanted, std::ssize(whole_.stints[stint].stops) / least_band_length);
    if (bands > 1) {
      cut_into_bands(stint, static_cast<int>(bands), offset, pieces);
    } else {
      add_piece(stint, whole_.stints[stint], pieces);
    }
  }
  const double progress = random.fraction();
  for (LoosePiece& piece : pieces) {
    const Route& stops = piece.stint.stops;
    // An idle repairman is marked at any place, so that every cell gets some.
    piece.marker = !stops.empty()     ? stops[static_cast<std::size_t>((wanted > 1 ? 0.5 : progress) *
                                                                       static_cast<double>(stops.size()))]
                   : piece.stint.band ? piece.stint.start
                                      : random.below(instance.nodes());
  }
  if (wanted > 1) drawn_places_ = drawn_places_for_bands;
  halve(pieces, whole_.unserved, std::min(count, static_cast<int>(pieces.size())), random);
  if (cells_.size() == 1) return;
  send_to_skilled_crews(random);
  if (instance.length_weight > 0) note_longest();
}

// It works in any metric, by asking which of two random places is nearer.
void Division::halve(std::span<LoosePiece> pieces, std::span<Node> unserved, int count, Random& random) {
  if (count <= 1) {
    Cell& cell = cells_.emplace_back(Cell{{}, {unserved.begin(), unserved.end()}});
    std::vector<int>& routes = routes_in_.emplace_back();
    for (LoosePiece& piece : pieces) {
      if (piece.stint.band && std::ranges::count(routes, piece.route) == 0) routes.push_back(piece.route);
      parts_[piece.route][piece.band] = {static_cast<int>(cells_.size()) - 1,
                                         static_cast<int>(cell.stints.size())};
      cell.stints.push_back(std::move(piece.stint));
    }
    return;
  }
  const Node one = pieces[random.below(pieces.size())].marker;
  Node another = one;
  for (int draw = 0; draw < drawn_places_; ++draw) {
    another = std::ranges::max(another, pieces[random.below(pieces.size())].marker, {},
                               [&](Node node) { return instance_.distance(one, node); });
  }
  const auto side = [&](Node node) {
    const double to_one = instance_.distance(one, node);
    const double to_another = instance_.distance(another, node);
    // Huge entries of a matrix must not overflow.
    return (to_one - to_another) * std::min(to_one + to_another, 1e100);
  };
  std::size_t stops = 0;
  for (LoosePiece& piece : pieces) {
    piece.rank = {side(piece.marker), random.next()};
    stops += piece.stint.stops.size();
  }
  std::ranges::sort(pieces, {}, &LoosePiece::rank);
  const int left = (count + random.below(2)) / 2;
  std::ptrdiff_t middle = 0;
  for (std::size_t before = 0; middle < std::ssize(pieces) - (count - left); ++middle) {
    const std::size_t size = pieces[middle].stint.stops.size();
    if (middle >= left && (2 * before + size) * count >= 2 * stops * left) break;
    before += size;
  }
  const double border = pieces[middle].rank.first;
  const auto nearer = std::stable_partition(unserved.begin(), unserved.end(),
                                            [&](Node stop) { return side(stop) < border; }) -
                      unserved.begin();
  halve(pieces.first(middle), unserved.first(nearer), left, random);
  halve(pieces.subspan(middle), unserved.subspan(nearer), count - left, random);
}

// The stop between two bands stays where it is, as the end of one and the start of the next.
void Division::cut_into_bands(int stint, int bands, double offset, std::vector<LoosePiece>& pieces) {
  const Stint& own = whole_.stints[stint];
  const Terms terms = own.terms(instance_);
  const bool must_keep_time = terms.until < no_limit || !instance_.deadline.empty();
  double weight_left = 0;
  double spare = terms.capacity;
  for (const Node stop : own.stops) {
    weight_left += instance_.latency_weight * instance_.weight[stop];
    spare -= instance_.demand_of(stop);
  }
  Stint part{own.crew, own.start, {}, terms};
  double clock = terms.departure;
  double load = std::max(0.0, spare) / bands;
  Node at = own.start;
  int band = 0;
  for (std::size_t place = 0; place < own.stops.size(); ++place) {
    const Node stop = own.stops[place];
    const double arrival = clock + instance_.travel_time(at, stop);
    clock = instance_.completion(std::exchange(at, stop), clock, stop);
    if (band + 1 < bands && place >= (band + 1 + offset) / bands * static_cast<double>(own.stops.size())) {
      const double until = must_keep_time ? instance_.begin_after(arrival, stop) : no_limit;
      part.band =
          Terms{part.terms(instance_).departure, stop, weight_left + terms.end_weight, until, load, false};
      add_piece(stint, std::exchange(part, {own.crew, stop, {}, Terms{clock}}), pieces);
      ++band;
      load = std::max(0.0, spare) / bands;
    } else {
      part.stops.push_back(stop);
      load += instance_.demand_of(stop);
    }
    weight_left -= instance_.latency_weight * instance_.weight[stop];
  }
  part.band = Terms{part.terms(instance_).departure, terms.end, terms.end_weight, terms.until, load};
  add_piece(stint, std::move(part), pieces);
}

void Division::add_piece(int route, Stint stint, std::vector<LoosePiece>& pieces) {
  pieces.push_back({std::move(stint), route, static_cast<int>(parts_[route].size())});
  parts_[route].emplace_back();
}

void Division::send_to_skilled_crews(Random& random) {
  Route sent;
  for (Cell& cell : cells_) {
    std::erase_if(cell.unserved, [&](Node stop) {
      const auto may_serve = [&](const Stint& stint) {
        return instance_.crews[stint.crew].has(instance_.skill_of(stop));
      };
      const bool stays = std::ranges::any_of(cell.stints, may_serve) &&
                         (instance_.is_optional(stop) || !random.chance(sending_chance));
      if (!stays) sent.push_back(stop);
      return !stays;
    });
  }
  for (const Node stop : sent) {
    int stint = 0;
    for (int trial = 0; trial < sending_trials; ++trial) {
      stint = random.below(whole_.stints.size());
      if (instance_.crews[whole_.stints[stint].crew].has(instance_.skill_of(stop))) break;
    }
    // Only the last band of a route can use the rest of its shift.
    cells_[parts_[stint].back().cell].unserved.push_back(stop);
  }
}

// The cells share the longest route's charge if each is told a little less than the others' latest end.
void Division::note_longest() {
  constexpr double shared_length = 0.99;
  double longest = 0;
  for (const Stint& stint : whole_.stints) longest = std::max(longest, outcome_of(instance_, stint).end());
  for (Cell& cell : cells_) cell.longest_outside = shared_length * longest;
}

// What a band's delay costs the weight that later bands have gained, as far as this cell has a part in it.
double Division::interference(int cell, std::span<const Shift> shifts) const {
  double cost = 0;
  for (const int route : routes_in_[cell]) {
    double own_delay = 0;
    double other_delay = 0;
    for (const Part& part : parts_[route]) {
      const bool is_own = part.cell == cell;
      const Shift shift = is_own ? shifts[part.stint] : part.shift;
      cost += shift.weight * (own_delay + (is_own ? other_delay : 0));
      (is_own ? own_delay : other_delay) += shift.time;
    }
  }
  return cost;
}

void Division::take_in(std::span<std::optional<CellTask::Result>> results) {
  using Waiting = std::pair<int, CellTask::Result*>;
  std::vector<Waiting> waiting;
  std::vector<double> changes;
  for (int cell = 0; auto& result : results) {
    if (result) {
      waiting.emplace_back(cell, &*result);
      changes.push_back(std::abs(result->gain));
    }
    ++cell;
  }
  if (waiting.empty()) return;
  std::ranges::stable_sort(waiting, std::greater(), [](const Waiting& each) { return each.second->gain; });
  std::ranges::nth_element(changes, changes.begin() + (std::ssize(changes) - 1) / 2);
  const double tolerance = share_of_usual_change * changes[(changes.size() - 1) / 2];
  const auto take = [&](const Waiting& each) {
    const int cell = each.first;
    CellTask::Result& result = *each.second;
    if (interference(cell, result.shifts) > share_of_gain * std::max(0.0, result.gain) + tolerance)
      return false;
    for (const int route : routes_in_[cell]) {
      for (Part& part : parts_[route])
        part.shift = part.cell == cell ? result.shifts[part.stint] : part.shift;
    }
    cells_[cell] = std::move(result.cell);
    return true;
  };
  // One that was turned down may fit later ones.
  while (std::erase_if(waiting, take) > 0) {
  }
}

Routes Division::routes() const {
  Cell joined;
  for (const std::vector<Part>& parts : parts_) {
    Stint& stint = joined.stints.emplace_back(cells_[parts.front().cell].stints[parts.front().stint]);
    for (const Part& part : std::span(parts).subspan(1)) {
      const Stint& band = cells_[part.cell].stints[part.stint];
      stint.stops.push_back(band.start);
      stint.stops.insert(stint.stops.end(), band.stops.begin(), band.stops.end());
    }
  }
  return routes_of(instance_, joined);
}

}  // namespace minlat::crews
