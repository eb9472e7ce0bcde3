#include "io/routing/read/benchmarks/depot_fleet.hpp"
#include "io/routing/read/benchmarks/number_lines.hpp"
#include "io/routing/read/readers.hpp"

// Solomon's and Cordeau's formats both have a line for each place, which begins with its number, x and y.
namespace minlat {
namespace {

constexpr std::size_t solomon_columns = 7;
// Lines that are looked at to tell a format.
constexpr int telling_lines = 12;

// Cordeau's types of problem.
enum class CordeauType : std::uint8_t {
  plain,
  periodic,
  depots,
  site_dependent,
  windows,
  periodic_windows,
  depots_windows,
  site_dependent_windows
};

class PlaceLines {
 public:
  explicit PlaceLines(const Source& source) : ids_(source) {}

  std::size_t size() const { return ids_.size(); }
  const TimeWindows& windows() const { return windows_; }

  void add(const NumberLines& lines, std::size_t demand, std::size_t service) {
    ids_.add(lines.word(0), lines.line());
    points_.x.push_back(lines.number(1));
    points_.y.push_back(lines.number(2));
    facts_.demand.push_back(lines.amount(demand, "demand"));
    facts_.service.values.push_back(lines.amount(service, "service time"));
  }

  void add_window(const NumberLines& lines, std::size_t first) {
    windows_.earliest.push_back(lines.amount(first, "ready time"));
    windows_.latest.push_back(lines.amount(first + 1, "due date"));
    if (windows_.latest.back() < windows_.earliest.back())
      lines.fail("the time window ends before it starts");
  }

  Sites take(const ProblemOptions& options) {
    Sites sites;
    sites.ids = std::move(ids_).index();
    sites.geometry = std::move(points_);
    sites.takes_rounding = true;
    sites.facts = std::move(facts_);
    if (options.ignore_capacity) sites.facts.demand.clear();
    apply_windows(windows_, sites.facts);
    return sites;
  }

 private:
  IdList ids_;
  PointMetric points_;
  StopFacts facts_;
  TimeWindows windows_;
};

bool is_solomon_header(std::string_view line) {
  const std::string text = upper_case(line);
  return text.starts_with("CUST") && text.find("XCOORD") != std::string::npos &&
         text.find("DUE") != std::string::npos && text.find_first_of(",;|") == std::string::npos;
}

}  // namespace

bool looks_like_solomon(const Source& source) {
  NumberLines lines(source);
  for (int count = 0; count < telling_lines && source.text.find('\n') < 1000 && lines.next(); ++count) {
    if (is_solomon_header(lines.text())) return true;
  }
  return false;
}

Sites read_solomon(Source& source, const ProblemOptions& options) {
  NumberLines lines(source);
  DepotFleet vehicles{.depots = {0}, .has_several = true};
  std::string name;
  for (bool expects_fleet = false; lines.next() && !is_solomon_header(lines.text());) {
    if (expects_fleet) {
      vehicles.vehicles = lines.count(0, "vehicles", limits::nodes);
      vehicles.capacity = lines.amount(1, "capacity");
    }
    const std::string text = upper_case(lines.text());
    expects_fleet = text.starts_with("NUMBER") && text.ends_with("CAPACITY");
    // Older copies have each number behind its name.
    for (std::size_t word = 1; word < lines.size(); ++word) {
      const std::string label = parse_number(lines.word(word)) ? upper_case(lines.word(word - 1)) : "";
      if (label.starts_with("NUMBER")) vehicles.vehicles = lines.count(word, "vehicles", limits::nodes);
      if (label.starts_with("CAPACITY")) vehicles.capacity = lines.amount(word, "capacity");
    }
    if (lines.line() == 1 && lines.size() == 1 && text != "VEHICLE") name = printable(lines.text());
  }
  if (vehicles.capacity == no_limit && !options.capacity && !options.ignore_capacity &&
      options.crews_file.empty())
    source.doubt("the CAPACITY of the vehicles is missing; pass --capacity or --ignore-capacity");
  PlaceLines places(source);
  while (lines.next()) {
    if (lines.size() != solomon_columns)
      lines.fail(fmt::format(
          "expected {} numbers: the customer, x, y, demand, ready time, due date and service time",
          solomon_columns));
    places.add(lines, 3, 6);
    places.add_window(lines, 4);
  }
  if (places.size() == 0) lines.fail("there are no customers under the header");
  Sites sites = places.take(options);
  sites.name = name;
  set_vehicles({vehicles}, places.windows(), sites, source, options);
  return sites;
}

// The first line is "type m n t", the next t are "D Q", and then come lines of five numbers or more.
bool looks_like_cordeau(const Source& source) {
  NumberLines lines(source);
  if (source.text.find('\n') > 100 || !lines.next() || lines.size() != 4) return false;
  const double limit_lines = is_digits(lines.word(3)) ? parse_number(lines.word(3)).value_or(0) : 0;
  if (!lines.is_numbers() || lines.word(0).size() != 1 || lines.word(0) > "7" || limit_lines < 1)
    return false;
  for (int count = 0; count < limit_lines; ++count) {
    if (!lines.next() || lines.size() != 2 || !lines.is_numbers()) return false;
  }
  return lines.next() && lines.size() >= 5;
}

Sites read_cordeau(Source& source, const ProblemOptions& options) {
  using enum CordeauType;
  NumberLines lines(source);
  lines.next();
  const auto type = static_cast<CordeauType>(lines.amount(0, "type"));
  const bool has_depots = type == depots || type == depots_windows;
  const bool has_windows = type == windows || type == depots_windows;
  if (!has_depots && type != plain && type != windows)
    lines.fail("this is one of Cordeau's periodic or site-dependent problems, which minlat does not solve");
  const int per_depot = lines.count(1, "vehicles", limits::crews);
  const int customers = lines.count(2, "customers", limits::nodes);
  std::vector<DepotFleet> fleets(lines.count(3, "depots", has_depots ? limits::crews / per_depot : 1));
  for (Site depot = has_depots ? customers : 0; DepotFleet & fleet : fleets) {
    lines.next();
    // 0 stands for no limit on the duration.
    fleet = {
        {depot++},
        per_depot,
        lines.amount(1, "capacity"),
        {"the limit on a route's duration", lines.amount(0, "duration") > 0 ? lines.number(0) : no_limit}};
  }
  PlaceLines places(source);
  while (lines.next()) {
    places.add(lines, 4, 3);
    if (has_windows) places.add_window(lines, std::max<std::size_t>(lines.size(), 7) - 2);
  }
  if (places.size() != customers + fleets.size())
    lines.fail(fmt::format("the first line calls for {} places, but {} were found", customers + fleets.size(),
                           places.size()));
  Sites sites = places.take(options);
  for (DepotFleet& fleet : fleets) fleet.id = fleets.size() > 1 ? sites.ids[fleet.depots.front()] : "";
  set_vehicles(std::move(fleets), places.windows(), sites, source, options);
  return sites;
}

}  // namespace minlat
