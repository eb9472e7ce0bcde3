#include "engine/routing/model/instance.hpp"

#include <fmt/format.h>

#include <utility>

#include "engine/core/errors.hpp"
#include "engine/core/validation.hpp"

namespace minlat {
namespace {

bool every_stop_has(const Instance& instance, const std::vector<double>& values, double value) {
  return std::all_of(values.begin() + 1, values.end() - instance.more_bases,
                     [=](double other) { return other == value; });
}

void require_limit(const std::string& name, double limit) {
  if (!(limit >= 0)) throw InputError(fmt::format("{} must be 0 or more, not {}", name, limit));
}

void validate_limits(const Instance& instance) {
  if (!instance.demand.empty()) require_size("demand", instance.demand.size(), instance.nodes());
  if (!instance.skill.empty()) require_size("skill", instance.skill.size(), instance.nodes());
  if (!instance.waited.empty()) require_size("waited", instance.waited.size(), instance.nodes());
  require_not_negative("demand", instance.demand);
  require_not_negative("waited", instance.waited);
  for (const auto& [name, values] :
       {std::pair{"deadline", &instance.deadline}, {"penalty", &instance.penalty}}) {
    if (!values->empty()) require_size(name, values->size(), instance.nodes());
    const auto wrong = std::ranges::find_if_not(*values, [](double value) { return value >= 0; });
    if (wrong != values->end()) require_limit(fmt::format("{}[{}]", name, wrong - values->begin()), *wrong);
  }
}

void validate_crews(const Instance& instance) {
  if (instance.crews.empty()) throw InputError("there must be at least 1 crew");
  double repairmen = 0;
  for (int number = 0; const Crew& crew : instance.crews) {
    const std::string name = fmt::format("crews[{}]", number++);
    const auto is_base = [&](Node node) {
      return node >= 0 && node < instance.nodes() && !instance.is_stop(node);
    };
    if (crew.count < 1)
      throw InputError(fmt::format("{} must have at least 1 repairman, not {}", name, crew.count));
    if (crew.starts.empty() || !std::ranges::all_of(crew.starts, is_base) ||
        !is_base(crew.end.value_or(origin)))
      throw InputError(name + " must start and end at bases: the origin, or the last more_bases nodes");
    require_not_negative(name + ".available", crew.available);
    require_limit(name + ".capacity", crew.capacity);
    if (!(crew.until >= crew.available)) throw InputError(name + " has a shift that ends before it starts");
    if (!std::ranges::is_sorted(crew.skills)) throw InputError(name + ".skills must be sorted");
    repairmen += crew.count;
  }
  if (repairmen > std::numeric_limits<int>::max()) throw InputError("there are too many repairmen");
}

}  // namespace

Instance::Instance(Metric distances) : metric(std::move(distances)) {
  const Node size = std::visit([](const auto& any) { return any.size(); }, metric);
  weight.assign(size, 1);
  if (size > 0) weight[origin] = 0;
  service.assign(size, 0);
  release.assign(size, 0);
}

bool Instance::has_unit_weights() const { return every_stop_has(*this, weight, 1); }
bool Instance::has_service_times() const { return !every_stop_has(*this, service, 0); }
bool Instance::has_release_dates() const {
  return !every_stop_has(*this, release, 0) || (from_release && !waited.empty());
}

bool Instance::is_symmetric() const {
  return std::visit([](const auto& kind) { return kind.is_symmetric(); }, metric);
}

bool Instance::has_whole_distances() const {
  return std::visit([](const auto& kind) { return kind.has_whole_distances(); }, metric);
}

int Instance::repairmen() const {
  int total = 0;
  for (const Crew& crew : crews) total += crew.count;
  return total;
}

std::vector<Node> Instance::bases() const {
  std::vector<Node> all{origin};
  for (Node base = stops() + 1; base < nodes(); ++base) all.push_back(base);
  return all;
}

std::vector<int> Instance::crews_by_position() const {
  std::vector<int> numbers;
  for (int crew = 0; crew < std::ssize(crews); ++crew) {
    const int count = crews[crew].count;
    numbers.insert(numbers.end(), crew + 1 < std::ssize(crews) ? count : std::clamp(stops(), 1, count), crew);
  }
  return numbers;
}

void Instance::validate() const {
  std::visit([](const auto& kind) { kind.validate(); }, metric);
  const Node size = std::visit([](const auto& kind) { return kind.size(); }, metric);
  if (size == 0) throw InputError("there are no places, not even an origin");
  if (more_bases < 0 || more_bases >= size)
    throw InputError(fmt::format("more_bases must be from 0 to {}, not {}", size - 1, more_bases));
  for (const auto& [name, values] :
       {std::pair{"weight", &weight}, {"service", &service}, {"release", &release}}) {
    require_size(name, values->size(), size);
    require_not_negative(name, *values);
    for (const Node base : bases()) {
      if ((*values)[base] == 0) continue;
      throw InputError(fmt::format("{}[{}] belongs to {} and must be 0, not {}", name, base,
                                   base == origin ? "the origin" : "a base", (*values)[base]));
    }
  }
  if (!std::isfinite(speed) || speed <= 0)
    throw InputError(fmt::format("speed must be a finite number above 0, not {}", speed));
  require_not_negative("latency_weight", latency_weight);
  require_not_negative("length_weight", length_weight);
  if (latency_weight == 0 && length_weight == 0) {
    throw InputError("latency_weight and length_weight are both 0, which leaves nothing to minimise");
  }
  validate_limits(*this);
  validate_crews(*this);
}

}  // namespace minlat
