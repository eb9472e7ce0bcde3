#include <array>
#include <numeric>

#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/records.hpp"
#include "io/output/fingerprints.hpp"
#include "io/text/remarks.hpp"
#include "io/text/strings.hpp"

namespace minlat::store {
namespace {

using Texts = std::vector<std::string>;

Texts take_texts(Entry& group, const std::string& name) {
  Texts texts = value_at<Texts>(group, name);
  group.take(name);
  return texts;
}

// Leaves the file's bare name wherever a sentence has `path`, or an end of it.
void drop_folders(std::vector<std::string>& sentences, std::string_view path) {
  const std::string name = with_controls_escaped(without_folders(std::string(path)));
  for (std::size_t slash = 0; slash != std::string_view::npos && !path.empty();
       path.remove_prefix(slash + 1)) {
    for (std::string& sentence : sentences) replace_all(sentence, path, name);
    slash = path.find('/');
  }
}

// Format 2 had the absolute paths of the inputs, and its warnings had them as they were typed.
void forget_input_paths(Entry& problem) {
  Texts warnings = take_texts(problem, "warnings");
  Fingerprints inputs;
  for (const std::string& path : take_texts(problem, "files")) {
    add_input(inputs, path);
    drop_folders(warnings, path);
  }
  put(problem, "warnings", warnings);
  put(problem, "files", inputs);
}

// One note began with the path of --initial.
void forget_initial_path(Entry& root) {
  Texts notes = take_texts(root, "notes");
  for (std::string& note : notes) {
    const std::size_t end = note.rfind(" is a plan for other stops or crews.");
    if (end != std::string::npos) note.erase(0, note.rfind('/', end) + 1);
  }
  put(root, "notes", notes);
}

// Its problem had no readings and no waiting before time 0, and lacks some optionals.
void complete_problem(Entry& problem, bool has_routes) {
  problem.allow_unmarked_absence();
  forget_input_paths(problem);
  put(problem.at("report"), "readings", Texts());
  if (has_routes) put(problem.at("instance"), "waited", std::vector<double>());
}

// Its certificate had the method's number, and a member for each kind of payload.
void name_method(Entry& certificate) {
  constexpr std::array names{"none",  "simple",    "subsets",  "intervals", "moats",        "subtrees",
                             "walks", "expansion", "segments", "tree_lp",   "time_indexed", "reach"};
  const auto number = value_at<std::uint8_t>(certificate, "method");
  if (number >= names.size()) throw Damage("its certificate has no method");
  const std::string name = names[number];
  const std::string member = name == "walks" ? "proof" : name;
  Entry payload = certificate.find(member) == nullptr ? Entry() : certificate.take(member);
  payload.name = "payload";
  certificate.children = {std::move(payload)};
  put(certificate, "method", name);
}

// Its methods had no versions of their own. Its two searches for several routes count as version 1 of
// `crews`.
void give_methods_versions(Entry& stages) {
  Entry& bound = stages.at("bound").at("state");
  Entry& search = stages.at("search").at("state");
  bound.at("prover").name = "walks";
  if (value_at<std::int64_t>(search.at("fleet"), "rounds") > 0) search.add({"crews"});
  const auto give_version = [](Entry& state, std::initializer_list<const char*> methods) {
    for (const char* method : methods) {
      if (state.find(method) != nullptr) put(state.at(method), version_name, 1);
    }
  };
  give_version(bound, {"walks", "segments", "tree_lp", "time_indexed"});
  give_version(search, {"population", "regional", "challenger", "crews"});
  give_version(stages.at("scheme").at("state"), {"outlines"});
}

// These are the fields of an iterate of the tree LP.
struct TreeIterate {
  std::vector<double> times;
  std::vector<float> primal, dual;
  double primal_weight = 0, margin = 0;
  int iterations = 0;

