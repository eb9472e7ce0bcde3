#include "io/checkpoint/migrations.hpp"
#include "io/checkpoint/records.hpp"

namespace minlat::store {

// The problem of format 2 had no readings and no waiting before time 0, and lacks some optionals.
void migrate_format_2(Entry& root) {
  Entry problem = root.take("problem");
  problem.allow_unmarked_absence();
  Entry report = problem.take("report");
  if (report.find("readings") == nullptr) put(report, "readings", std::vector<std::string>());
  problem.add(std::move(report));
  if (root.at("kind").bytes != "scheduling") {
    Entry instance = problem.take("instance");
    put(instance, "waited", std::vector<double>());
    problem.add(std::move(instance));
  }
  root.add(std::move(problem));
}

}  // namespace minlat::store
