#include <fmt/format.h>

#include "io/routing/read/benchmarks/tsplib_distances.hpp"
#include "io/routing/read/benchmarks/tsplib_fleet.hpp"
#include "io/routing/read/matrices/matrix_doubts.hpp"
#include "io/routing/read/readers.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The rows "id x y [z]" of a section.
struct NodeRows {
  IdIndex ids;
  PointMetric points;
};

// A limit is a number or a switch, under a name that does not just describe the file or its best solution.
bool may_be_limit(std::string_view keyword, std::string_view value) {
  const auto describes = [](std::string_view word) {
    return word.starts_with("OPTIM") ||
           is_one_of(word, {"BEST", "BKS", "OPT", "CREATED", "YEAR", "VERSION", "SEED"});
  };
  return ((!value.empty() && !is_letter(value.front())) ||
          is_one_of(value, {"YES", "NO", "TRUE", "FALSE"})) &&
         keyword != "DATE" && std::ranges::none_of(split(keyword, "_"), describes);
}

class TsplibReader {
 public:
  TsplibReader(Source& source, const ProblemOptions& options)
      : source_(source), options_(options), scanner_(source), fleet_(source, scanner_, options) {}

  Sites read() {
    while (const std::optional<std::string> keyword = scanner_.keyword()) {
      if (keyword->ends_with("_SECTION")) {
        read_section(*keyword);
      } else {
        read_entry(*keyword, scanner_.rest_of_line());
      }
    }
    if (early_weights_) read_matrix(*early_weights_);
    if (type_.empty() && matrix_) type_ = "EXPLICIT";
    if (type_.empty()) source_.fail("EDGE_WEIGHT_TYPE is missing; EUC_2D is the usual one");
    if (type_ == "EXPLICIT") {
      use_matrix();
    } else {
      use_coordinates();
    }
    fleet_.apply(problem_type_, sites_);
    if (problem_type_ == "MLP" && !options_.closed)
      source_.doubt(
          "TYPE MLP counts the return to the first node; pass --closed, or write TRP for open routes");
    return std::move(sites_);
  }

 private:
  void read_entry(const std::string& keyword, std::string_view value) {
    std::string_view rest = value;
    const std::string word = upper_case(printable(take_word(rest)));
    if (keyword == "NAME") {
      sites_.name = printable(value);
    } else if (keyword == "TYPE") {
      problem_type_ = word;
      if (is_one_of(word, {"TSP", "ATSP", "CVRP", "ACVRP", "CCVRP", "DCVRP", "VRP", "TRP", "MTRP", "MLP",
                           "OVRP", "TSPTW", "VRPTW", "CVRPTW", "MDVRP", "MDVRPTW", "MDCCVRP"}))
        return;
      scanner_.fail(fmt::format("TYPE {} is not a problem that minlat solves", in_quotes(value)));
    } else if (keyword == "DIMENSION") {
      read_dimension(word);
    } else if (keyword == "EDGE_WEIGHT_TYPE") {
      check_distance_type(word, scanner_);
      type_ = word;
    } else if (keyword == "EDGE_WEIGHT_FORMAT") {
      layout_ = word;
    } else if (keyword == "SCALE") {
      if (parse_number(word) != 1 && !options_.rounding)
        source_.doubt(scanner_.line(),
                      "SCALE rounds the distances to fractions, which minlat cannot; choose with --rounding, "
                      "such as --rounding exact");
    } else if (!fleet_.read_entry(keyword, word) &&
               !is_one_of(keyword, {"COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "EDGE_DATA_FORMAT",
                                    "DEMAND_DIMENSION"})) {
      if (++unknown_keywords_ > limits::title_rows) scanner_.fail("this does not look like a TSPLIB file");
      if (may_be_limit(keyword, word))
        source_.doubt(
            scanner_.line(),
            fmt::format("the keyword {} is unknown, and may be a limit; remove it to solve without it",
                        keyword));
    }
  }

  void read_dimension(const std::string& word) {
    const double value = scanner_.number(word);
    if (value < 1 || value > limits::nodes || value != std::floor(value)) {
      scanner_.fail(fmt::format("DIMENSION is {}, but must be a whole number from 1 to the limit of {}", word,
                                limits::nodes));
    }
    if (dimension_ != 0 && value != dimension_) scanner_.fail("DIMENSION is given twice");
    dimension_ = static_cast<std::size_t>(value);
    dimension_line_ = scanner_.line();
  }

