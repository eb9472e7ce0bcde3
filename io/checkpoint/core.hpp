#pragma once

#include <fmt/format.h>

#include <initializer_list>

#include "engine/routing/bounds/methods.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/records.hpp"

// This is the layout of a checkpoint's core. It is written out by hand, so that no change to a type changes
// the file unnoticed. A change here needs a new format and a migration, as in format_1.cpp.
//
// Each function serves both directions: `at` is a GroupWriter or a GroupReader.
namespace minlat::store {

template <class Row, class Member>
Column<Member> column_of(std::vector<Row>& rows, Member Row::* member) {
  Column<Member> column;
  column.reserve(rows.size());
  for (Row& row : rows) column.emplace_back(&(row.*member), 1);
  return column;
}

class GroupWriter {
 public:
  static constexpr bool reads = false;

  explicit GroupWriter(Entry& group) : group_(group) {}

  // The tree refers to large arrays in `value`, and does not copy them.
  void operator()(const std::string& name, const auto& value) const { lend(group_, name, value); }
  // For a value that would not outlive the tree, which then keeps it.
  template <class T>
  void keep(const std::string& name, T value) const {
    const auto kept = std::make_shared<const T>(std::move(value));
    lend(group_, name, *kept);
    group_.children.back().lender = kept;
  }
  // The same for a value that `layout` describes.
  template <class T>
  void keep_laid_out(const std::string& name, T value) const {
    const auto kept = std::make_shared<T>(std::move(value));
    layout(group(name), *kept);
    group_.children.back().lender = kept;
  }
  // A new group, which is valid until the next member is added to this one.
  GroupWriter group(const std::string& name) const { return GroupWriter(group_.add({name})); }
  // A vector of records, as a column for each member that `members` passes to its argument.
  template <class Row>
  void rows(const std::string& name, std::vector<Row>& rows, const auto& members) const {
    Entry& columns = group_.add({name});
    if (!rows.empty())
      members([&](const char* column, auto member) {
        columns.add(column_entry(column, column_of(rows, member)));
      });
    put(columns, size_name, extent_of(rows));
  }
  // Whether an optional member is there.
  bool has(const std::string& name, const auto& optional) const {
    if (!optional) mark_absent(group_, name);
    return optional.has_value();
  }

 private:
  Entry& group_;
};

class GroupReader {
 public:
  static constexpr bool reads = true;

  explicit GroupReader(const Entry& group) : group_(group) { group.expect(Entry::Shape::group); }

  void operator()(const std::string& name, auto& value) const { get(group_, name, value); }
  GroupReader group(const std::string& name) const { return GroupReader(group_.at(name)); }
  template <class Row>
  void rows(const std::string& name, std::vector<Row>& rows, const auto& members) const {
    const Entry& columns = group_.at(name);
    set_extent(rows, value_at<std::uint64_t>(columns, size_name));
    if (!rows.empty())
      members(
          [&](const char* column, auto member) { read_column(columns.at(column), column_of(rows, member)); });
  }
  bool has(const std::string& name, auto& optional) const {
    set_extent(optional, is_absent(group_, name) ? 0 : 1);
    return optional.has_value();
  }
  const std::vector<Entry>& members() const { return group_.children; }

