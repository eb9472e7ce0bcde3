#include "io/routing/read/assembly/make_problem.hpp"

#include <fmt/format.h>

#include "io/routing/read/assembly/bases.hpp"
#include "io/routing/read/assembly/road_travel.hpp"
#include "io/routing/read/assembly/root_tree.hpp"
#include "io/routing/read/assembly/staffing.hpp"
#include "io/routing/read/assembly/stray_places.hpp"
#include "io/routing/read/assembly/travel_units.hpp"
#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/routing/read/readers.hpp"
#include "io/routing/read/tables/crews.hpp"
#include "io/routing/read/tables/skills.hpp"
#include "io/routing/unreachable.hpp"
#include "io/table/workbook.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Rounding moves a distance by up to 1: warn where that is a large part of the extent of all places.
constexpr double least_extent_for_rounding = 10;

void apply_rounding(Sites& sites, Source& source, const ProblemOptions& options) {
  if (!sites.takes_rounding) {
    if (options.rounding) source.warn("--rounding is ignored: this file defines its own distances");
    return;
  }
  auto& points = std::get<PointMetric>(sites.geometry);
  points.rounding = options.rounding.value_or(points.rounding);
  if (points.rounding == Rounding::exact) return;
  const auto span = [](const std::vector<double>& axis) {
    return axis.empty() ? 0 : std::ranges::max(axis) - std::ranges::min(axis);
  };
  const double extent = points.length(span(points.x), span(points.y), span(points.z));
  if (extent == 0 || extent >= least_extent_for_rounding) return;
  source.warn(
      fmt::format("all places lie within {:.3g} of each other, so rounding to whole numbers erases much "
                  "of the distances; --rounding exact keeps them",
                  extent));
}

// The sheets that a flag stands in for.
std::set<std::string_view> given_sheets(const ProblemOptions& options) {
  std::set<std::string_view> given;
  if (!options.crews_file.empty() || options.repairmen) given.insert("crews");
  if (!options.stops_file.empty()) given.insert("stops");
  if (!options.roads_file.empty()) given.insert("roads");
  if (!options.closed_roads_file.empty()) given.insert("closed");
  return given;
}

IdIndex skills_needed_in(const std::vector<StopFacts>& tables) {
  IdIndex cells, skills;
  for (const StopFacts& table : tables) {
    for (std::size_t row = 0; row < table.skill.cells.size(); ++row) cells.intern(table.skill.cells[row]);
  }
  for (std::size_t cell = 0; cell < cells.size(); ++cell) add_skills(cells[cell], skills);
  return skills;
}

class ProblemMaker {
 public:
  ProblemMaker(Source& source, SideFiles side, const ProblemOptions& options)
      : source_(source),
        side_(std::move(side)),
        options_(options),
        reading_(options),
        roads_(side_, options) {}

  Problem make() && {
    try {
      read_tables();
      assemble();
    } catch (const InputError& error) {
      // It may be what one of the doubts leads to.
      gather_remarks().doubt(error);
    }
    reading_.conclude(gather_remarks(), options_.from_release);
    reading_.report.roads = std::move(problem_.report.roads);
    problem_.report = std::move(reading_.report);
    problem_.warnings = source_.remarks.warnings;
    return std::move(problem_);
  }

 private:
  Remarks& gather_remarks() {
    for (std::optional<Source>* other : {&side_.stops, &side_.crews, &side_.closures}) {
      if (*other) source_.remarks.take((*other)->remarks);
    }
    if (Source* const network = roads_.network_text()) source_.remarks.take(network->remarks);
    return source_.remarks;
  }