  void fields(auto&& field) {
    field("times", times);
    field("primal", primal);
    field("dual", dual);
    field("primal_weight", primal_weight);
    field("margin", margin);
    field("iterations", iterations);
  }
};

Entry parcel_of(std::string name, Entry contents) {
  contents.name = contents_name;
  return {.name = std::move(name), .children = {std::move(contents)}};
}

// A vector with one parcel, or none.
Entry parcels_of(std::string name, std::optional<Entry> contents) {
  Entry parcels{std::move(name)};
  if (contents) parcels.add(parcel_of("0", std::move(*contents)));
  put(parcels, size_name, std::uint64_t{parcels.children.size()});
  return parcels;
}

template <class T>
std::vector<T> take_column(Entry& records, const std::string& name) {
  std::vector<T> values = column_at<T>(records, name);
  if (!values.empty()) records.take(name);
  return values;
}

template <class Number>
std::vector<Number> numbers_from(Number first, std::size_t count) {
  std::vector<Number> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

// The segment relaxation had its tables and its proof in one piece. The tables become a shard with all
// blocks.
void shard_segments(Entry& segments) {
  constexpr std::size_t largest_block = 10;
  constexpr std::size_t bytes_of_tops = 16;
  Entry tables = segments.take("tables");
  segments.add({.name = "totals", .children = {tables.take("prices"), tables.take("starts")}});
  Entry& cuts = tables.at("cuts");
  put(cuts, "ids", numbers_from<std::int64_t>(0, value_at<std::vector<std::int64_t>>(cuts, "ends").size()));
  std::optional<Entry> shard;
  if (const std::size_t places = tables.at("tops").bytes.size() / bytes_of_tops; places > 0) {
    std::int32_t blocks = 1;
    while (blocks * largest_block < places) blocks *= 2;
    shard.emplace().add(std::move(tables));
    put(*shard, "blocks", numbers_from(blocks, blocks));
  }
  segments.add(parcels_of("shards", std::move(shard)));
  segments.add(parcels_of("proof_parts", std::nullopt));
  put(segments, "proof_bytes", std::uint64_t{segments.at("proof").at("multipliers").bytes.size()});
  put(segments, "surplus", std::vector<double>());
  put(segments, "peaks", std::vector<std::int32_t>());
  put(segments, "regions_played", std::int64_t{0});
}

void wrap_arcs(Entry& branches) {
  using Arcs = std::vector<std::uint32_t>;
  std::vector<std::optional<Parcel<Arcs>>> parcels;
  std::vector<std::uint64_t> counts;
  for (std::optional<Arcs>& arcs : take_column<std::optional<Arcs>>(branches, "arcs")) {
    counts.push_back(arcs ? arcs->size() : 0);
    parcels.push_back(arcs ? std::optional(Parcel(std::move(*arcs))) : std::nullopt);
  }
  std::vector<std::optional<Nothing>> restrictions(counts.size());
  put_column(branches, "restriction", std::span(restrictions));
  put_column(branches, "arcs", std::span(parcels));
  put_column(branches, "arc_count", std::span(counts));
}

void wrap_tree_lp(Entry& prover) {
  prover.add(parcel_of("proof", prover.take("proof")));
  Entry& climbs = prover.at("climbs");
  std::vector<Parcel<TreeIterate>> parcels;
  std::vector<int> iterations;
  for (TreeIterate& iterate : take_column<TreeIterate>(climbs, "iterate")) {
    iterations.push_back(iterate.iterations);
    parcels.emplace_back(std::move(iterate));
  }
  put_column(climbs, "iterate", std::span(parcels));
  put_column(climbs, "iterations", std::span(iterations));
}

void wrap_time_indexed(Entry& bound) {
  for (const char* name : {"level", "iterations"}) put(bound, name, value_at<int>(bound.at("ascent"), name));
  bound.add(parcel_of("ascent", bound.take("ascent")));
  bound.add(parcels_of("cuts", std::nullopt));
}

// The members of a population become one island.
void add_island(Entry& population, Entry members) {
  const auto size = static_cast<int>(value_at<std::uint64_t>(members, size_name));
  Entry& islands = population.add({"members"});
  islands.add(parcels_of("islands", size > 0 ? std::optional(std::move(members)) : std::nullopt));
  put(islands, "sizes", size > 0 ? std::vector{size} : std::vector<int>());
}

void wrap_outlines(Entry& population) {
  put(population, "fresh", std::vector<std::vector<std::int32_t>>());
  if (value_at<bool>(population, "is_fresh"))
    std::swap(population.at("fresh").name, population.at("members").name);
  add_island(population, population.take("members"));
}

// What now stays on the ranks was held in one piece.
void wrap_in_parcels(Entry& stages) {
  const auto wrap = [](Entry& parent, const char* name, const auto& change) {
    if (parent.find(name) != nullptr) change(parent.at(name));
  };
  Entry& bound = stages.at("bound").at("state");
  wrap(bound, "segments", shard_segments);
  wrap(bound, "walks", [](Entry& walks) { wrap_arcs(walks.at("open")); });
  wrap(bound, "time_indexed", wrap_time_indexed);
  wrap(bound, "tree_lp", [](Entry& tree_lp) { wrap_tree_lp(tree_lp.at("prover")); });
  wrap(stages.at("search").at("state"), "population",
       [](Entry& population) { add_island(population, population.take("members")); });
  wrap(stages.at("scheme").at("state"), "outlines",
       [&](Entry& outlines) { wrap(outlines, "population", wrap_outlines); });
}

}  // namespace

void migrate_format_2(Entry& root) {
  const auto kind = value_at<std::string>(root, "kind");
  complete_problem(root.at("problem"), kind != "scheduling");
  forget_initial_path(root);
  Entry& stages = root.at("stages");
  if (kind != "search_ratio") mark_absent(stages.at("turns").at("state").at("pace"), "search_beside_bound");
  if (kind != "routing") return;
  mark_absent(stages.at("bound").at("state"), "aim");
  name_method(root.at("bound").at("certificate"));
  give_methods_versions(stages);
  wrap_in_parcels(stages);
}

}  // namespace minlat::store
