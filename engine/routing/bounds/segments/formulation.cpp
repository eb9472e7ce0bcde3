#include "engine/routing/bounds/segments/formulation.hpp"

#include <cmath>
#include <numeric>

namespace minlat::bounds::segments {
namespace {

// Dual steps are about this share of their multipliers' likely size, and primal steps follow from them.
constexpr float balance = 0.4F;
constexpr float cut_balance = balance / 2;
// Regions share the prices. Each step moves a region's price this share of the way back to the agreed one.
// The more regions there are, the less each knows of the right price.
constexpr double price_pull_per_region = 0.0125;
constexpr double least_price_pull = 0.05;
constexpr double most_price_pull = 0.5;
constexpr float start_damping = 0.2F;
// A place's spacing is the mean length of this many of its shortest edges above 0, plus the least.
constexpr std::size_t spacing_edges = 4;
constexpr float least_spacing = 0.05F;
// The origin is a hub, and so is a stop whose spacing is this many times that of a neighbour.
constexpr float hub_spacing = 10;
// In units of the spacing: a cut stays if its multiplier is above the first, and an edge without flow if its
// reduced cost is below the second.
constexpr double least_multiplier = 0.01;
constexpr float greatest_reduced_cost = 0.6F;

Lanes fractions(std::span<const Fraction, segment_count> row, float offset = 0) {
  Lanes lanes;
  for (int h = 0; h < segment_count; ++h) lanes[h] = static_cast<float>(row[h]) * fraction_unit + offset;
  return lanes;
}

BySegment<Fraction> to_fractions(const Lanes& lanes, float offset = 0) {
  BySegment<Fraction> row;
  for (int h = 0; h < segment_count; ++h) row[h] = to_fraction(lanes[h] + offset);
  return row;
}

// Whatever the iterations did, the result is a set of multipliers that can be stored and priced.
BySegment<std::int32_t> to_quanta(const Lanes& lanes, const Grid& grid) {
  constexpr double limit = 2e9;
  BySegment<std::int32_t> row;
  for (int h = 0; h < segment_count; ++h) {
    const double quanta = lanes[h] * (grid.leg / grid.quantum);
    row[h] = std::abs(quanta) < limit ? static_cast<std::int32_t>(quanta + (quanta < 0 ? -0.5 : 0.5)) : 0;
  }
  return row;
}

void add_scaled(Lanes& sum, float factor, const Lanes& lanes) {
  for (int h = 0; h < segment_count; ++h) sum[h] += factor * lanes[h];
}

float anchor_share(const Cuts& cuts, std::size_t cut, Member entry) {
  return is_anchor(entry) ? 1.0F / static_cast<float>(cuts.anchors[cut]) : 0;
}

}  // namespace

Formulation::Formulation(const Region& region, const Edges& edges, const Cuts& cuts,
                         std::span<const double> quota)
    : region_(region),
      edges_(edges),
      cuts_(cuts),
      level_unit_(region.grid.knots.back() / routes_of(region.instance)),
      index_(region.places(), -1) {
  links_ = {index_.size(), [&](const auto& put) {
              for (std::size_t edge = 0; edge < edges.size(); ++edge) {
                put(edges.tails[edge], {edges.heads[edge], static_cast<int>(edge)});
                put(edges.heads[edge], {edges.tails[edge], static_cast<int>(edge)});
              }
            }};
  std::vector<std::size_t> own_cuts;
  for (std::size_t cut = 0; cut < cuts.size(); ++cut)
    (region.owns(cuts, cut) ? own_cuts : fixed_cuts_).push_back(cut);
  add_places();
  for (int knot = 0; knot <= segment_count; ++knot) program_.prices[knot].quota = quota[knot] / level_unit_;
  add_edges({index_.size(), [&](const auto& put) {
               for (const std::size_t cut : fixed_cuts_) {
                 for (const Member entry : cuts.members_of(cut)) put(place_of(entry), static_cast<int>(cut));
               }
             }});
  for (const std::size_t cut : fixed_cuts_) add_fixed_cut(cut);
  add_cuts(own_cuts);
  choose_steps();
}

int Formulation::port_of(Place place, int port) const {
  if (index_[place] < 0) return static_cast<int>(program_.ports.size()) - 1;
  return index_[place] * region_.grid.ports() + (place == region_.origin_place ? 0 : port);
}

Lanes Formulation::in_legs(std::span<const std::int32_t, segment_count> quanta) const {
  Lanes lanes;
  const auto factor = static_cast<float>(region_.grid.quantum / region_.grid.leg);
  for (int h = 0; h < segment_count; ++h) lanes[h] = static_cast<float>(quanta[h]) * factor;
  return lanes;
}

void Formulation::add_places() {
  const Grid& grid = region_.grid;
  const Tables& tables = region_.tables;
  program_.directed = grid.directed;
  // The fewer stops a route has, the more crossings matter, and the sooner a lag in them starts to oscillate.
  const int route_stops = region_.instance.stops() / routes_of(region_.instance);
  program_.crossing_period = std::clamp(route_stops / 60, 1, 16);
  program_.routes = static_cast<float>(routes_of(region_.instance));
  for (int h = 0; h < segment_count; ++h) {
    program_.levels[h] = static_cast<float>(grid.knots[h + 1] / level_unit_);
    program_.inverse_widths[h] = static_cast<float>(level_unit_ / grid.width(h));
  }
  for (Place place = 0; place < region_.places(); ++place) {
    if (region_.own[place] == 0 || place == region_.origin_place) continue;
    index_[place] = static_cast<int>(stops_.size());
    stops_.push_back(place);
  }
  program_.stops.resize(stops_.size());
  program_.fixed_variations.resize(stops_.size());
  program_.ports.resize(stops_.size() * grid.ports() + 2);
  program_.columns.resize(edges_.size() + stops_.size() + 1);
  for (const Place place : stops_) {
    Program::Stop& stop = program_.stops[index_[place]];
    stop.top.now = fractions(row_of(tables.tops, place));
    stop.bottom.now = fractions(row_of(tables.bottoms, place));
    stop.weight = static_cast<float>(region_.weight(place) / level_unit_);
    stop.service = static_cast<float>(region_.service(place) / grid.leg);
    for (int port = 0; port < grid.ports(); ++port)
      program_.ports[port_of(place, port)].potential.now = in_legs(region_.potential(place, port));
  }
  for (int knot = 0; knot <= segment_count; ++knot) {
    Program::Price& price = program_.prices[knot];
    price.now = price.agreed = region_.input.totals.prices[knot] / grid.leg;
  }
  if (!region_.owns_origin()) return;
  index_[region_.origin_place] = static_cast<int>(stops_.size());
  program_.ports[port_of(region_.origin_place, 0)].potential.now =
      in_legs(region_.potential(region_.origin_place, 0));
  for (std::size_t index = 0; index < grid.starts.size(); ++index) {
    Program::Start& start = program_.starts.emplace_back();
    start.now = region_.input.totals.starts[index];
    const ByKnot hats = grid.hats(grid.starts[index]);
    const ByKnot integrals = grid.hat_integrals(grid.starts[index]);
    for (int h = 0; h < segment_count; ++h) start.hats[h] = static_cast<float>(hats[h + 1]);
    for (int knot = 0; knot <= segment_count; ++knot)
      start.integrals[knot] = static_cast<float>(integrals[knot] / level_unit_);
  }
}

void Formulation::add_edges(const Buckets<int>& fixed_cuts) {
  const int arrival = region_.grid.arrival_port();
  program_.edges.resize(edges_.size());
  lengths_.resize(edges_.size());
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    const Place tail = edges_.tails[index];
    const Place head = edges_.heads[index];
    Program::Edge& edge = program_.edges[index];
    edge.tail = port_of(tail, 0);
    edge.head = port_of(head, arrival);
    edge.flow.now = fractions(row_of(edges_.flows, index));
    // Matrices mark a missing road by a huge number, which a float could not hold.
    lengths_[index] = static_cast<float>(std::min(region_.distance(tail, head) / region_.grid.leg, 1e12));
    edge.cost.fill(lengths_[index]);
    for (const int cut : fixed_cuts[tail]) {
      if (std::ranges::binary_search(fixed_cuts[head], cut))
        add_scaled(edge.cost, 1, in_legs(row_of(cuts_.multipliers, cut)));
    }
    if (index_[tail] >= 0 && index_[head] >= 0) continue;
    const float side = index_[tail] >= 0 ? 0.5F : -0.5F;
    add_scaled(edge.cost, -0.5F, edge.cost);
    add_scaled(edge.cost, side, in_legs(region_.potential(tail, 0)));
    add_scaled(edge.cost, -side, in_legs(region_.potential(head, arrival)));
  }
  spacing_.resize(index_.size());
  std::vector<float> around;
  for (Place place = 0; place < region_.places(); ++place) {
    if (index_[place] < 0) continue;
    around.clear();
    for (const Link& link : links_[place]) {
      if (lengths_[link.edge] > 0) around.push_back(lengths_[link.edge]);
    }
    std::ranges::sort(around);
    around.resize(std::min(around.size(), spacing_edges * region_.grid.ports()));
    const float sum = std::accumulate(around.begin(), around.end(), 0.0F);
    spacing_[place] = least_spacing + (around.empty() ? 1 : sum / static_cast<float>(around.size()));
  }
}