 private:
  const Entry& group_;
};

// A class with private members hands them over through its fields, which must be exactly `names`.
template <class At>
void private_members(At at, auto& record, std::initializer_list<std::string_view> names) {
  std::vector<std::string_view> found;
  record.fields([&](const char* name, auto& member) {
    found.emplace_back(name);
    at(name, member);
  });
  if (!std::ranges::equal(found, names))
    throw std::logic_error("a type in the checkpoint's core has changed");
  if constexpr (At::reads) restore_derived(record);
}

void layout(auto at, Ids& ids) { private_members(at, ids, {"text", "ends"}); }

void layout(auto at, PointMetric& metric) {
  at("x", metric.x);
  at("y", metric.y);
  at("z", metric.z);
  at("norm", metric.norm);
  at("rounding", metric.rounding);
}

void layout(auto at, MatrixMetric& metric) {
  at("nodes", metric.nodes);
  at("entries", metric.entries);
}

void layout(auto at, TreeMetric& metric) {
  private_members(at, metric, {"parent", "length", "vertex_of_node"});
}

template <class At>
void layout(At at, Metric& metric) {
  std::uint64_t kind = metric.index();
  at(index_name, kind);
  if constexpr (At::reads) set_extent(metric, kind);
  std::visit([&](auto& held) { layout(at.group("value"), held); }, metric);
}

void layout(auto at, Instance& instance) {
  layout(at.group("metric"), instance.metric);
  at("weight", instance.weight);
  at("service", instance.service);
  at("release", instance.release);
  at("closed", instance.closed);
  at.rows("crews", instance.crews, [](const auto& column) {
    column("starts", &Crew::starts);
    column("end", &Crew::end);
    column("returns", &Crew::returns);
    column("count", &Crew::count);
    column("available", &Crew::available);
    column("until", &Crew::until);
    column("capacity", &Crew::capacity);
    column("skills", &Crew::skills);
  });
  at("speed", instance.speed);
  at("latency_weight", instance.latency_weight);
  at("length_weight", instance.length_weight);
  at("from_release", instance.from_release);
  at("more_bases", instance.more_bases);
  at("demand", instance.demand);
  at("deadline", instance.deadline);
  at("penalty", instance.penalty);
  at("skill", instance.skill);
  at("waited", instance.waited);
}

void layout(auto at, InputReport& report) {
  at("roles", report.roles);
  at("used", report.used);
  at("ignored", report.ignored);
  at("readings", report.readings);
  at("speed", report.speed);
  at("roads", report.roads);
  const auto times = at.group("times");
  times("unit", report.times.unit);
  times("unit_seconds", report.times.unit_seconds);
  times("is_stated", report.times.is_stated);
  times("zone", report.times.zone);
  if (!times.has("start", report.times.start) || !report.times.start) return;
  const auto start = times.group("start");
  start("seconds", report.times.start->seconds);
  start("has_date", report.times.start->has_date);
  start("offset", report.times.start->offset);
}

void layout(auto at, roads::Network& network) {
  at("junctions", network.junctions);
  at.rows("segments", network.segments, [](const auto& column) {
    column("from", &roads::Segment::from);
    column("to", &roads::Segment::to);
    column("forward", &roads::Segment::forward);
    column("backward", &roads::Segment::backward);
  });
  at("forbidden", network.forbidden);
  at("private_segments", network.private_segments);
}

void layout(auto at, RoadMap& map) {
  layout(at.group("network"), map.network);
  at("x", map.x);
  at("y", map.y);
  at("shape_ends", map.shape_ends);
  at("ranks", map.ranks);
  at("name_numbers", map.name_numbers);
  layout(at.group("names"), map.names);
  at.rows("anchors", map.anchors, [](const auto& column) {
    column("junction", &roads::Anchor::junction);
    column("segment", &roads::Anchor::segment);
    column("share", &roads::Anchor::share);
  });
  at("own_segments", map.own_segments);
  if (!at.has("walking", map.walking) || !map.walking) return;
  const auto walking = at.group("walking");
  walking("limit", map.walking->limit);
  walking("pace", map.walking->pace);
}

void layout(auto at, Problem& problem) {
  layout(at.group("instance"), problem.instance);
  at("name", problem.name);
  layout(at.group("ids"), problem.ids);
  const auto places = at.group("places");
  places("x", problem.places.x);
  places("y", problem.places.y);
  places("on_globe", problem.places.on_globe);
  at("unreachable", problem.unreachable);
  at("files", problem.files);
  at("warnings", problem.warnings);
  layout(at.group("crew_ids"), problem.crew_ids);
  at("needs", problem.needs);
  layout(at.group("report"), problem.report);
  if (at.has("map", problem.map) && problem.map) layout(at.group("map"), *problem.map);
}

void layout(auto at, scheduling::Jobs& jobs) {
  at("duration", jobs.duration);
  at("weight", jobs.weight);
  at("release", jobs.release);
  at.rows("arcs", jobs.arcs, [](const auto& column) {
    column("before", &scheduling::Arc::before);
    column("after", &scheduling::Arc::after);
  });
  at("left", jobs.left);
  at("right", jobs.right);
}

void layout(auto at, scheduling::JobProblem& problem) {
  layout(at.group("instance"), problem.instance);
  at("name", problem.name);
  layout(at.group("ids"), problem.ids);
  at("files", problem.files);
  at("warnings", problem.warnings);
  layout(at.group("report"), problem.report);
}

void layout(auto at, Settings& settings) {
  at("seed", settings.seed);
  at("width", settings.width);
  at("improve", settings.improve);
  at("scheme", settings.scheme);
  at("bound", settings.bound);
  at("bound_memory", settings.bound_memory);
  at("epsilon", settings.epsilon);
  at("exhaustive", settings.exhaustive);
  at("delta", settings.delta);
  at("segments", settings.segments);
  at("oracle", settings.oracle);
  const auto oracle = at.group("oracle_options");
  oracle("memory_limit", settings.oracle_options.memory_limit);
  oracle("rounding_loss", settings.oracle_options.rounding_loss);
  oracle("portals", settings.oracle_options.portals);
  oracle("crossings", settings.oracle_options.crossings);
  oracle("shifts", settings.oracle_options.shifts);
  oracle("stretch", settings.oracle_options.stretch);
}

void layout(auto at, Limits& limits) {
  at("seconds", limits.seconds);
  at("effort", limits.effort);
  at("target", limits.target);
  at("by_default", limits.by_default);
}

// One member of each of `rows`, as a vector.
template <class At, class Row, class Member>
void column(At at, const std::string& name, std::vector<Row>& rows, Member Row::* member) {
  std::vector<Member> values;
  if constexpr (At::reads) {
    at(name, values);
    if (!rows.empty() && rows.size() != values.size()) throw Damage("'" + name + "' has the wrong length");
    rows.resize(values.size());
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].*member = std::move(values[row]);
  } else {
    values.reserve(rows.size());
    for (const Row& row : rows) values.push_back(row.*member);
    at.keep(name, std::move(values));
  }
}