  void read_section(const std::string& keyword) {
    if (std::ranges::find(sections_, keyword) != sections_.end()) scanner_.fail(keyword + " is given twice");
    sections_.push_back(keyword);
    if (keyword == "NODE_COORD_SECTION") {
      nodes_ = read_coordinates();
    } else if (keyword == "DISPLAY_DATA_SECTION") {
      display_ = read_coordinates();
    } else if (keyword == "EDGE_WEIGHT_SECTION") {
      // What it takes to read the section may still follow it.
      if (dimension_ != 0 && !layout_.empty()) return read_matrix(scanner_);
      early_weights_.emplace(scanner_);
      scanner_.skip_section();
    } else if (keyword == "TOUR_SECTION") {
      source_.note("its TOUR_SECTION is no part of the problem; --initial starts from a tour");
      scanner_.skip_section();
    } else if (!fleet_.read_section(keyword)) {
      const std::size_t line = scanner_.line();
      if (keyword == "FIXED_EDGES_SECTION" && (!scanner_.has_data() || scanner_.word() == "-1")) return;
      source_.doubt(
          line, keyword + " changes the problem, and minlat cannot honour it; remove it to solve without it");
      if (sections_.size() > limits::title_rows) source_.remarks.refuse_doubts();
      scanner_.skip_section();
    }
  }

  NodeRows read_coordinates() {
    NodeRows section;
    IdList ids(source_);
    for (std::vector<double>* axis : {&section.points.x, &section.points.y}) axis->reserve(dimension_);
    std::size_t axes = 0;
    while (scanner_.has_data()) {
      std::string_view row = scanner_.rest_of_line();
      if (row == "-1") break;
      ids.add(take_word(row), scanner_.line());
      std::size_t found = 0;
      for (std::vector<double>* axis : {&section.points.x, &section.points.y, &section.points.z}) {
        if (row.empty()) break;
        axis->push_back(scanner_.number(take_word(row)));
        ++found;
      }
      if (axes == 0) axes = std::max<std::size_t>(found, 2);
      if (found != axes || !row.empty())
        scanner_.fail(fmt::format("expected a node's number and {} coordinates", axes));
    }
    section.ids = std::move(ids).index();
    return section;
  }

  void read_matrix(TsplibScanner& scanner) {
    if (dimension_ == 0) scanner.fail("there is an EDGE_WEIGHT_SECTION, but no DIMENSION");
    check_matrix_size(dimension_, source_, dimension_line_);
    matrix_ = read_edge_weights(scanner, layout_, dimension_);
  }

  void use_coordinates() {
    const std::size_t found = nodes_.ids.size();
    if (matrix_)
      source_.fail(fmt::format("there is an EDGE_WEIGHT_SECTION, but EDGE_WEIGHT_TYPE is {}", type_));
    if (dimension_ != 0 && found != dimension_) {
      source_.fail(dimension_line_,
                   fmt::format("DIMENSION is {}, but {} nodes were found", dimension_, found));
    }
    if (found == 0) source_.fail("there are no nodes under NODE_COORD_SECTION");
    sites_.ids = std::move(nodes_.ids);
    measure_coordinates(type_, std::move(nodes_.points), sites_, source_);
  }

  // Beside a matrix, coordinates serve only the picture.
  void use_matrix() {
    if (!matrix_) source_.fail("EDGE_WEIGHT_TYPE is EXPLICIT, but there is no EDGE_WEIGHT_SECTION");
    settle_padding(*matrix_, source_);
    sites_.geometry = std::move(*matrix_);
    const NodeRows& shown = display_.ids.size() > 0 ? display_ : nodes_;
    const std::size_t first =
        shown.ids.find("0") || fleet_.mentions("0") || options_.origin_id == "0" ? 0 : 1;
    for (std::size_t site = 0; site < dimension_; ++site) {
      const std::string id = std::to_string(first + site);
      sites_.ids.intern(id);
      if (const std::optional<std::size_t> row = shown.ids.find(id)) {
        sites_.places.x.push_back(shown.points.x[*row]);
        sites_.places.y.push_back(shown.points.y[*row]);
      }
    }
    if (sites_.places.x.size() != dimension_) sites_.places = {};
  }

  Source& source_;
  const ProblemOptions& options_;
  TsplibScanner scanner_;
  TsplibFleet fleet_;
  Sites sites_;
  std::string problem_type_, type_, layout_;
  std::size_t dimension_ = 0, dimension_line_ = 0, unknown_keywords_ = 0;
  std::vector<std::string> sections_;
  NodeRows nodes_, display_;
  std::optional<MatrixMetric> matrix_;
  std::optional<TsplibScanner> early_weights_;
};

}  // namespace

Sites read_tsplib(Source& source, const ProblemOptions& options) {
  return TsplibReader(source, options).read();
}

}  // namespace minlat
