#include "engine/routing/bounds/ng_route/pass.hpp"

#include <numeric>
#include <tuple>

#include "engine/routing/bounds/precision.hpp"

namespace minlat::bounds::ng_route {
namespace {

// What a walk with `memory` at `from` remembers at `to`, or nothing if it may not go there.
std::optional<Memory> carried(const NgSets& ng_sets, Place from, Memory memory, Place to) {
  Memory kept = ng_sets.bit(to, from);
  for (const Place place : ng_sets.of(from)) {
    const bool is_remembered = memory % 2 == 1;
    memory /= 2;
    if (is_remembered && place == to) return std::nullopt;
    if (is_remembered) kept |= ng_sets.bit(to, place);
  }
  return kept;
}

std::vector<Label> extensions(const Pass& pass, const Labels& labels,
                              const std::vector<std::span<const Label>>& ready, int step, Place to) {
  const Course& course = pass.course;
  const double price = course.network().price(course.level_of(step));
  std::vector<Label> offers;
  double memoryless = infinity;  // an offer that remembers nothing beats all dearer ones
  const auto extend = [&](Place from) {
    for (const Label& label : ready[from]) {
      const double cost = label.cost + price * pass.rows.row(to)[from];
      if (cost >= memoryless || from == to) return;
      const std::optional<Memory> memory = carried(course.ng_sets(), from, label.memory, to);
      if (memory) offers.push_back({cost, *memory, labels.index_of(label)});
      if (memory == 0) memoryless = cost;
    }
  };
  if (course.allows_all()) {
    for (Place from = 0; from < course.network().places(); ++from) extend(from);
  } else {
    std::ranges::for_each(course.sources(step, to), extend);
  }
  std::erase_if(offers, [&](const Label& offer) { return offer.cost > memoryless; });
  return offers;
}

std::vector<Label> unbeaten(std::vector<Label> offers, int most) {
  std::ranges::sort(offers, {}, [](const Label& offer) { return std::tuple(offer.cost, offer.memory); });
  std::vector<Label> kept;
  for (const Label& offer : offers) {
    const auto beats = [&](const Label& label) { return (label.memory & ~offer.memory) == 0; };
    if (std::ranges::any_of(kept, beats)) continue;
    kept.push_back(offer);
    if (std::ssize(kept) == most) kept.back().memory = 0;
  }
  return kept;
}

}  // namespace

Course::Course(const Network& network, const NgSets& ng_sets, const Arcs* arcs, bool forward)
    : network_(network), ng_sets_(ng_sets), forward_(forward) {
  const int places = network.places();
  carries_.resize(static_cast<std::size_t>(places) * places);
  std::vector<std::vector<std::pair<Place, Memory>>> remembered_by(places);
  for (Place place = 1; place < places; ++place) {
    for (const Place other : ng_sets.of(place)) {
      const Memory bit = ng_sets.bit(place, other);
      remembered_by[other].emplace_back(place, bit);
      carries_[place * places + other].added = bit;
      carries_[other * places + place].forbidden = bit;
    }
  }
  for (const auto& holders : remembered_by) {
    for (const auto& [to, put] : holders) {
      for (const auto& [from, taken] : holders) {
        carries_[to * places + from].taken |= taken;
        carries_[to * places + from].put |= put;
      }
    }
  }
  if (arcs != nullptr) list_sources(*arcs);
}

void Course::list_sources(const Arcs& arcs) {
  std::vector<std::pair<int, Place>> entries;
  entries.reserve(arcs.size());
  first_source_.resize((network_.top_level() + 1) * network_.places() + 2);
  for (const std::uint32_t number : arcs) {
    const auto [level, from, to] = network_.arc_of(number);
    entries.emplace_back(level_of(level) * network_.places() + (forward_ ? to : from), forward_ ? from : to);
    ++first_source_[entries.back().first + 2];
  }
  std::partial_sum(first_source_.begin(), first_source_.end(), first_source_.begin());
  sources_.resize(arcs.size());
  for (const auto& [state, source] : entries) {
    sources_[first_source_[state + 1]++] = static_cast<std::uint16_t>(source);
  }
}

void Labels::reset(const Network& network, std::span<const double> starts) {
  network_ = &network;
  all_.clear();
  first_.clear();
  for (const double cost : starts) add({cost, 0, 0});
  close();
}

Walk Labels::trace(const Label& label) const {
  Walk walk;
  for (std::uint32_t index = label.parent; index >= first_[0]; index = all_[index].parent) {
    const auto state = std::ranges::upper_bound(first_, index) - first_.begin() - 1;
    walk.push_back(static_cast<Place>(state % network_->places()));
  }
  return walk;
}

Work label_plainly(const Pass& pass, Labels& labels, const Cancel& cancel) {
  const int places = pass.course.network().places();
  labels.reset(pass.course.network(), pass.starts);
  for (int step = 0; step < std::ssize(pass.starts); ++step) {
    cancel.poll();
    std::vector<std::span<const Label>> ready(places);
    for (Place place = 0; place < places; ++place) ready[place] = labels.ready_for(step, place);
    std::vector<std::vector<Label>> made(places);
    for (Place place = 0; place < places; ++place) {
      if (pass.needs(step, place))
        made[place] = unbeaten(extensions(pass, labels, ready, step, place), pass.labels);
    }
    for (Place place = 0; place < places; ++place) {
      for (const Label& label : made[place]) {
        labels.add({label.cost - pass.multipliers[place], label.memory, label.parent});
      }
      labels.close();
    }
  }
  return 0;
}

}  // namespace minlat::bounds::ng_route
