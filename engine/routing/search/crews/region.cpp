#include "engine/routing/search/crews/region.hpp"

#include <bit>

#include "engine/routing/model/omission.hpp"

namespace minlat::crews {
namespace {

constexpr int near_pieces = 14;
// A run is cut at its first few waits, so that a delay is seen to end there.
constexpr int most_cuts_at_waits = 3;

// Sums in another order must not turn a route that is within this limit into one that breaks the true one.
double limit_to_search(double limit) { return limit + tolerance_of(limit) / 2; }

}  // namespace

Region::Region(const Instance& instance, const Cell& cell, const Focus& focus, const Incentives& incentives)
    : instance_(instance), focus_(focus), incentives_(incentives) {
  for (const int index : focus.shifts) {
    const Shift& shift = cell.shifts[index];
    shifts_.push_back({shift.crew, shift.start, {}, shift.band});
    terms_.push_back(shift.terms(instance));
    terms_.back().capacity = limit_to_search(terms_.back().capacity);
    given_.starts.push_back(shift.start);
  }
  for (int shift = 0; shift < shifts(); ++shift) cut(cell.shifts[focus.shifts[shift]], focus.is_free[shift]);
  other_unserved_ = cell.unserved;
  for (const int place : focus.unserved) {
    add_piece({&cell.unserved[place], 1}, 0);
    if (incentives.screens_stops) nodes_.back().allowed = shifts_that_reach(cell.unserved[place]);
    other_unserved_[place] = origin;
  }
  std::erase(other_unserved_, origin);
  pieces_ = static_cast<int>(nodes_.size());
  for (const Terms& terms : terms_)
    nodes_.push_back({terms.end_weight + incentives.time_price, 0, limit_to_search(terms.until)});
  has_time_limits_ = std::ranges::any_of(nodes_, [](const Piece& piece) { return piece.due < no_limit; });

  outward_.resize(size() * size());
  inward_.resize(outward_.size());
  measure_pieces();
  for (int shift = 0; shift < shifts(); ++shift) set_start(shift, start(shift));
  list_near_pieces();
}

void Region::cut(const Shift& shift, std::span<const char> is_free) {
  std::vector<int>& sequence = given_.sequences.emplace_back();
  const std::span<const Node> stops = shift.stops;
  double clock = shift.terms(instance_).departure;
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
    const double arrival = clock + instance_.travel_time(place == 0 ? shift.start : stops[place - 1], stop);
    const bool waits = arrival < instance_.release[stop];
    if (place > 0 && (is_free[place] != 0 || is_free[place - 1] != 0 || (waits && cuts_left-- > 0)))
      close_piece(place);
    if (is_free[place] != 0) cuts_left = most_cuts_at_waits;
    if (first == place) first_arrival = arrival;
    clock = std::max(arrival, instance_.release[stop]) + instance_.service[stop];
  }
  if (!stops.empty()) close_piece(stops.size());
}

void Region::add_piece(std::span<const Node> stops, double arrival) {
  Piece piece{.stops = static_cast<int>(stops.size())};
  double duration = 0;
  double clock = arrival;
  bool waits_within = false;
  for (std::size_t place = 0; place < stops.size(); ++place) {
    const Node stop = stops[place];
    const double travel = place == 0 ? 0 : instance_.travel_time(stops[place - 1], stop);
    const double step = travel + instance_.service[stop];
    const double ready = instance_.release[stop] + instance_.service[stop];
    waits_within |= place > 0 && clock + step < ready;
    has_waits_ |= instance_.release[stop] > 0;
    clock = std::max(clock + step, ready);
    duration += step;
    piece.weight += instance_.latency_weight * instance_.weight[stop];
    piece.ready = std::max(piece.ready + step, ready);
    piece.due = std::min(piece.due + step, limit_to_search(instance_.deadline_of(stop)));
    piece.demand += instance_.demand_of(stop);
    if (instance_.skill_of(stop) != no_skill) piece.allowed &= shifts_with(instance_.skill_of(stop));
  }
  if (waits_within) {
    // This errs on the safe side: a later arrival delays all of the piece, and an earlier one gains nothing.
    piece.due += clock - arrival - duration;
    piece.ready = clock;
    duration = clock - arrival;
  }
  if (const Node stop = stops.front(); stops.size() == 1) {
    piece.is_required = !instance_.is_optional(stop);
    // A long wait before time 0 must not make a required stop cheap to leave out.
    const double since = instance_.waits_from(stop);
    piece.penalty = piece.weight * (piece.is_required ? std::max(0.0, since) : since) +
                    (piece.is_required ? incentives_.shortfall_price * (instance_.weight[stop] > 0
                                                                            ? instance_.weight[stop]
                                                                            : incentives_.least_weight)
                                       : instance_.penalty[stop]);
  }
  const auto first = static_cast<int>(stops_.size());
  stops_.insert(stops_.end(), stops.begin(), stops.end());
  runs_.push_back({first, first + piece.stops, duration, clock});
  nodes_.push_back(piece);
}