void Formulation::add_fixed_cut(std::size_t cut) {
  const Lanes multiplier = in_legs(row_of(cuts_.multipliers, cut));
  Lanes variation;
  for (int h = 0; h < segment_count; ++h) {
    const float below = h == 0 ? 0 : multiplier[h - 1] * program_.levels[h - 1];
    variation[h] = std::abs(multiplier[h] * program_.levels[h] - below) / 2;
  }
  for (const Member entry : cuts_.members_of(cut)) {
    const Place place = place_of(entry);
    if (index_[place] < 0 || place == region_.origin_place) continue;
    const float share = 1 - anchor_share(cuts_, cut, entry);
    add_scaled(program_.stops[index_[place]].cost, -share, multiplier);
    add_scaled(program_.fixed_variations[index_[place]], share, variation);
  }
}

// Whichever form of the cut is sparser.
Formulation::Row Formulation::row_for(std::size_t cut, std::vector<std::size_t>& holder) const {
  const auto members = cuts_.members_of(cut);
  for (const Member entry : members) holder[place_of(entry)] = cut;
  int inside = 0;
  int across = 0;
  float length_across = 0;
  float spacing = 0;
  for (const Member entry : members) {
    spacing += spacing_[place_of(entry)];
    for (const Link& link : links_[place_of(entry)]) {
      (holder[link.to] == cut ? inside : across) += 1;
      length_across += holder[link.to] == cut ? 0 : lengths_[link.edge];
    }
  }
  spacing /= static_cast<float>(members.size());
  const int entries_across = across + cuts_.anchors[cut];
  const int entries_inside = inside / 2 + cuts_.sizes[cut];
  Row row{cut, entries_across < entries_inside, std::min(entries_across, entries_inside)};
  row.spacing = spacing;
  row.scale =
      row.across && across > 0 ? std::max(spacing, 2 * length_across / static_cast<float>(across)) : spacing;
  return row;
}

