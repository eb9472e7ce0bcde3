#pragma once

#include <optional>

#include "engine/core/work.hpp"
#include "engine/routing/bounds/ng_route/ng_sets.hpp"

namespace minlat::bounds::ng_route {

// A carry says how a label's memory is translated from the ng-set of its place to that of the next.
struct Carry {
  Memory forbidden = 0;       // the next place, in the memory of this one
  Memory taken = 0, put = 0;  // the places that both remember, in either memory
  Memory added = 0;           // this place, in the memory of the next
};

// The walks that are still allowed, laid out for labelling them from one end. A pass goes through the
// levels in steps: down from the top if it runs forward in time, and else up from level 0.
class Course {
 public:
  // Without `arcs`, all are allowed.
  Course(const Network& network, const NgSets& ng_sets, const Arcs* arcs, bool forward);

  const Network& network() const { return network_; }
  const NgSets& ng_sets() const { return ng_sets_; }
  bool is_forward() const { return forward_; }
  // Also the step of a level.
  int level_of(int step) const { return forward_ ? network_.top_level() - step : step; }

  const Carry* carries_to(Place place) const { return &carries_[place * network_.places()]; }

  bool allows_all() const { return first_source_.empty(); }
  // Unless all are allowed: the places from which the pass reaches `place` in `step`.
  std::span<const std::uint16_t> sources(int step, Place place) const {
    const int state = step * network_.places() + place;
    return {sources_.data() + first_source_[state], sources_.data() + first_source_[state + 1]};
  }

 private:
  void list_sources(const Arcs& arcs);

  const Network& network_;
  const NgSets& ng_sets_;
  bool forward_;
  std::vector<Carry> carries_;
  std::vector<std::uint32_t> first_source_;
  std::vector<std::uint16_t> sources_;
};

// A walk from the origin to a place, or from a place to the end, that no other beats in cost and memory.
struct Label {
  double cost;  // less the multipliers of its places
  Memory memory;
  std::uint32_t parent;
};

// The labels that a pass makes, for each step and place in the order of cost and then memory.
class Labels {
 public:
  // `starts`: for each step to be taken, the cost of a walk that sets out in it, or infinity.
  void reset(const Network& network, std::span<const double> starts);
  // So that adding this many moves no label.
  void make_room(std::size_t more) {
    if (all_.capacity() < all_.size() + more) all_.reserve(all_.size() * 3 / 2 + more);
  }
  void add(Label label) { all_.push_back(label); }
  // Ends the labels of one place. Places follow each other in order, step after step.
  void close() { first_.push_back(static_cast<std::uint32_t>(all_.size())); }

  std::span<const Label> made_in(int step, Place place) const {
    const int state = step * network_->places() + place;
    return {all_.data() + first_[state], all_.data() + first_[state + 1]};
  }
  // Those that the legs of `step` extend.
  std::span<const Label> ready_for(int step, Place place) const {
    if (place == origin) return {&all_[step], std::isfinite(all_[step].cost) ? 1U : 0U};
    const int made = step - network_->portions(place);
    return made < 0 ? std::span<const Label>() : made_in(made, place);
  }
  std::uint32_t index_of(const Label& label) const {
    return static_cast<std::uint32_t>(&label - all_.data());
  }
  // The places of the label's ancestors, the latest first.
  Walk trace(const Label& label) const;

 private:
  const Network* network_ = nullptr;
  std::vector<Label> all_;
  std::vector<std::uint32_t> first_;
};

// A pass is one run of the labelling algorithm over a course. A place keeps at most `labels` labels in a
// step. The last of them gets an empty memory, so that it dominates the dearer ones that are dropped and the
// bound stays valid.
struct Pass {
  const Course& course;
  const TimeRows& rows;  // for each place, the times of the legs by which the pass reaches it
  std::span<const double> multipliers;
  std::span<const double> starts;
  int labels;

  // Whether a label for `place` that is made in `step` can be of any use.
  bool needs(int step, Place place) const {
    if (place != origin) return step + course.network().portions(place) < std::ssize(starts);
    return !course.is_forward() && (course.network().crews() > 1 || step == course.network().top_level());
  }
};

// Both give the same costs and memories, to the bit. The plain one is for checking proofs.
using Labeller = Work (*)(const Pass& pass, Labels& labels, const Cancel& cancel);
Work label_with_vectors(const Pass& pass, Labels& labels, const Cancel& cancel);
Work label_plainly(const Pass& pass, Labels& labels, const Cancel& cancel);

}  // namespace minlat::bounds::ng_route