ShiftSet Region::shifts_with(Skill skill) {
  const auto known = std::ranges::find(shifts_by_skill_, skill, &std::pair<Skill, ShiftSet>::first);
  if (known != shifts_by_skill_.end()) return known->second;
  ShiftSet set = 0;
  for (int shift = 0; shift < shifts(); ++shift) {
    if (instance_.crews[shifts_[shift].crew].has(skill)) set |= ShiftSet{1} << shift;
  }
  return shifts_by_skill_.emplace_back(skill, set).second;
}

ShiftSet Region::shifts_that_reach(Node stop) const {
  ShiftSet set = 0;
  for (int shift = 0; shift < shifts(); ++shift) {
    if (!obstacle_for(instance_, instance_.crews[shifts_[shift].crew], stop)) set |= ShiftSet{1} << shift;
  }
  return set;
}

void Region::set_leg(int from, int to, double time) {
  outward_[from * size() + to] = inward_[to * size() + from] = time;
}

void Region::measure_pieces() {
  const auto measure = [&](const auto& distances) {
    for (int from = 0; from < pieces_; ++from) {
      for (int to = 0; to < pieces_; ++to)
        set_leg(from, to, distances(exit(from), entry(to)) / instance_.speed + runs_[to].duration);
    }
  };
  std::visit(measure, instance_.metric);
}

std::span<const Node> Region::start_choices(int shift) const {
  const Crew& crew = instance_.crews[shifts_[shift].crew];
  const bool returns = !crew.end && terms_[shift].end;
  return returns && crew.chooses_start() && !shifts_[shift].band ? std::span(crew.starts)
                                                                 : std::span<const Node>();
}

Node Region::nearest_start(const Shift& shift, Node stop) const {
  const Crew& crew = instance_.crews[shift.crew];
  if (shift.band || !crew.chooses_start() || instance_.end_of(crew, shift.start) != crew.end)
    return shift.start;
  return std::ranges::min(crew.starts, {}, [&](Node start) { return instance_.distance(start, stop); });
}

void Region::set_start(int shift, Node start) {
  Shift& own = shifts_[shift];
  own.start = start;
  const std::optional<Node> end = terms_[shift].end = own.terms(instance_).end;
  const int base = pieces_ + shift;
  for (int node = 0; node < pieces_; ++node) {
    set_leg(base, node,
            instance_.travel_time(nearest_start(own, entry(node)), entry(node)) + runs_[node].duration);
    set_leg(node, base, end ? instance_.travel_time(exit(node), *end) : 0);
  }
  // A crew that stays at home ends at time 0, where it costs nothing.
  set_leg(base, base, !own.band ? -terms_[shift].departure : end ? instance_.travel_time(start, *end) : 0);
}

void Region::list_near_pieces() {
  near_count_ = std::clamp(pieces_ - 1, std::min(pieces_, 1), near_pieces);
  near_.reserve(size() * near_count_);
  // The bits of a float that is not negative sort as it does, and leave room for the piece's number.
  std::vector<std::uint64_t> ranking(pieces_);
  for (int node = 0; node < size(); ++node) {
    for (int other = 0; other < pieces_; ++other) {
      double apart = leg(node, other) - runs_[other].duration;
      if (node < pieces_) {
        apart = std::min(apart, legs_to(node)[other] - runs_[node].duration);
        if (has_waits_) apart += focus_.time_factor * std::abs(runs_[node].moment - runs_[other].moment);
      }
      const auto key = static_cast<float>(node == other ? no_limit : std::max(0.0, apart));
      ranking[other] =
          std::uint64_t{std::bit_cast<std::uint32_t>(key)} << 32U | static_cast<std::uint32_t>(other);
    }
    std::partial_sort(ranking.begin(), ranking.begin() + near_count_, ranking.end());
    for (const std::uint64_t rank : std::span(ranking).first(near_count_))
      near_.push_back(static_cast<int>(rank & 0xffffffffU));
  }
}

void Region::write(const Layout& layout, Cell& cell) const {
  std::vector<char> is_served(pieces_);
  const auto append = [&](int node, Route& stops) {
    stops.insert(stops.end(), stops_.begin() + runs_[node].first, stops_.begin() + runs_[node].end);
  };
  for (int index = 0; index < shifts(); ++index) {
    Shift& shift = cell.shifts[focus_.shifts[index]];
    shift.stops.clear();
    for (const int node : layout.sequences[index]) {
      append(node, shift.stops);
      is_served[node] = 1;
    }
    shift.start = layout.starts[index];
    if (!shift.stops.empty()) shift.start = nearest_start(shift, shift.stops.front());
  }
  cell.unserved = other_unserved_;
  for (int node = 0; node < pieces_; ++node) {
    if (is_served[node] == 0) append(node, cell.unserved);
  }
}

}  // namespace minlat::crews