void Formulation::add_entries(const Row& row, std::vector<std::size_t>& holder) {
  const auto members = cuts_.members_of(row.cut);
  for (const Member entry : members) holder[place_of(entry)] = row.cut;
  for (const Member entry : members) {
    const Place place = place_of(entry);
    for (const Link& link : links_[place]) {
      const bool is_inside = holder[link.to] == row.cut;
      if (row.across && !is_inside) program_.entries.push_back({link.edge, -0.5F});
      if (!row.across && is_inside && place < link.to) program_.entries.push_back({link.edge, 1});
    }
    const float coefficient = anchor_share(cuts_, row.cut, entry) - (row.across ? 0 : 1);
    if (coefficient != 0) program_.entries.push_back({column_of(place), coefficient});
  }
}

void Formulation::add_cuts(const std::vector<std::size_t>& cuts) {
  std::vector<std::pair<std::int64_t, Row>> ranked;
  std::vector<std::size_t> holder(index_.size(), cuts_.size());
  std::size_t entries = 0;
  for (const std::size_t cut : cuts) {
    const Row row = row_for(cut, holder);
    // Near cuts follow each other for the cache, and among them those of one length for the branch predictor.
    constexpr int neighbourhood = 128;
    const std::int64_t area = index_[place_of(cuts_.members_of(cut).back())] / neighbourhood;
    if (row.entries > 0) ranked.emplace_back((area << 32) + row.entries, row);
    entries += row.entries;
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& each) { return each.first; });
  std::vector<Lanes> shifts(program_.ports.size());
  program_.cuts.reserve(ranked.size());
  program_.crossings.reserve(ranked.size());
  program_.entries.reserve(entries);
  program_.members.reserve(cuts_.members.size());
  for (const auto& [key, row] : ranked) {
    rows_.push_back(row);
    add_entries(row, holder);
    Program::Cut& cut = program_.cuts.emplace_back();
    cut.entries_end = static_cast<int>(program_.entries.size());
    cut.multiplier.now = in_legs(row_of(cuts_.multipliers, row.cut));
    shift_potentials(row, cut.multiplier.now, -0.5F, shifts);
    for (const Member entry : cuts_.members_of(row.cut)) {
      const float share = 1 - anchor_share(cuts_, row.cut, entry);
      if (share > 0) program_.members.push_back({index_[place_of(entry)], share});
    }
    program_.crossings.push_back(
        {fractions(row_of(cuts_.crossings, row.cut), -1), static_cast<int>(program_.members.size())});
  }
  for (std::size_t port = 0; port < shifts.size(); ++port)
    add_scaled(program_.ports[port].potential.now, 1, shifts[port]);
}

