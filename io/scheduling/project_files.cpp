// The two formats of project scheduling: PSPLIB's .sm and Patterson's .rcp.

#include <fmt/format.h>

#include <cmath>

#include "io/scheduling/job_list.hpp"
#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

// PSPLIB's preamble is shorter.
constexpr std::size_t preamble_bytes = 4096;

// Reads numbers from some of a file's text, across its lines.
class Numbers {
 public:
  Numbers(const Source& source, std::string_view text, std::size_t line, const char* whole)
      : source_(source), rest_(text), line_(line), whole_(whole) {}

  bool has_more() const { return !trim(rest_).empty(); }
  std::size_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

  double amount(std::string_view what) {
    if (!has_more()) fail(fmt::format("the {} ends before {}", whole_, what));
    for (; is_space(rest_.front()); rest_.remove_prefix(1)) line_ += rest_.front() == '\n' ? 1 : 0;
    const std::string_view word = take_word(rest_);
    const std::optional<double> number = parse_number(word);
    if (!number || *number > limits::magnitude)
      fail(fmt::format("expected {}, found {}", what, in_quotes(word)));
    if (*number < 0) fail(fmt::format("{} is negative: {}", what, in_quotes(word)));
    return *number;
  }

  Job count(std::string_view what) {
    const double number = amount(what);
    if (number != std::floor(number) || number > limits::nodes) {
      fail(fmt::format("expected {}, a whole number up to {}, found {}", what, limits::nodes, number));
    }
    return static_cast<Job>(number);
  }

  void expect_end() {
    if (!has_more()) return;
    amount("nothing more");
    fail(fmt::format("the {} has more numbers than it announces", whole_));
  }

 private:
  const Source& source_;
  std::string_view rest_;
  std::size_t line_;
  const char* whole_;
};

void read_successors(Numbers& numbers, Job job, Job size, JobList& list) {
  list.lines.push_back(numbers.line());
  for (Job left = numbers.count("the number of successors"); left > 0; --left) {
    const Job successor = numbers.count("a successor");
    if (successor < 1 || successor > size) numbers.fail(fmt::format("there is no job {}", successor));
    list.jobs.arcs.push_back({job, successor - 1});
  }
}

JobList finish(JobList list, Source& source, double release = 0) {
  for (const double duration : list.jobs.duration) list.jobs.weight.push_back(duration > 0 ? 1 : 0);
  list.jobs.release.resize(list.jobs.size(), release);
  list.ids = row_numbers(list.jobs.size());
  source.note("one machine in place of the resources, and weight 1 for each job that takes time");
  return list;
}

bool has_in_preamble(const Source& source, std::string_view heading) {
  return upper_case(std::string_view(source.text).substr(0, preamble_bytes)).find(heading) !=
         std::string::npos;
}

// The rows of numbers between a heading and the next line of stars.
std::vector<Numbers> rows_under(const Source& source, std::string_view heading) {
  std::vector<Numbers> rows;
  bool is_under = false;
  std::size_t line = 0;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::size_t end = std::min(rest.find('\n'), rest.size());
    const std::string_view text = trim(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
    ++line;
    if (!is_under) {
      is_under = upper_case(text).starts_with(heading);
    } else if (text.starts_with('*')) {
      break;
    } else if (!text.empty() && (is_digit(text.front()) || !rows.empty())) {
      rows.emplace_back(source, text, line, "line");
    }
  }
  if (rows.empty()) source.fail(line, fmt::format("there are no jobs under a heading {}", heading));
  return rows;
}

// The due date beside it is no limit, but belongs to another objective.
double release_of_project(const Source& source) {
  constexpr std::string_view heading = "PROJECT INFORMATION";
  if (!has_in_preamble(source, heading)) return 0;
  std::vector<Numbers> projects = rows_under(source, heading);
  if (projects.size() > 1) projects[1].fail("files with several projects are not read");
  projects[0].count("the project's number");
  projects[0].count("its number of jobs");
  return projects[0].amount("its release date");
}

void read_job_and_mode(Numbers& row, Job job) {
  if (const Job number = row.count("a job's number"); number != job + 1) {
    row.fail(number >= 1 && number <= job ? fmt::format("the job {} is repeated", number)
                                          : fmt::format("expected the job {}, found {}", job + 1, number));
  }
  if (row.count("the mode") != 1) row.fail("a job must have one mode; files with several (.mm) are not read");
}

}  // namespace

bool looks_like_psplib(const Source& source) { return has_in_preamble(source, "PRECEDENCE RELATIONS"); }

JobList read_psplib(Source& source) {
  JobList list;
  std::vector<Numbers> relations = rows_under(source, "PRECEDENCE RELATIONS");
  std::vector<Numbers> durations = rows_under(source, "REQUESTS/DURATIONS");
  const auto size = static_cast<Job>(relations.size());
  for (Job job = 0; job < size; ++job) read_job_and_mode(relations[job], job);
  for (Job job = 0; job < size; ++job) {
    read_successors(relations[job], job, size, list);
    relations[job].expect_end();
  }
  for (Numbers& row : durations) {
    read_job_and_mode(row, list.jobs.size());
    list.jobs.duration.push_back(row.amount("the duration"));
  }
  if (list.jobs.size() != size) {
    durations.back().fail(
        fmt::format("{} jobs have durations, but {} have precedence relations", list.jobs.size(), size));
  }
  return finish(std::move(list), source, release_of_project(source));
}

// The first line has the numbers of jobs and of resources. A matrix of two places would have two numbers
// more.
bool looks_like_patterson(const Source& source) {
  std::string_view rest = trim(source.text);
  std::string_view first = rest.substr(0, rest.find('\n'));
  const std::string_view jobs = take_word(first);
  const std::string_view resources = take_word(first);
  if (!is_digits(jobs) || !is_digits(resources) || !take_word(first).empty()) return false;
  const bool has_jobs = parse_number(take_word(rest)) > 0;
  for (int word = 0; word < 3; ++word) take_word(rest);
  return has_jobs && (!take_word(rest).empty() || lower_case(source.name).ends_with(".rcp"));
}

JobList read_patterson(Source& source) {
  JobList list;
  Numbers numbers(source, source.text, 1, "file");
  const Job size = numbers.count("the number of jobs");
  const Job resources = numbers.count("the number of resources");
  for (Job resource = 0; resource < resources; ++resource) numbers.amount("a resource's capacity");
  for (Job job = 0; job < size; ++job) {
    list.jobs.duration.push_back(numbers.amount(fmt::format("the duration of job {}", job + 1)));
    for (Job resource = 0; resource < resources; ++resource) numbers.amount("a request for a resource");
    read_successors(numbers, job, size, list);
  }
  numbers.expect_end();
  return finish(std::move(list), source);
}

}  // namespace minlat::scheduling
