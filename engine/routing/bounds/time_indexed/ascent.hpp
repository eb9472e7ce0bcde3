#pragma once

#include "engine/routing/bounds/time_indexed/flow_model.hpp"
#include "engine/routing/bounds/time_indexed/network.hpp"
#include "engine/routing/model/solution.hpp"

namespace minlat::bounds::time_indexed {

// These are the sizes that good routes suggest. They steer the ascent, and the truth of no bound rests on
// them.
struct Scale {
  double multiplier = 0;  // a usual one
  double leg = 0;         // a usual duration
  double horizon = 0;     // no window needs to end later

  Scale() = default;
  Scale(const Instance& instance, const Legs& legs, const Solution& best);

  // False if the routes cost no more than is unavoidable, or if the numbers would overflow.
  bool is_usable() const;

  void fields(auto&& field) {
    field("multiplier", multiplier);
    field("leg", leg);
    field("horizon", horizon);
  }
};

// An ascent maximises the Lagrangian dual, smoothed by entropy, with a trust-region method. It goes through
// levels: from each to the next the temperature falls, the tick shrinks and the ng-sets grow.
class Ascent {
 public:
  Ascent() = default;
  Ascent(const Legs& legs, const Scale& scale);

  // Evaluates the pending step, taken `stretch` times, and finds the next. A new level adopts `latest`.
  Work iterate(const Legs& legs, const Scale& latest, double stretch, Random& random, const Cancel& cancel);
  // Of several copies that have made one iteration each, the one with the greatest value goes on, and learns
  // the last cuts of the others.
  double last_value() const { return last_value_; }
  const Cut& last_cut() const { return cuts_.back(); }
  void learn(const Cut& cut);

  // The best multipliers of the last level that was worked on.
  Proof candidate() const { return {trial_.tick, centre_, trial_.ng_sets}; }
  int level() const { return level_; }
  // At this level.
  int iterations() const { return iterations_; }

  void fields(auto&& field) {
    field("scale", scale_);
    field("level", level_);
    field("iterations", iterations_);
    field("temperature", temperature_);
    field("centre", centre_);
    field("centre_value", centre_value_);
    field("trial", trial_);
    field("last_value", last_value_);
    field("promised", promised_);
    field("radius", radius_);
    field("cuts", cuts_);
  }

 private:
  void begin_level(const Legs& legs, const Scale& latest);
  TrustRegion judge_trial(const Legs& legs);

  Scale scale_;
  int level_ = 0;
  int iterations_ = 0;
  double temperature_ = 0;
  Vector centre_;            // the best multipliers
  double centre_value_ = 0;  // their smoothed dual
  Proof trial_;              // the multipliers to evaluate next, and the network of this level
  double last_value_ = 0;    // the smoothed dual of the last trial
  double promised_ = 0;      // what the next trial should gain on the centre
  double radius_ = 0;        // in temperatures
  std::vector<Cut> cuts_;    // as functions of the multipliers
};

// A proof with the bound that it proves.
struct Proven {
  Proof proof;
  double bound = 0;
  Work work = 0;

  void fields(auto&& field) {
    field("proof", proof);
    field("bound", bound);
    field("work", work);
  }
};

// Evaluates `candidate` exactly, and on a finer grid as far as the checker then needs at most
// `checking_work`.
Proven prove(const Instance& instance, const Legs& legs, Proof candidate, Work checking_work,
             const Cancel& cancel);

}  // namespace minlat::bounds::time_indexed
