#include "io/routing/read/assembly/bases.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

double cell_of(const std::vector<double>& column, Site site, double otherwise) {
  return column.empty() ? otherwise : column[site];
}

// A depot's row may be filled with zeros.
double closing_of(const SiteFacts& facts, Site base) {
  const double deadline = cell_of(facts.deadline, base, no_limit);
  return deadline == 0 && !facts.has_clock_deadline[base] ? no_limit : deadline;
}

// What a row's own cells say about it. A fault asks for something, and a depot does not.
class Requests {
 public:
  Requests(const SiteFacts& facts, const std::vector<bool>& listed) : facts_(facts) {
    for (const std::vector<double>* column : {&facts.weight, &facts.service, &facts.demand, &facts.penalty}) {
      if (column->empty() || (column == &facts.service && facts.has_usual_service)) continue;
      std::optional<double> shared;
      bool is_uniform = true;
      for (std::size_t site = 0; site < listed.size() && is_uniform; ++site)
        is_uniform = !listed[site] ||
                     std::exchange(shared, (*column)[site]).value_or((*column)[site]) == (*column)[site];
      if (!is_uniform || column != &facts.weight || shared != 1) columns_.emplace_back(column, is_uniform);
    }
    std::size_t asking = 0;
    for (Site site = 0; site < std::ssize(listed); ++site)
      asking += listed[site] && (asks(site) || has_own_hours(site)) ? 1 : 0;
    const auto rows = static_cast<std::size_t>(std::ranges::count(listed, true));
    most_ask_ = 2 * asking >= rows;
    all_but_one_ask_ = asking > 0 && asking + 1 == rows;
  }

  // A column that is the same in every row may have been filled down over a row that `is_named` a depot.
  bool asks(Site site, bool is_named = false) const {
    const auto has_value = [&](const auto& column) {
      return !(is_named && column.second) && (*column.first)[site] > 0 && (*column.first)[site] < no_limit;
    };
    return std::ranges::any_of(columns_, has_value) || (!facts_.needs.empty() && !facts_.needs[site].empty());
  }
  // Among rows that ask for more, the last deadline may be a depot's.
  bool has_own_hours(Site site) const {
    return cell_of(facts_.release, site, 0) != 0 || facts_.has_clock_release[site] ||
           closing_of(facts_, site) < (columns_.empty() ? no_limit : last_deadline_);
  }
  bool most_ask() const { return most_ask_; }
  bool all_but_one_ask() const { return all_but_one_ask_; }

 private:
  const SiteFacts& facts_;
  std::vector<std::pair<const std::vector<double>*, bool>> columns_;  // and whether all rows have the same
  double last_deadline_ = facts_.deadline.empty() ? no_limit : std::ranges::max(facts_.deadline);
  bool most_ask_ = false, all_but_one_ask_ = false;
};

class BaseFinder {
  // A row gets the points of its name, and one each for standing first and for asking nothing among rows that
  // do ask.
  static constexpr int likely = 2, certain = 3;

 public:
  BaseFinder(const Sites& sites, const SiteFacts& facts, const ProblemOptions& options,
             std::vector<bool>& listed, Source& source)
      : sites_(sites),
        facts_(facts),
        options_(options),
        listed_(listed),
        source_(source),
        requests_(facts, listed) {
    // A format that has depots names them all. Of a network, only the vertices of the input count.
    const bool is_network = std::holds_alternative<roads::Network>(sites.geometry);
    for (Site site = 0; !sites.fleet && site < std::ssize(listed); ++site) {
      if (is_network && !listed[site]) continue;
      const DepotLikeness likeness = likeness_to_depot(sites.ids[site]);
      if (likeness >= (listed[site] || site == sites.first ? DepotLikeness::slight : DepotLikeness::base))
        names_[site] = likeness;
    }
    for (const auto& [site, likeness] : sites.called_depot) names_[site] = std::max(names_[site], likeness);
    if (sites.depot) names_[*sites.depot] = DepotLikeness::depot;
    for (std::size_t row = 0; sites.fleet && row < sites.fleet->rows.size(); ++row) {
      for (const Site site : sites.fleet->rows[row].crew.starts) names_[site] = DepotLikeness::depot;
    }
  }

  std::vector<Site> settle(Fleet& fleet) {
    const bool needs_origin =
        std::ranges::any_of(fleet.rows, [](const Fleet::Row& row) { return row.crew.starts.empty(); });
    const Site origin_site = find_origin(needs_origin && !options_.reads_only_travel);
    std::vector<Site> bases;
    for (Fleet::Row& row : fleet.rows) {
      if (row.crew.starts.empty()) row.crew.starts = {origin_site};
      bases.insert(bases.end(), row.crew.starts.begin(), row.crew.starts.end());
      if (row.crew.end) bases.push_back(*row.crew.end);
    }
    if (const auto own = std::ranges::find(bases, origin_site); own != bases.end())
      std::iter_swap(bases.begin(), own);
    if (options_.reads_only_travel) return bases;
    const std::set<Site> used(bases.begin(), bases.end());
    for (const Site base : used)
      check_base(base, base == origin_site && needs_origin, base == origin_site && options_.origin_id);
    drop_idle_depots(used);
    apply_hours(fleet);
    return bases;
  }

 private:
  std::string id(Site site) const { return in_quotes(sites_.ids[site]); }
  DepotLikeness name_of(Site site) const {
    return names_.contains(site) ? names_.at(site) : DepotLikeness::none;
  }
  bool is_named(Site site) const { return name_of(site) >= DepotLikeness::base; }

  int points_of(Site site) const {
    constexpr std::array of_name{0, 1, 2, 2, 3};
    if (requests_.asks(site, is_named(site))) return 0;
    return of_name.at(static_cast<std::size_t>(name_of(site))) + (site == sites_.first ? 1 : 0) +
           (requests_.most_ask() || !listed_[site] ? 1 : 0);
  }