void Formulation::shift_potentials(const Row& row, const Lanes& multiplier, float share,
                                   std::vector<Lanes>& potentials) const {
  if (!row.across) return;
  for (const Member entry : cuts_.members_of(row.cut)) {
    const int out = port_of(place_of(entry), 0);
    const int in = port_of(place_of(entry), region_.grid.arrival_port());
    add_scaled(potentials[out], share, multiplier);
    if (in != out) add_scaled(potentials[in], share, multiplier);
  }
}

// Diagonal preconditioning after Pock and Chambolle, with each row scaled by the likely size of its
// multiplier. Dense towns and empty country then converge at the same pace.
void Formulation::choose_steps() {
  const int ports = region_.grid.ports();
  std::vector<float> port_scale(program_.ports.size());
  std::vector<float> port_load(program_.ports.size(), 4 / static_cast<float>(ports));
  for (Place place = 0; place < region_.places(); ++place) {
    if (index_[place] < 0) continue;
    for (int port = 0; port < ports; ++port) port_scale[port_of(place, port)] = balance * spacing_[place];
  }
  std::vector<float> load(program_.columns.size());
  int next = 0;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const float scale = cut_balance * rows_[index].scale;
    float row_load = 0;
    for (; next < program_.cuts[index].entries_end; ++next) {
      const auto [column, coefficient] = program_.entries[next];
      load[column] += scale * std::abs(coefficient);
      row_load += std::abs(coefficient) * (column < std::ssize(program_.edges) ? 1 : 2);
    }
    program_.cuts[index].step = scale / row_load;
  }
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    Program::Edge& edge = program_.edges[index];
    edge.step = 1 / (load[index] + port_scale[edge.tail] + port_scale[edge.head]);
    port_load[edge.tail] += 1;
    port_load[edge.head] += 1;
  }
  for (std::size_t port = 0; port < port_scale.size(); ++port)
    program_.ports[port].step = port_scale[port] / port_load[port];
  choose_steps_of_levels(port_scale, load);
}

// `load` is the scaled sum of each column's entries in the cuts.
void Formulation::choose_steps_of_levels(const std::vector<float>& port_scale,
                                         const std::vector<float>& load) {
  // A price is a time, and so grows with the number of stops on a route.
  const float price_scale = balance * static_cast<float>(region_.instance.stops()) / program_.routes;
  const auto level_of = [&](int h) { return std::min(program_.levels[std::max(h, 0)], 1.0F); };
  double weight = 0;
  for (const Place place : stops_) {
    Program::Stop& stop = program_.stops[index_[place]];
    weight += stop.weight;
    const float rows = 2 * port_scale[port_of(place, 0)] + load[column_of(place)];
    for (int h = 0; h < segment_count; ++h)
      stop.step[h] = 1 / (program_.levels[h] * rows + level_of(h) * price_scale * stop.weight);
  }
  const double regions = region_.instance.stops() / std::max(1.0, static_cast<double>(stops_.size()));
  const double pull = std::clamp(price_pull_per_region * regions, least_price_pull, most_price_pull);
  const double start_load = program_.starts.size() > 1 ? 1 : 0;
  for (int knot = 0; knot <= segment_count; ++knot) {
    Program::Price& price = program_.prices[knot];
    const double row_load = 2 * weight + start_load + 1e-9;
    price.step = level_of(knot - 1) * price_scale / row_load;
    price.pull = region_.instance.stops() == std::ssize(stops_) ? 0 : pull;
  }
  const float start_step = start_damping / (price_scale + port_scale[port_scale.size() - 2] + load.back());
  for (std::size_t index = 0; index < program_.starts.size(); ++index) {
    const auto level = static_cast<float>(std::max(1.0, region_.grid.starts[index] / level_unit_));
    program_.starts[index].step = start_step / (level * level);
  }
}

