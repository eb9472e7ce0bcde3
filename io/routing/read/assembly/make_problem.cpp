#include "io/routing/read/assembly/make_problem.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/routing/read/assembly/doubts.hpp"
#include "io/routing/read/assembly/road_travel.hpp"
#include "io/routing/read/assembly/root_tree.hpp"
#include "io/routing/read/assembly/staffing.hpp"
#include "io/routing/read/assembly/travel_units.hpp"
#include "io/routing/read/readers.hpp"
#include "io/routing/unreachable.hpp"
#include "io/text/encoding.hpp"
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

class ProblemMaker {
 public:
  ProblemMaker(Source& source, SideFiles side, const ProblemOptions& options)
      : source_(source),
        side_(std::move(side)),
        options_(options),
        reading_(options),
        roads_(side_, options) {
    if (Source* const network = roads_.network_text()) {
      sites_ = read_network(*network, reading_);
      std::string().swap(network->text);
      sites_.file = network->name;
      sites_.facts = read_stops(source, reading_, sites_, options, "");
      if (sites_.facts.sites.empty()) source.fail(1, "there are no rows under the header");
    } else if (options.given_matrix) {
      for (Node node = 0; node < options.given_matrix->nodes; ++node) sites_.ids.intern(std::to_string(node));
      sites_.geometry = std::move(*options.given_matrix);
      sites_.file = source.name;
      sites_.facts = read_stops(source, reading_, sites_, options, "");
    } else {
      sites_ = read_sites(source, reading_, options);
      sites_.file = source.name;
    }
    std::string().swap(source.text);  // a large file's text would add to the peak of memory
    // Scripts pass this flag with every kind of input, also with those whose ids are in no column.
    const bool is_points = sites_.takes_rounding && !reading_.report.roles.empty();
    if (!is_points && !options.id_column.empty()) reading_.waive_choice(Role::id);
    roads_.prepare(sites_, source);
    facts_.push_back(std::move(sites_.facts));
  }

  Problem make() && {
    const Site start = find_origin();
    // Of the vertices of a network, the input lists those to visit.
    const bool lists_vertices = roads_.network_text() != nullptr;
    std::vector<bool> listed(sites_.ids.size(), !side_.stops && !lists_vertices);
    if (side_.stops) facts_.push_back(read_stops(*side_.stops, reading_, sites_, options_, "stops."));
    if (side_.stops || lists_vertices) {
      for (const Site site : facts_.back().sites) listed[site] = true;
    }
    const std::vector<Site> bases = gather_fleet(start);
    reading_.require_choices_met(source_.name);
    listed.resize(sites_.ids.size());
    if (const auto* edges = std::get_if<Edges>(&sites_.geometry))
      check_tree(*edges, sites_.ids, bases.front(), source_);
    if (auto* matrix = std::get_if<MatrixMetric>(&sites_.geometry)) mirror_padded_triangle(*matrix, 0);
    apply_rounding(sites_, source_, options_);
    const double speed = settle_units();

    const Selection selection(bases, listed);
    place_nodes(selection);
    problem_.instance.speed = speed;
    if (side_.stops && problem_.instance.stops() == 0) source_.warn("--stops lists nothing to visit");
    const double origin_weight = apply_facts(selection);
    staff(problem_, fleet_, selection, needs_by_node(selection), source_.remarks.warnings);
    check_sense(selection, origin_weight);
    if (!options_.allows_cut_off_stops) price_unreachable_pairs(problem_, source_);

    problem_.report = std::move(reading_.report);
    problem_.report.roads = roads_.description();
    Remarks& remarks = source_.remarks;
    for (std::optional<Source>* other : {&side_.stops, &side_.crews, &side_.closures}) {
      if (*other) remarks.take((*other)->remarks);
    }
    if (lists_vertices) remarks.take(roads_.network_text()->remarks);
    remarks.refuse_doubts();
    problem_.report.readings = remarks.readings;
    problem_.warnings = remarks.warnings;
    apply_strictness(options_, problem_.warnings);
    return std::move(problem_);
  }