  Site find_origin(bool is_needed) {
    if (options_.origin_id) {
      if (const std::optional<std::size_t> site = sites_.ids.find(trim(*options_.origin_id)))
        return static_cast<Site>(*site);
      throw UsageError(fmt::format("--origin: {} has no id {}; its first is {}", sites_.file,
                                   in_quotes(*options_.origin_id), id(0)));
    }
    if (sites_.depot) return *sites_.depot;
    std::vector<Site> best{sites_.first};
    for (const auto& [site, name] : names_) {
      const int lead = points_of(site) - points_of(best.front());
      if (lead > 0) best.clear();
      if (lead > 0 || (lead == 0 && best.front() != sites_.first)) best.push_back(site);
    }
    const Site found = best.front();
    if (found == sites_.first || !is_needed) return found;
    if (best.size() == 1 && (is_named(found) || points_of(found) >= certain)) {
      source_.note(fmt::format("{} is the depot", id(found)));
    } else {
      source_.doubt(fmt::format("the routes may start at {} or at {}; name the depot with --origin",
                                id(found), id(best.size() > 1 ? best[1] : sites_.first)));
      is_origin_in_doubt_ = true;
    }
    return found;
  }

  // Whether the row of a base is a fault's, whose hours are then no opening hours.
  bool is_fault(Site base) const {
    return requests_.asks(base, is_named(base)) ||
           (name_of(base) == DepotLikeness::none && requests_.has_own_hours(base));
  }

  void check_base(Site base, bool is_default, bool is_confirmed) {
    if (!listed_[base] || !is_fault(base) || is_origin_in_doubt_) return;
    // A "Yard" with hundreds of customers is a fault.
    const bool is_depot =
        name_of(base) == DepotLikeness::depot || (is_named(base) && cell_of(facts_.weight, base, 0) <= 1);
    const bool has_work = cell_of(facts_.service, base, 0) > 0 && !sites_.fleet;
    const char* const is_filled_in = "would never be served, although its row is filled in like a stop's";
    if (is_confirmed || (is_depot && !has_work)) {
      if (requests_.asks(base))
        source_.note(fmt::format("{} is a base, so what its row asks for does not count", id(base)));
    } else if (is_depot) {
      source_.doubt(
          fmt::format("the depot {} has a service time; empty that cell, or give the time when crews may "
                      "leave as its release",
                      id(base)));
    } else if (is_default) {
      source_.doubt(
          fmt::format("as the origin, {} {}; add a row called Depot, or name the origin with --origin, even "
                      "if it is this one",
                      id(base), is_filled_in));
    } else {
      source_.doubt(fmt::format(
          "as a crew's start or end, {} {}; empty those cells, or give the crew a place of its own", id(base),
          is_filled_in));
    }
  }

  void drop_idle_depots(const std::set<Site>& used) {
    std::vector<std::string> idle, doubtful;
    for (const auto& [site, name] : names_) {
      if (!listed_[site] || used.contains(site) || points_of(site) < likely) continue;
      const bool is_depot = points_of(site) >= certain;
      (is_depot ? idle : doubtful).emplace_back(sites_.ids[site]);
      listed_[site] = !is_depot;
    }
    const Site first = sites_.first;
    if (names_.empty() && !options_.origin_id && listed_[first] && !used.contains(first) &&
        requests_.all_but_one_ask() && !is_fault(first))
      doubtful.emplace_back(sites_.ids[first]);
    if (!idle.empty()) source_.note(fmt::format("no crew uses the depot {}, which is no stop", listed(idle)));
    if (!doubtful.empty() && !is_origin_in_doubt_)
      source_.doubt(
          fmt::format("{} may be a stop, or a depot that no crew uses; give its row a weight, or delete it",
                      listed(doubtful)));
  }

  // Crews leave a depot once it opens, and are back before it closes.
  void apply_hours(Fleet& fleet) {
    const auto hours_of = [&](Site base) {
      return requests_.asks(base, is_named(base))
                 ? std::pair(0.0, no_limit)
                 : std::pair(cell_of(facts_.release, base, 0), closing_of(facts_, base));
    };
    bool has_hours = false;
    for (Fleet::Row& row : fleet.rows) {
      Crew& crew = row.crew;
      const Crew before = crew;
      const auto [opens, closes] = hours_of(crew.starts.front());
      if (!std::ranges::all_of(crew.starts, [&, first = std::pair(opens, closes)](Site start) {
            return hours_of(start) == first;
          }))
        source_.remarks.doubt(fleet.file, row.line,
                              "the crew's starts have different hours; give it one start");
      crew.available = std::max(crew.available, opens);
      crew.returns |= options_.crews_file.empty() && closes < no_limit;
      if (crew.end || crew.returns || options_.closed)
        crew.until = std::min(crew.until, crew.end ? hours_of(*crew.end).second : closes);
      crew.until = std::max(crew.until, crew.available);
      has_hours |= crew != before;
    }
    if (has_hours) source_.note("crews leave a depot at its release, and are back by its deadline");
  }

  const Sites& sites_;
  const SiteFacts& facts_;
  const ProblemOptions& options_;
  std::vector<bool>& listed_;
  Source& source_;
  Requests requests_;
  std::map<Site, DepotLikeness> names_;
  bool is_origin_in_doubt_ = false;
};

}  // namespace

std::vector<Site> settle_bases(const Sites& sites, const SiteFacts& facts, const ProblemOptions& options,
                               Fleet& fleet, std::vector<bool>& listed, Source& source) {
  return BaseFinder(sites, facts, options, listed, source).settle(fleet);
}

}  // namespace minlat
