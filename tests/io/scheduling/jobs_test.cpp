
#include "io/scheduling/audit.hpp"
#include "tests/io/scheduling/job_texts.hpp"
#include "tests/support/catch.hpp"

namespace minlat::testing {
namespace {

using Numbers = std::vector<double>;

std::string arcs_of(const scheduling::JobProblem& problem) {
  std::string text;
  for (const auto [before, after] : problem.instance.arcs)
    text += fmt::format("{}<{} ", problem.ids[before], problem.ids[after]);
  return text;
}

const std::string psplib =
    "****\njobs (incl. supersource/sink ):  3\n****\nPRECEDENCE RELATIONS:\njobnr. #modes #successors "
    "successors\n"
    " 1 1 2 2 3\n 2 1 1 3\n 3 1 0\n****\nREQUESTS/DURATIONS:\njobnr. mode duration R 1\n-------\n 1 1 0 0\n "
    "2 1 8 4\n 3 1 5 0\n****\n";

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

TEST_CASE("Jobs read the same however a spreadsheet saves them") {
  const auto problem = jobs_from(
      GENERATE("id,duration,weight,release,after\na,1.5,,,\nb,0,0,2,\nc,3,7,0,a b\n",
               "\xef\xbb\xbfPlan for May\r\n\r\nTask;Duration (h);Weight;Release "
               "date;Predecessors\r\na;1,5;1;0;-\r\nb;0;0;2;\r\nc;3;7;;a, b\r\n;;;;\r\n",
               "code\tafter\trelease\tweight\tduration\na\t\t0\t1\t1.5\nb\t\t2\t0\t0\nc\ta;b\t0\t7\t3\n"));
  CHECK(problem.instance.duration == Numbers{1.5, 0, 3});
  CHECK(problem.instance.weight == Numbers{1, 0, 7});
  CHECK(problem.instance.release == Numbers{0, 2, 0});
  CHECK(arcs_of(problem) == "a<c b<c ");
}

TEST_CASE("A predecessor may come later in the file, and have spaces in its id") {
  CHECK(arcs_of(jobs_from("id,duration,after\nfill,1,lay pipe\nlay pipe,2,\n")) == "lay pipe<fill ");
}

TEST_CASE("A column that looks like precedences or weights is not ignored in silence") {
  CHECK_THROWS_WITH(jobs_from("id,duration,Gate,wieght\na,1,,2\nb,2,a,1\nc,2,a,1\n"),
                    ContainsSubstring("--column after=Gate") && ContainsSubstring("--column weight=wieght"));
}

TEST_CASE("Project files give durations and precedences, and say that resources are not used") {
  const auto problem =
      jobs_from(GENERATE(std::string(psplib), std::string("3 1\n10\n0 0 2 2\n 3\n8 4 1 3\n5 0 0\n")));
  CHECK(problem.instance.duration == Numbers{0, 8, 5});
  CHECK(problem.instance.weight == Numbers{0, 1, 1});
  CHECK(arcs_of(problem) == "1<2 1<3 2<3 ");
  CHECK_THAT(problem.report.readings.at(0), ContainsSubstring("in place of the resources"));
}

TEST_CASE("A fault in a file of jobs is named with its line and cause") {
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {"id,duration,after\nz,1,c\na,1,c\nb,1,a\nc,1,b\n",
       "line 3: the precedences form a cycle: a -> b -> c -> a"},
      {"id,duration,after\na,1,a\n", "line 2: the precedences form a cycle: a -> a"},
      {"id,duration,after\na,1,\n\nb,1,a x\n", "line 4: column after: there is no job \"x\""},
      {"id,duration\na,1\na,2\n", "line 3: the id \"a\" is already used on line 2"},
      {"id,duration\na,-1\n", "line 2: column duration: \"-1\" is negative"},
      {"id,duration\na,\n", "line 2: column duration: the cell is empty"},
      {"id,duration,left,right\na,1,3,2\n", "line 2: the interval's left end"},
      {"id,duration,left\na,1,3\n", "line 1: intervals need both columns"},
      {"id,duration,left,right,after\na,1,1,2,\nb,1,1,2,a\n",
       "line 3: column after: precedences come either"},
      {"id,duration\n", "there are no rows"},
      {"id,x,y\na,1,2\n", "expected a header with id,duration"},
      {replaced(psplib, " 2 1 1 3", " 2 1 1 9"), "line 7: there is no job 9"},
      {replaced(psplib, " 2 1 1 3", " 1 1 1 3"), "line 7: the job 1 is repeated"},
      {replaced(psplib, " 2 1 1 3", " 2 3 1 3"), "line 7: a job must have one mode"},
      {replaced(psplib, " 2 1 1 3", " 2 1 0 3"), "line 7: the line has more numbers"},
      {replaced(psplib, " 3 1 0", " 3 1 1 2"), "line 7: the precedences form a cycle: 2 -> 3 -> 2"},
      {replaced(psplib, " 2 1 8", " 2 1 -8"), "line 14: the duration is negative"},
      {replaced(psplib, " 3 1 5 0\n", ""), "2 jobs have durations, but 3"},
      {"3 1\n10\n0 0 1 2\n8 4 1\n", "line 4: the file ends before a successor"},
      {"2 0\n\n1 1 2\n-4 0\n", "line 4: the duration of job 2 is negative"},
  }));
  CHECK_THROWS_WITH(jobs_from(text), ContainsSubstring(message));
}

TEST_CASE("The audit of a schedule finds each kind of fault") {
  const auto problem = jobs_from("id,duration,weight,release,after\na,2,1,1,\nb,1,3,0,a\n");
  const auto [result, verdict] = GENERATE(table<std::string, std::string>({
      {R"({"order": ["a", "b"], "starts": [1, 3], "objective": 15, "lower_bound": 15, "status": "optimal"})",
       ""},
      {R"({"order": ["a", "b"], "starts": [1, 4], "objective": 18})", ""},
      {R"({"order": ["b", "a"]})", R"("a" must come before "b")"},
      {R"({"order": ["a"]})", "\"b\" is never done"},
      {R"({"order": ["a", "a", "b"]})", "done twice"},
      {R"({"order": ["a", "c"]})", "not one of the jobs"},
      {R"({"order": ["a", "b"], "starts": [0, 3]})", "is released at 1"},
      {R"({"order": ["a", "b"], "starts": [1, 2]})", "the machine is free at 3"},
      {R"({"order": ["a", "b"], "starts": [1]})", "1 start times for 2 jobs"},
      {R"({"order": ["a", "b"], "objective": 14})", "the objective is 15, not 14"},
      {R"({"order": ["a", "b"], "starts": [1, 4], "lower_bound": 16, "certificate": {"whole_depth": 1e9}})",
       "16 is not proven"},
      {R"({"order": ["a", "b"], "lower_bound": 12, "status": "optimal"})", "does not follow"},
  }));
  std::string faults;
  for (const Check& check : audit(problem, Source("result", result)))
    faults += check.passed ? "" : check.sentence;
  CHECK(faults.empty() == verdict.empty());
  CHECK_THAT(faults, ContainsSubstring(verdict));
}

}  // namespace
}  // namespace minlat::testing