 private:
  Site find_origin() const {
    if (!options_.origin_id)
      return roads_.network_text() == nullptr ? sites_.depot.value_or(0) : facts_.front().sites.front();
    if (const std::optional<std::size_t> site = sites_.ids.find(trim(*options_.origin_id)))
      return static_cast<Site>(*site);
    throw UsageError(fmt::format("--origin: {} has no id {}; its first is {}", sites_.file,
                                 in_quotes(*options_.origin_id), in_quotes(sites_.ids[0])));
  }

  // Takes the crews from --crews, else from the file, else from the flags. Returns their bases, the origin
  // first.
  std::vector<Site> gather_fleet(Site start) {
    const double capacity =
        options_.capacity.value_or(sites_.fleet ? sites_.fleet->rows.front().crew.capacity : no_limit);
    if (side_.crews) {
      fleet_ = read_crews(*side_.crews, reading_, sites_, options_);
    } else if (sites_.fleet) {
      fleet_ = *sites_.fleet;
    } else {
      fleet_.rows = {{"", {.starts = {}, .count = options_.repairmen.value_or(1), .capacity = capacity}}};
    }
    std::vector<Site> bases;
    for (Fleet::Row& row : fleet_.rows) {
      if (row.crew.starts.empty()) row.crew.starts = {start};
      if (row.crew.capacity < 0) row.crew.capacity = capacity;
      bases.insert(bases.end(), row.crew.starts.begin(), row.crew.starts.end());
      if (row.crew.end) bases.push_back(*row.crew.end);
    }
    if (const auto own = std::ranges::find(bases, start); own != bases.end())
      std::iter_swap(bases.begin(), own);
    return bases;
  }

  // Converts every time, and returns the speed.
  double settle_units() {
    TimeSettings settings = reading_.time_settings();
    const double speed = side_.roads ? settle_speed_on_roads(options_.speed, sites_, settings, source_)
                                     : settle_speed(options_.speed, sites_, settings, source_);
    std::vector<TimeColumn*> columns{&fleet_.available, &fleet_.until};
    for (StopFacts& facts : facts_)
      columns.insert(columns.end(), {&facts.service, &facts.release, &facts.deadline});
    const auto with_unit = std::ranges::find_if(
        columns, [](const TimeColumn* column) { return column->header_unit.has_value(); });
    const bool has_lengths = sites_.unit && sites_.unit->kind == MeasureUnit::Kind::length;
    reading_.report.times = settle_times(columns, settings, source_.remarks.warnings);
    if (with_unit != columns.end() && !(*with_unit)->values.empty() && has_lengths && !settings.unit &&
        speed == 1) {
      source_.warn(fmt::format(
          "the column {} has a unit of time, but travel has none; give --speed with a unit, such as 45km/h",
          in_quotes((*with_unit)->name)));
    }
    reading_.report.speed = !roads_.has_map() ? speed_in_words(options_.speed)
                            : options_.speed.amount == 1
                                ? "as on the map"
                                : speed_in_words(options_.speed) + " times that on the map";
    return speed;
  }

  void place_nodes(const Selection& selection) {
    problem_.name = sites_.name.empty() ? name_from_path(source_.name) : sites_.name;
    problem_.ids = selection.of(IdIndex(std::move(sites_.ids)).take());
    problem_.places = {selection.of(std::move(sites_.places.x)), selection.of(std::move(sites_.places.y)),
                       sites_.places.on_globe};
    Instance& instance = problem_.instance;
    const auto metric_of = [&]<class Geometry>(Geometry& geometry) -> Metric {
      if constexpr (!std::is_same_v<Geometry, roads::Network>) {
        if (!roads_.has_map()) return selection.of(std::move(geometry));
      }
      return roads_.matrix(sites_, selection, problem_, source_);
    };
    instance = Instance(std::visit(metric_of, sites_.geometry));
    instance.more_bases = selection.more_bases();
    instance.closed = options_.closed;
    instance.from_release = options_.from_release;
    instance.latency_weight = options_.latency_weight;
    instance.length_weight = options_.length_weight;
  }

  // Calls visit(row, node) for the rows of `facts` whose sites are nodes.
  static void for_each_row(const StopFacts& facts, std::size_t rows, const Selection& selection,
                           const auto& visit) {
    for (std::size_t row = 0; row < rows; ++row) {
      const Node node = selection.node_of(facts.sites.empty() ? static_cast<Site>(row) : facts.sites[row]);
      if (node != Selection::dropped) visit(row, node);
    }
  }

