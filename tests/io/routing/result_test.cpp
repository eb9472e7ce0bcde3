#include <filesystem>
#include <fstream>
#include <iterator>

#include "engine/core/random.hpp"
#include "io/output/atomic_file.hpp"
#include "io/result/facts.hpp"
#include "io/routing/audit.hpp"
#include "tests/io/any_bytes.hpp"
#include "tests/support/catch.hpp"

namespace minlat::testing {
namespace {

namespace fs = std::filesystem;

const std::string line = "id,x,y\nbase,0,0\na,-2,0\nb,2,0\nc,3,0\n";

std::string contents_of(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string first_failure(const Problem& problem, const std::string& result) {
  for (const Check& check : audit(problem, Source("result", result))) {
    if (!check.passed) return check.sentence;
  }
  return "none";
}

TEST_CASE("An audit finds each way in which a result can be wrong") {
  const std::string right = R"({"routes": [["base", "b", "c", "a"]], "objective": 13)";
  const auto [result, failure] = GENERATE_COPY(table<std::string, std::string>({
      {right + R"(, "lower_bound": 7, "proven_ratio": 1.86})", "none"},
      {R"({"routes": [["base", "b", "c", "a"]], "objective": 12.9})", "the objective is 13, not 12.9"},
      {R"({"routes": [["base", "b", "c"]]})", "\"a\" is never visited"},
      {R"({"routes": [["base", "b", "c", "a", "b"]]})", "\"b\" is visited twice"},
      {R"({"routes": [["base", "b", "c", "z"]]})", "\"z\" is not one of the stops"},
      {R"({"routes": [["b", "base", "c", "a"]]})", "does not start at the origin"},
      {R"({"routes": [["base", "b", "c"], ["base", "a"]]})", "2 routes, but --repairmen is 1"},
      {right + R"(, "lower_bound": 14})", "above the objective"},
      {R"({"routes": [["base", "c", "a", "b"]], "objective": 23, "lower_bound": 20})", "not proven"},
      {right + R"(, "lower_bound": 7, "proven_ratio": 1.5})", "the proven ratio 1.5 does not follow"},
      {right + R"(, "lower_bound": 7, "status": "optimal"})", "\"optimal\" does not follow"},
      {"TOUR_SECTION\n4 2 1 3 -1\n", "none"},
  }));
  CHECK_THAT(first_failure(problem_from(line), result), ContainsSubstring(failure));
}

TEST_CASE("Bad JSON input is refused with its line and cause") {
  const std::string collection = R"({"type": "FeatureCollection", "features": [)"
                                 "\n";
  const std::string point = R"("geometry": {"type": "Point", "coordinates": [1, 2]})";
  const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
      {"{\"durations\":\n[[0, 1],\n[1, 0]", "line 3: not valid JSON"},
      {"{\"durations\": [[0, 1],\n[-1, 0]]}", "line 2: row 2 of the matrix holds \"-1\""},
      {R"({"durations": [[0, 1, 2], [1, 0, 2]]})", "must be square"},
      {R"({"durations": [[0, 1], [1]]})", "row 2 of the matrix is not as long"},
      {R"({"code": "TooBig", "message": "Too many"})", "TooBig"},
      {R"({"durations": [[0]], "sources": [{"location": [1, 2]}], "destinations": [{"location": [3, 4]}]})",
       "the same places"},
      {R"({"durations": [[0, 1, null], [1, 0, null], [1, 1, 0]]})", "no way from \"1\" to \"3\""},
      {collection + R"({"geometry": {"type": "Polygon", "coordinates": []}}]})",
       "line 2: feature 1 is not a Point"},
      {collection + "{" + point + R"(, "properties": {"weight": -1}}]})", "line 2: column weight"},
  }));
  CHECK_THAT(refusal_of(text), ContainsSubstring(message));
}

TEST_CASE("Routes that use a pair without a way cost more than any that do not, and are refused") {
  // The heavy stop next to the origin is a dead end.
  const Problem problem =
      problem_from(",o,a,b\no,0,1,90\na,null,0,null\nb,90,90,0\n", {}, "id,weight\na,1000\nb,1\n");
  CHECK(objective_of(problem.instance, {{1, 2}}) > objective_of(problem.instance, {{2, 1}}));
  CHECK_NOTHROW(require_reachable(problem, {{2, 1}}));
  CHECK_THROWS_WITH(require_reachable(problem, {{1, 2}}), ContainsSubstring("no way from \"a\" to \"b\""));
  CHECK_THAT(first_failure(problem, R"({"routes": [["o", "a", "b"]]})"), ContainsSubstring("no way"));
  ProblemOptions options;
  options.closed = true;
  CHECK_THAT(refusal_of("0,1\nnull,0\n", options), ContainsSubstring("no way from \"2\" to \"1\""));
}