  void read_tables() {
    doubt_side_sheets(source_, given_sheets(options_));
    if (side_.crews)
      reading_.crews = crews_.emplace(*side_.crews, reading_, options_.ignore_capacity).traits();
    set_capacity_trait(options_.capacity.has_value());
    read_input();
    std::string().swap(source_.text);  // a large file's text would add to the peak of memory
    // Scripts pass this flag with every kind of input, also with those whose ids are in no column.
    const bool is_points = sites_.takes_rounding && !reading_.report.roles.empty();
    if (!is_points && !options_.id_column.empty()) reading_.waive_choice(Role::id);
    roads_.prepare(sites_, source_);
    tables_.push_back(std::move(sites_.facts));
    const double capacity =
        options_.capacity.value_or(sites_.fleet ? sites_.fleet->rows.front().crew.capacity : no_limit);
    set_capacity_trait(capacity < no_limit);
    if (side_.stops) tables_.push_back(read_stops(*side_.stops, reading_, sites_, "stops."));
    // Of the vertices of a network, the input lists those to visit.
    const bool has_list = side_.stops || roads_.network_text() != nullptr;
    listed_.assign(sites_.ids.size(), !has_list);
    if (has_list) {
      for (const Site site : tables_.back().sites) listed_[site] = true;
    }
    gather_fleet(capacity);
    listed_.resize(sites_.ids.size());
    reading_.require_choices_met(source_.name);
  }

  void set_capacity_trait(bool has_capacity) {
    if (has_capacity && !reading_.crews.capacity) reading_.crews.capacity = "";
    if (options_.ignore_capacity) reading_.crews.capacity.reset();
  }

  void read_input() {
    Source* const network = roads_.network_text();
    if (network != nullptr) {
      sites_ = read_network(*network, reading_, options_.speed);
      std::string().swap(network->text);
    } else if (options_.given_matrix) {
      for (Node node = 0; node < options_.given_matrix->nodes; ++node)
        sites_.ids.intern(std::to_string(node));
      settle_padding(*options_.given_matrix, source_);
      doubt_zeros(*options_.given_matrix, sites_.ids, source_);
      sites_.geometry = std::move(*options_.given_matrix);
    } else {
      sites_ = read_sites(source_, reading_, options_);
    }
    sites_.file = network != nullptr ? network->name : source_.name;
    if (network == nullptr && !options_.given_matrix) return;
    sites_.facts = read_stops(source_, reading_, sites_, "");
    if (sites_.facts.sites.empty()) source_.fail(1, "there are no rows under the header");
    if (network != nullptr) sites_.first = sites_.facts.sites.front();
  }

  // Takes the crews from --crews, else from the file, else from the flags.
  void gather_fleet(double capacity) {
    if (crews_) {
      fleet_ = crews_->read(sites_, skills_needed_in(tables_));
    } else if (sites_.fleet) {
      fleet_ = *sites_.fleet;
    } else {
      fleet_.rows = {{"", {.starts = {}, .count = options_.repairmen.value_or(1), .capacity = capacity}}};
    }
    for (Fleet::Row& row : fleet_.rows)
      row.crew.capacity = row.crew.capacity == not_given ? capacity : row.crew.capacity;
  }

  void assemble() {
    gather_remarks();
    apply_rounding(sites_, source_, options_);
    const double speed = settle_units();
    apply_shifts(fleet_, source_.remarks);
    SiteFacts facts(tables_, sites_.ids.size());
    const std::vector<Site> bases = settle_bases(sites_, facts, options_, fleet_, listed_, source_);
    if (const auto* edges = std::get_if<Edges>(&sites_.geometry))
      check_tree(*edges, sites_.ids, bases.front(), source_);
    // On a map, such a stop is out of reach.
    if (!roads_.has_map()) doubt_stray_places(sites_, listed_, bases, source_);
    if (facts.demand.empty() && options_.capacity && !sites_.fleet && !options_.reads_only_travel) {
      source_.doubt(
          "there is a capacity, but the stops have no demand; name its column with --column demand=NAME, or "
          "drop --capacity");
    } else if (facts.demand.empty() && side_.crews && reading_.crews.capacity) {
      source_.note("the stops have no demand, so the crews' capacities limit nothing");
    }

    const Selection selection(bases, listed_);
    if (!place_nodes(selection)) return;
    problem_.instance.speed = speed;
    if (side_.stops && problem_.instance.stops() == 0) source_.warn("--stops lists nothing to visit");
    apply_facts(facts, selection);
    staff(problem_, fleet_, selection, facts.needs, source_.remarks);
    if (!options_.reads_only_travel) price_unreachable_pairs(problem_, source_);
  }