  // A column of --stops replaces the input's own. Returns the origin's weight, which is negative if it has
  // none.
  double apply_facts(const Selection& selection) {
    Instance& instance = problem_.instance;
    std::ranges::fill(instance.weight, -1);
    for (const StopFacts& facts : facts_) {
      const auto apply = [&](const std::vector<double>& by_row, double otherwise,
                             std::vector<double>& by_node) {
        if (!by_row.empty()) by_node.assign(instance.nodes(), otherwise);
        for_each_row(facts, by_row.size(), selection,
                     [&](std::size_t row, Node node) { by_node[node] = by_row[row]; });
      };
      apply(facts.weight, -1, instance.weight);
      apply(facts.service.values, 0, instance.service);
      apply(facts.release.values, 0, instance.release);
      apply(facts.deadline.values, no_limit, instance.deadline);
      apply(facts.demand, 0, instance.demand);
      apply(facts.penalty, no_limit, instance.penalty);
    }
    const double origin_weight = instance.weight[origin];
    std::ranges::replace(instance.weight, -1, 1);
    for (const Node base : instance.bases()) {
      if ((instance.service[base] > 0 && !facts_.front().has_usual_service) || instance.release[base] > 0) {
        source_.warn(fmt::format("the service and release times of {} {} are ignored: routes start {}",
                                 base == origin ? "the origin" : "the base", in_quotes(problem_.ids[base]),
                                 side_.crews ? "when their crews are available" : "at time 0"));
      }
      instance.weight[base] = instance.service[base] = instance.release[base] = 0;
    }
    return origin_weight;
  }

  std::vector<StopNeeds> needs_by_node(const Selection& selection) const {
    std::vector<StopNeeds> needs;
    for (const StopFacts& facts : facts_) {
      if (facts.skill.cells.size() + facts.crew.cells.size() > 0) needs.resize(selection.nodes());
      for_each_row(facts, facts.skill.cells.size(), selection,
                   [&](std::size_t row, Node node) { needs[node].skills = facts.skill.cells[row]; });
      for_each_row(facts, facts.crew.cells.size(), selection, [&](std::size_t row, Node node) {
        needs[node] = {needs[node].skills, facts.crew.cells[row], &facts.crew.file, facts.crew.lines[row]};
      });
    }
    return needs;
  }

  void check_sense(const Selection& selection, double origin_weight) {
    const Instance& instance = problem_.instance;
    if (!roads_.serves(sites_)) {
      warn_of_far_places(problem_, source_);
      warn_of_zeros(problem_, source_);
    }
    if (instance.demand.empty() &&
        std::ranges::any_of(instance.crews, [](const Crew& crew) { return crew.capacity < no_limit; }))
      source_.warn(
          "there is a capacity, but the stops have no demand; --column demand=NAME names its column");
    if (side_.crews)
      warn_of_idle_depot(problem_, sites_.depot ? selection.node_of(*sites_.depot) : origin, source_);
    if (options_.origin_id || sites_.depot || side_.crews) return;
    std::vector<Node> called_depot;
    for (const Site site : sites_.called_depot) {
      if (selection.node_of(site) != Selection::dropped) called_depot.push_back(selection.node_of(site));
    }
    warn_of_unlikely_origin(problem_, called_depot, origin_weight, source_);
  }

  Source& source_;
  SideFiles side_;
  const ProblemOptions& options_;
  Reading reading_;
  RoadTravel roads_;
  Sites sites_;
  std::vector<StopFacts> facts_;  // of the input, and of --stops
  Fleet fleet_;
  Problem problem_;
};

}  // namespace

std::string name_from_path(const std::string& path) {
  std::filesystem::path file(path);
  if (is_one_of(file.extension().string(), {".gz", ".bz2", ".xz", ".zst"})) file = file.stem();
  const std::string stem = file.stem().string();
  return is_utf8(stem) ? printable(stem) : "input";
}

Problem make_problem(Source& source, SideFiles side, const ProblemOptions& options) {
  return ProblemMaker(source, std::move(side), options).make();
}

}  // namespace minlat
