#pragma once

#include <map>

#include "io/routing/read/benchmarks/depot_fleet.hpp"
#include "io/routing/read/benchmarks/tsplib_scanner.hpp"

namespace minlat {

// This reads the keywords that LKH and VRPLIB add to TSPLIB: the vehicles, their depots, and what the nodes
// ask for.
class TsplibFleet {
 public:
  TsplibFleet(Source& source, TsplibScanner& scanner, const ProblemOptions& options)
      : source_(source), scanner_(scanner), options_(options) {}

  // Each says whether the keyword was one of its own.
  bool read_entry(const std::string& keyword, const std::string& word);
  bool read_section(const std::string& keyword);

  bool mentions(std::string_view id) const;
  // `type` is the value of TYPE.
  void apply(const std::string& type, Sites& sites);

 private:
  // A row of a section, kept until all nodes are known.
  struct Mention {
    std::string_view id;
    std::size_t line = 0;
    std::string_view word{};  // of the value
    double value = 0, second = 0;
  };

  double amount(std::string_view word, std::string_view what) const;
  Site site_of(std::string_view id, std::size_t line, const Sites& sites) const;
  std::vector<double> by_site(const std::string& section, const Sites& sites, double otherwise,
                              double Mention::* member = &Mention::value) const;
  void check_rows(const Sites& sites);
  std::vector<DepotFleet> fleets(const Sites& sites) const;

  Source& source_;
  TsplibScanner& scanner_;
  const ProblemOptions& options_;
  std::map<std::string, std::vector<Mention>> sections_;
  DepotFleet vehicles_;
  std::optional<double> distance_;
  double service_ = 0;
};

}  // namespace minlat