TEST_CASE("The table of visits has every time, and no id in it is a formula") {
  ProblemOptions options;
  options.closed = true;
  options.speed.amount = 2;
  const Problem problem =
      problem_from("id,x,y,service,release\no,0,0\n=1+1,4,0,1,5\n\"a,\"\"b\",4,3,,\n-7,0,3\n", options);
  CHECK(written(write_visits_csv, problem, report_of(problem, {{1, 2, 3}})) ==
        "crew,position,id,arrival,completion\n1,0,o,0,0\n1,1,\"'=1+1\",2,6\n1,2,\"a,\"\"b\",7.5,7.5\n"
        "1,3,-7,9.5,9.5\n1,4,o,11,11\n");
}

TEST_CASE("Figures for people are grouped, and a gap is never rounded down") {
  CHECK(readable(1234567.89) == "1,234,568");
  CHECK(readable(1200) == "1,200");
  CHECK(readable(0.0123456789) == "0.0123457");
  CHECK(gap_in_percent(1.00001) == "0.01%");
  CHECK(gap_in_percent(1.25) == "25.00%");
}

TEST_CASE("A file is replaced whole or not at all, through links and with its permissions") {
  std::string pattern = fs::temp_directory_path() / "minlat-XXXXXX";
  const fs::path folder = mkdtemp(pattern.data());
  const fs::path file = folder / "result.json";
  const fs::perms owner_only = fs::perms::owner_read | fs::perms::owner_write;
  std::ofstream(file) << "old";
  fs::permissions(file, owner_only);
  fs::create_symlink("result.json", folder / "link.json");

  check_writable(file);
  const auto fail_halfway = [](Sink& sink) {
    sink.write("half");
    sink.flush();
    throw FileError("the disk is full");
  };
  CHECK_THROWS_AS(write_text_file(file, fail_halfway), FileError);
  CHECK(contents_of(file) == "old");
  write_text_file(folder / "link.json", [](Sink& sink) { sink.write("new"); });
  CHECK(contents_of(file) == "new");
  CHECK(fs::status(file).permissions() == owner_only);
  CHECK(std::distance(fs::directory_iterator(folder), {}) == 2);
  std::ofstream(folder / ".result.json.12-0.tmp") << "of a killed run";
  std::ofstream(folder / ".result.json.2.12-0.tmp") << "of another file";
  REQUIRE(leftovers_of(file).size() == 1);
  CHECK(leftovers_of(file).front().filename() == ".result.json.12-0.tmp");
  CHECK_THROWS_AS(check_writable(folder), FileError);
  CHECK_THROWS_AS(check_writable(folder / "missing" / "result.json"), FileError);
  fs::remove_all(folder);
}

std::string damaged(std::string text, Random& random) {
  const std::vector<std::string> pieces = {",",    ";", "\"", "\n",   "-", ".", "0", "1e999",
                                           "null", "[", "}",  "\xff", "é", " ", "<"};
  for (int edits = random.between(1, 3); edits > 0; --edits) {
    const int at = random.below(static_cast<int>(text.size()) + 1);
    const std::string piece = random.chance(0.5) ? pieces[random.below(static_cast<int>(pieces.size()))]
                                                 : text.substr(random.below(at + 1), random.below(12));
    text.replace(at, random.below(4), piece);
  }
  return text;
}

TEST_CASE("A damaged file is refused, or gives a sound problem whose results read back") {
  constexpr int variants = 15;
  const fs::recursive_directory_iterator folder(MINLAT_SOURCE_DIR "/tests/cases");
  int accepted = 0;
  for (const fs::path& path : std::vector<fs::path>(begin(folder), end(folder))) {
    if (fs::is_directory(path)) continue;
    const std::string original = contents_of(path);
    Random random(original.size());
    for (int variant = 0; variant < variants; ++variant) {
      const std::string bytes = damaged(original, random);
      CAPTURE(bytes);
      REQUIRE_NOTHROW(accepted += offer_to_every_reader(bytes));
    }
  }
  CHECK(accepted > variants);
}

}  // namespace
}  // namespace minlat::testing