  // Converts every time, and returns the speed.
  double settle_units() {
    std::vector<TimeColumn*> columns{&fleet_.available, &fleet_.until, &fleet_.hours};
    for (StopFacts& table : tables_)
      columns.insert(columns.end(), {&table.service, &table.release, &table.deadline, &table.start_by});
    TimeSettings settings = reading_.time_settings();
    const double speed =
        settle_speed(options_.speed, sites_, side_.roads.has_value(), columns, settings, source_);
    reading_.report.times = settle_times(columns, settings, source_.remarks);
    reading_.report.speed = !roads_.has_map() ? speed_in_words(options_.speed)
                            : options_.speed.amount == 1
                                ? "as on the map"
                                : speed_in_words(options_.speed) + " times that on the map";
    return speed;
  }

  // Says whether they have their distances.
  bool place_nodes(const Selection& selection) {
    problem_.name = sites_.name.empty() ? name_from_path(source_.name) : sites_.name;
    problem_.ids = selection.of(IdIndex(std::move(sites_.ids)).take());
    problem_.places = {selection.of(std::move(sites_.places.x)), selection.of(std::move(sites_.places.y)),
                       sites_.places.on_globe};
    Instance& instance = problem_.instance;
    const auto metric_of = [&]<class Geometry>(Geometry& geometry) -> std::optional<Metric> {
      if constexpr (!std::is_same_v<Geometry, roads::Network>) {
        if (!roads_.has_map()) return selection.of(std::move(geometry));
      }
      return roads_.matrix(sites_, selection, problem_, source_);
    };
    std::optional<Metric> metric = std::visit(metric_of, sites_.geometry);
    if (!metric) return false;
    instance = Instance(std::move(*metric));
    instance.more_bases = selection.more_bases();
    instance.closed = options_.closed;
    instance.from_release = options_.from_release;
    instance.latency_weight = options_.latency_weight;
    instance.length_weight = options_.length_weight;
    return true;
  }

  void apply_facts(SiteFacts& facts, const Selection& selection) {
    Instance& instance = problem_.instance;
    for (const auto& [by_site, by_node] : {std::pair{&facts.weight, &instance.weight},
                                           {&facts.service, &instance.service},
                                           {&facts.release, &instance.release},
                                           {&facts.deadline, &instance.deadline},
                                           {&facts.demand, &instance.demand},
                                           {&facts.penalty, &instance.penalty}}) {
      if (!by_site->empty()) *by_node = selection.of(std::move(*by_site));
    }
    std::ranges::replace(instance.weight, not_given, 1);
    for (const Node base : instance.bases())
      instance.weight[base] = instance.service[base] = instance.release[base] = 0;
    for (Node stop = 1; stop <= instance.stops(); ++stop) {
      if (instance.release[stop] >= 0) continue;
      instance.waited.resize(instance.nodes());
      instance.waited[stop] = -std::exchange(instance.release[stop], 0);
    }
  }

  Source& source_;
  SideFiles side_;
  const ProblemOptions& options_;
  Reading reading_;
  RoadTravel roads_;
  std::optional<CrewTable> crews_;
  Sites sites_;
  std::vector<StopFacts> tables_;  // of the input, and of --stops
  std::vector<bool> listed_;       // by site: whether it is to be visited, unless it is a base
  Fleet fleet_;
  Problem problem_;
};

}  // namespace

Problem make_problem(Source& source, SideFiles side, const ProblemOptions& options) {
  return ProblemMaker(source, std::move(side), options).make();
}

}  // namespace minlat