// What the runs of all problems share.
void layout(auto at, Run& run) {
  layout(at.group("settings"), run.settings);
  layout(at.group("limits"), run.limits);
  at("ending", run.ending);
  at("carried_work", run.carried_work);
  at("seconds", run.seconds);
  at("ranks", run.ranks);
  at("threads", run.threads);
  at("notes", run.notes);
  const auto history = at.group("history");
  column(history, "seconds", run.history, &Moment::seconds);
  column(history, "objective", run.history, &Moment::objective);
  column(history, "lower_bound", run.history, &Moment::lower_bound);
}

void layout(auto at, Solution& solution) {
  at("routes", solution.routes);
  at("objective", solution.objective);
  if (!at.has("shortfall", solution.shortfall) || !solution.shortfall) return;
  const auto shortfall = at.group("shortfall");
  shortfall("weight", solution.shortfall->weight);
  shortfall("stops", solution.shortfall->stops);
}

// A method is stored by its name, so a new one needs no new format.
template <class At>
void layout(At at, Certificate& certificate) {
  std::string name(bounds::method_of(certificate.method).name);
  at("method", name);
  if constexpr (At::reads) {
    std::optional<Certificate> blank = bounds::blank_certificate(name);
    if (!blank) throw Damage("its bound was proven by a method that this version does not know");
    certificate = std::move(*blank);
  }
  std::visit([&](auto& payload) { at("payload", payload); }, certificate.payload);
}

void layout(auto at, scheduling::Proof& proof) { proof.fields(at); }

void layout(auto at, scheduling::Schedule& schedule) {
  at("order", schedule.order);
  at("objective", schedule.objective);
}

void layout(auto at, search_ratio::Strategy& strategy) {
  column(at, "probabilities", strategy.choices, &search_ratio::Choice::probability);
  column(at, "routes", strategy.choices, &search_ratio::Choice::route);
  at("ratio", strategy.ratio);
}

void layout(auto at, WindowTable& table) {
  private_members(at, table,
                  {"offset", "window", "start", "segment_ends", "counts", "count_vectors", "charges"});
}

void layout(auto at, Combination& combination) {
  at("offset", combination.offset);
  at("value", combination.value);
  at("chosen", combination.chosen);
  at("values", combination.values);
  at("choices", combination.choices);
}

void layout(auto at, SchemeSummary& summary) {
  at("value", summary.value);
  at("route_objective", summary.route_objective);
  at("delta", summary.delta);
  at("segments", summary.segments);
  at("offset", summary.offset);
  at("guarantee", summary.guarantee);
}

// People read the tables and the combinations, so each has a group of its own.
inline void tables_by_offset(GroupWriter root, SchemeTables& scheme) {
  const auto offset_name = [](int offset) { return fmt::format("offset_{}", offset); };
  const GroupWriter tables = root.group("tables");
  for (auto table = scheme.tables.begin(); table != scheme.tables.end();) {
    const int offset = table->window().offset;
    const GroupWriter windows = tables.group(offset_name(offset));
    for (; table != scheme.tables.end() && table->window().offset == offset; ++table) {
      layout(windows.group(fmt::format("window_{}", table->window().number)), *table);
    }
  }
  const GroupWriter combinations = root.group("combination");
  for (Combination& each : scheme.combinations) layout(combinations.group(offset_name(each.offset)), each);
}

inline void tables_by_offset(GroupReader root, SchemeTables& scheme) {
  for (const Entry& offset : root.group("tables").members()) {
    for (const Entry& window : offset.children) layout(GroupReader(window), scheme.tables.emplace_back());
  }
  for (const Entry& offset : root.group("combination").members()) {
    layout(GroupReader(offset), scheme.combinations.emplace_back());
  }
  // HDF5 lists groups by name, which puts window_10 before window_2.
  std::ranges::sort(scheme.tables, {}, [](const WindowTable& table) {
    return std::pair(table.window().offset, table.window().number);
  });
  std::ranges::sort(scheme.combinations, {}, &Combination::offset);
}

void layout(auto root, SchemeTables& scheme) {
  tables_by_offset(root, scheme);
  const auto at = root.group("scheme");
  if (at.has("summary", scheme.summary) && scheme.summary) layout(at.group("summary"), *scheme.summary);
  at("notes", scheme.notes);
}

}  // namespace minlat::store