Lanes Formulation::reduced_cost(std::size_t edge) const {
  Lanes reduced = program_.columns[edge].cost;
  for (const int port : {program_.edges[edge].tail, program_.edges[edge].head})
    add_scaled(reduced, -1, program_.ports[port].potential.now);
  return reduced;
}

// A hub is about as far from many stops as from its nearest. If its potential is a little too high, all
// of them pay for a negative reduced cost. So it is lowered until there is none.
void Formulation::repair_hubs() {
  for (Place place = 0; place < region_.places(); ++place) {
    if (index_[place] < 0) continue;
    float finest = spacing_[place];
    for (const Link& link : links_[place]) {
      if (index_[link.to] >= 0) finest = std::min(finest, spacing_[link.to]);
    }
    if (spacing_[place] < hub_spacing * finest && place != region_.origin_place) continue;
    for (const Link& link : links_[place]) {
      const Program::Edge& edge = program_.edges[link.edge];
      Lanes& potential =
          program_.ports[edges_.tails[link.edge] == place ? edge.tail : edge.head].potential.now;
      const Lanes reduced = reduced_cost(link.edge);
      for (int h = 0; h < segment_count; ++h) potential[h] += std::min(reduced[h], 0.0F);
    }
  }
}

void Formulation::write_edges(Tables& tables) const {
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    const Place tail = edges_.tails[index];
    const Place head = edges_.heads[index];
    // Both sides report an edge across the border, each with half its flow.
    const float share = index_[tail] >= 0 && index_[head] >= 0 ? 1 : 0.5F;
    const float cheap = greatest_reduced_cost * share * std::max(spacing_[tail], spacing_[head]);
    Lanes flow{};
    add_scaled(flow, share, program_.edges[index].flow.now);
    bool kept = false;
    const Lanes reduced = reduced_cost(index);
    for (int h = 0; h < segment_count; ++h) kept = kept || flow[h] > 0 || reduced[h] < cheap;
    if (kept) tables.edges.add(region_.in_tree[tail], region_.in_tree[head], to_fractions(flow));
  }
}

Totals Formulation::totals() const {
  Totals totals;
  for (const Program::Price& price : program_.prices) totals.prices.push_back(price.now * region_.grid.leg);
  for (const Program::Start& start : program_.starts) totals.starts.push_back(start.now);
  return totals;
}

Tables Formulation::tables() const {
  const Grid& grid = region_.grid;
  Tables tables;
  for (const std::size_t cut : fixed_cuts_) region_.copy_own_part(cuts_, cut, tables.cuts);
  std::vector<Lanes> potentials;
  potentials.reserve(program_.ports.size());
  for (const Program::Port& port : program_.ports) potentials.push_back(port.potential.now);
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const BySegment<std::int32_t> quanta = to_quanta(program_.cuts[index].multiplier.now, grid);
    if (std::ranges::max(quanta) <= least_multiplier * rows_[index].spacing * grid.leg / grid.quantum)
      continue;
    shift_potentials(rows_[index], in_legs(quanta), 0.5F, potentials);
    region_.copy_own_part(cuts_, rows_[index].cut, tables.cuts);
    const std::size_t cut = tables.cuts.size() - 1;
    std::ranges::copy(quanta, row_of(tables.cuts.multipliers, cut).begin());
    std::ranges::copy(to_fractions(program_.crossings[index].share, 1),
                      row_of(tables.cuts.crossings, cut).begin());
  }
  for (Place place = 0; place < region_.places(); ++place) {
    if (index_[place] < 0) continue;
    for (int port = 0; port < grid.ports(); ++port)
      append(tables.potentials, to_quanta(potentials[port_of(place, port)], grid));
    const bool is_stop = place != region_.origin_place;
    append(tables.tops, to_fractions(is_stop ? program_.stops[index_[place]].top.now : Lanes{}));
    append(tables.bottoms, to_fractions(is_stop ? program_.stops[index_[place]].bottom.now : Lanes{}));
  }
  write_edges(tables);
  return tables;
}

}  // namespace minlat::bounds::segments
