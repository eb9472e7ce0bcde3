#include "engine/routing/search/crews/region.hpp"

#include <bit>

namespace minlat::crews {
namespace {

constexpr int near_pieces = 14;
// Two pieces are further apart by this share of the waiting between them.
constexpr double waiting_share = 0.5;
// A run is cut at its first few waits, so that a delay is seen to end there.
constexpr int most_cuts_at_waits = 3;

constexpr double nanoseconds_per_region = 14000;
constexpr double nanoseconds_per_cell_stop = 45;
constexpr double nanoseconds_per_pair = 10;

// Sums in another order must not turn a route that is within this limit into one that breaks the true one.
double limit_to_search(double limit) { return limit + tolerance_of(limit) / 2; }

}  // namespace

Region::Region(const Instance& instance, const Cell& cell, const Focus& focus, const Incentives& incentives)
    : instance_(instance), focus_(focus), incentives_(incentives) {
  for (const int index : focus.stints) {
    const Stint& stint = cell.stints[index];
    stints_.push_back({stint.crew, stint.start, {}, stint.band});
    terms_.push_back(stint.terms(instance));
    terms_.back().capacity = limit_to_search(terms_.back().capacity);
    given_.starts.push_back(stint.start);
  }
  for (int stint = 0; stint < stints(); ++stint) cut(cell.stints[focus.stints[stint]], focus.is_cut[stint]);
  other_unserved_ = cell.unserved;
  for (const int place : focus.unserved) {
    add_piece({&cell.unserved[place], 1}, 0);
    if (incentives.obstacles != nullptr) nodes_.back().allowed = stints_that_reach(cell.unserved[place]);
    other_unserved_[place] = origin;
  }
  std::erase(other_unserved_, origin);
  pieces_ = static_cast<int>(nodes_.size());
  nodes_.resize(pieces_ + 2 * stints());
  runs_.resize(nodes_.size());
  for (int node = 0; node < size(); ++node) nodes_[node].id = nodes_[node].turned = node;
  for (int piece = 0; piece < pieces_; ++piece) add_turned(piece);
  for (int stint = 0; stint < stints(); ++stint) {
    nodes_[end_node(stint)].weight =
        (incentives.counts_waiting ? terms_[stint].end_weight : 0) + incentives.time_price;
    nodes_[end_node(stint)].due = limit_to_search(terms_[stint].until);
  }
  has_time_limits_ = std::ranges::any_of(nodes_, [](const Piece& piece) { return piece.due < no_limit; });

  outward_.resize(size() * size());
  if (!traits_of(instance.metric).symmetric || std::ssize(stops_) > pieces_) inward_.resize(outward_.size());
  measure_pieces();
  for (int stint = 0; stint < stints(); ++stint) set_start(stint, start(stint));
  list_near_pieces();
  nanoseconds_ = nanoseconds_per_region + nanoseconds_per_cell_stop * cell.stops() +
                 nanoseconds_per_pair * size() * size();
}

void Region::cut(const Stint& stint, std::span<const char> is_cut) {
  std::vector<int>& sequence = given_.sequences.emplace_back();
  const std::span<const Node> stops = stint.stops;
  double clock = stint.terms(instance_).departure;
  double first_arrival = 0;
  std::size_t first = 0;
  const auto close_piece = [&](std::size_t end) {
    sequence.push_back(static_cast<int>(nodes_.size()));
    add_piece(stops.subspan(first, end - first), first_arrival);
    first = end;
  };
  int cuts_left = 0;
  for (std::size_t place = 0; place < stops.size(); ++place) {
    const Node stop = stops[place];
    const double arrival = clock + instance_.travel_time(place == 0 ? stint.start : stops[place - 1], stop);
    const bool waits = arrival < instance_.release[stop];
    if (place > 0 && (is_cut[place] != 0 || (waits && cuts_left-- > 0))) close_piece(place);
    if (is_cut[place] != 0) cuts_left = most_cuts_at_waits;
    if (first == place) first_arrival = arrival;
    clock = instance_.completion_after(arrival, stop);
  }
  if (!stops.empty()) close_piece(stops.size());
}

double Region::penalty_of(Node stop) const {
  // The tracks count waiting from time 0.
  const double before_release =
      instance_.latency_weight * instance_.weight[stop] * instance_.waits_from(stop);
  if (instance_.is_optional(stop)) return before_release + instance_.penalty[stop];
  // A long wait before time 0 must not make a required stop cheap to leave out.
  return std::max(0.0, before_release) +
         incentives_.shortfall_price * std::max(instance_.weight[stop], incentives_.least_weight);
}

void Region::add_piece(std::span<const Node> stops, double arrival) {
  Piece piece;
  piece.stops = static_cast<int>(stops.size());
  bool waits_within = false;
  for (std::size_t place = 0; place < stops.size(); ++place) {
    const Node stop = stops[place];
    const double leg = place == 0 ? 0 : instance_.travel_time(stops[place - 1], stop);
    waits_within |= place > 0 && piece.completion_after(arrival) + leg < instance_.release[stop];
    has_waits_ |= instance_.release[stop] > 0 && incentives_.counts_waiting;
    Summary own = Summary::of(instance_, stop);
    own.due = limit_to_search(own.due);
    piece.append(leg, own);
    if (instance_.skill_of(stop) != no_skill) piece.allowed &= stints_with(instance_.skill_of(stop));
  }
  piece.weight *= incentives_.counts_waiting ? instance_.latency_weight : 0;
  const double completion = piece.completion_after(arrival);
  if (waits_within) {
    // This errs on the safe side: a later arrival delays all of the piece, and an earlier one gains nothing.
    const double waiting = completion - arrival - piece.duration();
    piece.due += waiting;
    piece.service += waiting;
  }
  if (stops.size() == 1) {
    piece.is_required = !instance_.is_optional(stops.front());
    piece.penalty = penalty_of(stops.front());
  }
  const auto first = static_cast<int>(stops_.size());
  stops_.insert(stops_.end(), stops.begin(), stops.end());
  runs_.push_back({first, first + piece.stops, completion});
  movable_.push_back(size());
  nodes_.push_back(piece);
}

void Region::add_turned(int piece) {
  Route stops(stops_.begin() + runs_[piece].first, stops_.begin() + runs_[piece].end);
  // Stops with time windows are seldom any good backwards.
  const auto has_window = [&](Node stop) {
    return instance_.release[stop] > 0 || instance_.deadline_of(stop) < no_limit;
  };
  if (stops.size() == 1 || std::ranges::any_of(stops, has_window)) return;
  // The tracks charge all of a piece's weight up to its end, which is too much by this.
  const auto excess = [&] {
    double sum = 0;
    double weight = 0;
    for (std::size_t place = 1; place < stops.size(); ++place) {
      weight += instance_.weight[stops[place - 1]];
      sum += weight * instance_.completion(stops[place - 1], 0, stops[place]);
    }
    return incentives_.counts_waiting ? instance_.latency_weight * sum : 0;
  };
  const double forwards = excess();
  std::ranges::reverse(stops);
  nodes_[piece].turned = size();
  add_piece(stops, 0);
  nodes_.back().id = nodes_.back().turned = piece;
  nodes_.back().surcharge = forwards - excess();
}

StintSet Region::stints_with(Skill skill) {
  const auto known = std::ranges::find(stints_by_skill_, skill, &std::pair<Skill, StintSet>::first);
  if (known != stints_by_skill_.end()) return known->second;
  StintSet set = 0;
  for (int stint = 0; stint < stints(); ++stint) {
    if (instance_.crews[stints_[stint].crew].has(skill)) set |= StintSet{1} << stint;
  }
  return stints_by_skill_.emplace_back(skill, set).second;
}

StintSet Region::stints_that_reach(Node stop) const {
  StintSet set = 0;
  for (int stint = 0; stint < stints(); ++stint) {
    if (!incentives_.obstacles->for_crew(instance_.crews[stints_[stint].crew], stop))
      set |= StintSet{1} << stint;
  }
  return set;
}

void Region::set_leg(int from, int to, double time) {
  outward_[from * size() + to] = (is_symmetric() ? outward_ : inward_)[to * size() + from] = time;
}

void Region::measure_pieces() {
  const auto measure = [&](const auto& distances) {
    for (const int from : movable_) {
      for (const int to : std::span(movable_).subspan(is_symmetric() ? from : 0))
        set_leg(from, to, distances(exit(from), entry(to)) / instance_.speed);
    }
  };
  std::visit(measure, instance_.metric);
}

std::span<const Node> Region::start_choices(int stint) const {
  const Crew& crew = instance_.crews[stints_[stint].crew];
  const bool chooses = crew.chooses_start() && instance_.returns_to_start(crew) && !stints_[stint].band;
  return chooses ? std::span(crew.starts) : std::span<const Node>();
}

Node Region::nearest_start(const Stint& stint, Node stop) const {
  const Crew& crew = instance_.crews[stint.crew];
  if (stint.band || !crew.chooses_start() || instance_.returns_to_start(crew)) return stint.start;
  return std::ranges::min(crew.starts, {}, [&](Node start) { return instance_.distance(start, stop); });
}

void Region::set_start(int stint, Node start) {
  Stint& own = stints_[stint];
  own.start = start;
  const std::optional<Node> end = terms_[stint].end = own.terms(instance_).end;
  for (const int node : movable_) {
    set_leg(start_node(stint), node, instance_.travel_time(nearest_start(own, entry(node)), entry(node)));
    set_leg(node, end_node(stint), end ? instance_.travel_time(exit(node), *end) : 0);
  }
  // A crew that stays at home ends at time 0, where it costs nothing.
  set_leg(start_node(stint), end_node(stint),
          !own.band ? -terms_[stint].departure
          : end     ? instance_.travel_time(start, *end)
                    : 0);
}

// The travel from one piece to another, with the waiting and lateness that it must bring.
double Region::gap(int from, int to) const {
  const double leg = legs_from(from)[to];
  const Piece& first = nodes_[from];
  const Piece& second = nodes_[to];
  const double step = leg + second.duration();
  return leg + waiting_share * std::max(0.0, second.ready - step - first.due) +
         std::max(0.0, first.ready + step - second.due);
}

// How far each piece is from a piece or a start, as its neighbour on either side and in either direction.
void Region::measure_from(int node, std::span<double> apart) const {
  const auto lower = [&](const double* legs) {
    for (int other = 0; other < pieces_; ++other) apart[other] = std::min(apart[other], legs[other]);
    for (int other = end_node(stints()); other < size(); ++other)
      apart[nodes_[other].id] = std::min(apart[nodes_[other].id], legs[other]);
  };
  std::ranges::fill(apart, no_limit);
  lower(legs_from(node));
  if (node >= pieces_) return;
  if (!is_symmetric()) lower(legs_to(node));
  if (const int turned = nodes_[node].turned; turned != node) {
    lower(legs_from(turned));
    lower(legs_to(turned));
  }
  if (instance_.deadline.empty() && focus_.time_factor == 0 && instance_.skill.empty()) return;
  for (int other = 0; other < pieces_; ++other) {
    if (!instance_.deadline.empty()) apart[other] = std::min(gap(node, other), gap(other, node));
    apart[other] += focus_.time_factor * std::abs(runs_[node].moment - runs_[other].moment);
    if ((nodes_[node].allowed & nodes_[other].allowed) == 0)
      apart[other] = std::numeric_limits<double>::max();
  }
}

void Region::list_near_pieces() {
  near_count_ = std::clamp(pieces_ - 1, std::min(pieces_, 1), near_pieces);
  near_.resize((pieces_ + stints()) * near_count_);
  std::vector<double> apart(pieces_);
  std::vector<double> least(near_count_);
  for (int node = 0; pieces_ > 0 && node < pieces_ + stints(); ++node) {
    measure_from(node, apart);
    // Outwards from the piece along its route, so that few of the others get into the list.
    int* const list = &near_[node * near_count_];
    std::ranges::fill(least, no_limit);
    const auto offer = [&](int other) {
      if (!(apart[other] < least[near_count_ - 1])) return;
      int place = near_count_ - 1;
      for (; place > 0 && apart[other] < least[place - 1]; --place) {
        least[place] = least[place - 1];
        list[place] = list[place - 1];
      }
      least[place] = apart[other];
      list[place] = other;
    };
    for (int other = std::min(node, pieces_) - 1; other >= 0; --other) offer(other);
    for (int other = node + 1; other < pieces_; ++other) offer(other);
  }
}

void Region::write(const Layout& layout, Cell& cell) const {
  std::vector<char> is_served(pieces_);
  const auto append = [&](int node, Route& stops) {
    stops.insert(stops.end(), stops_.begin() + runs_[node].first, stops_.begin() + runs_[node].end);
  };
  for (int index = 0; index < stints(); ++index) {
    Stint& stint = cell.stints[focus_.stints[index]];
    stint.stops.clear();
    for (const int node : layout.sequences[index]) {
      append(node, stint.stops);
      is_served[nodes_[node].id] = 1;
    }
    stint.start = layout.starts[index];
    if (!stint.stops.empty()) stint.start = nearest_start(stint, stint.stops.front());
  }
  cell.unserved = other_unserved_;
  for (int node = 0; node < pieces_; ++node) {
    if (is_served[node] == 0) append(node, cell.unserved);
  }
}

}  // namespace minlat::crews
