
#include "io/text/limits.hpp"
#include "io/text/spelled_number.hpp"
#include "tests/io/texts.hpp"
#include "tests/support/catch.hpp"

namespace minlat::testing {
namespace {

using Names = std::vector<std::string>;
using Numbers = std::vector<double>;
using namespace std::string_literals;

std::string as_utf16(const std::string& latin1, bool big_endian) {
  std::string bytes;
  for (const char c : latin1) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

TEST_CASE("Points read the same however a spreadsheet saves them") {
  const std::string latin1 =
      "id,x,y,weight\nbase,0,0,\nM\xfcller,1.5,-2,1200\nStra\xdf"
      "e 7,3,4.25,2\n";
  const std::string clean = "id,x,y,weight\nbase,0,0,\nMüller,1.5,-2,1200\nStraße 7,3,4.25,2\n";
  const std::string saved = GENERATE_COPY(
      "\xef\xbb\xbf" + clean, latin1, "\xff\xfe" + as_utf16(latin1, false), as_utf16(latin1, true),
      clean + "\x1a", "id;x;y;weight\r\nbase;0;0;\r\nMüller;1,5;-2;1.200\r\nStraße 7;3;4,25;2\r\n;;;\r\n"s,
      "sep=;\rid;x;y;weight\rbase;0;0\rMüller;1,5;−2;1 200\rStraße 7;+3;4,25;2"s,
      "Weight\tY (km)\tX_coord\tNotes\tName\n\t0\t0\t\tbase\n1,200\t-2\t1.5\t6\" pipe\tMüller\n2\t4.25\t3e0\t\tStraße 7\n"s,
      "Sites, May\n\n\"id\",\"x\",\"y\",\"weight\"\nbase,0,0,\n\n\"Müller\",\"1,5\",-2,1200\n Straße 7 , 3, \"4,25\" ,2,\n"s,
      ",site,x,y,weight,notes\n,base,0,0,,\"two\nlines, \"\"quoted\"\"\"\n,Müller,1.5,-2,1200\n,Straße 7,3,4.25,2\n"s,
      "id   x   y  weight\n# a comment\nbase 0 0\nMüller 1.5 -2 1200\n\"Straße 7\" 3 4.25 2\n"s);
  CAPTURE(saved);
  const Problem expected = problem_from(clean);
  const Problem problem = problem_from(saved);
  CHECK(ids_of(problem) == Names{"base", "Müller", "Straße 7"});
  CHECK(distances_of(problem) == distances_of(expected));
  CHECK(problem.instance.weight == Numbers{0, 1200, 2});
}

TEST_CASE("A guessed code page gives a warning, and a named one does not") {
  const std::string text =
      "id,x,y\n\xa3\xf3"
      "d\x9f,0,0\n";
  CHECK_THAT(problem_from(text).warnings.at(0), ContainsSubstring("--encoding"));
  ProblemOptions options;
  options.encoding = "windows-1250";
  CHECK(ids_of(problem_from(text, options)) == Names{"Łódź"});
  CHECK(problem_from(text, options).warnings.empty());
}

TEST_CASE("A number that could be a fraction or thousands is not guessed") {
  for (const std::string text :
       {"x;y\n0;0\n1.234;0\n", "x\ty\n0\t0\n1,234\t0\n", "x,y\n0,0\n\"1,234\",0\n"}) {
    CHECK_THAT(refusal_of(text), ContainsSubstring("line 3: column x") && ContainsSubstring("--decimal"));
  }
  ProblemOptions options;
  options.decimal_mark = ',';
  CHECK(problem_from("x;y\n0;0\n1.234;0\n", options).instance.distance(0, 1) == 1234);
  options.decimal_mark = '.';
  CHECK(problem_from("x;y\n0;0\n1.234;0\n", options).instance.distance(0, 1) == 1.234);
}

TEST_CASE("Degrees may have minutes, seconds and a hemisphere") {
  CHECK(parse_degrees("48°30'36\"N", "NS") == 48.51);
  CHECK(parse_degrees("W 97,25°", "EW") == -97.25);
  CHECK(parse_degrees("-0° 30′", "NS") == -0.5);
  CHECK_FALSE(parse_degrees("48 E", "NS"));
  CHECK_FALSE(parse_degrees("48°61'", "NS"));
}

TEST_CASE("Ids come from id, name, the first free column or the row") {
  CHECK(ids_of(problem_from("code,name,id,x,y\nc,n,007,0,0\n")) == Names{"007"});
  CHECK(ids_of(problem_from("code,name,x,y\nc,n,0,0\n")) == Names{"n"});
  CHECK(ids_of(problem_from("code,name,x,y\nc,n,0,0\nd,n,1,1\n")) == Names{"c", "d"});
  CHECK(ids_of(problem_from("x,weight,y,code\n0,1,0,c\n")) == Names{"c"});
  CHECK(ids_of(problem_from("y,x,weight\n0,0,1\n1,1,1\n")) == Names{"1", "2"});
  ProblemOptions options;
  options.id_column = "Code";
  CHECK(ids_of(problem_from("id,code,x,y\n1,c,0,0\n", options)) == Names{"c"});
}

TEST_CASE("The manual names every attribute") {
  const std::string manual = read_bytes(MINLAT_SOURCE_DIR "/docs/columns.md");
  for (const Attribute& attribute : attributes())
    CHECK_THAT(manual, ContainsSubstring("`" + std::string(attribute.name) + "`"));
}

TEST_CASE("Latitude and longitude may have words before them") {
  const Problem problem = problem_from("Site latitude,Site longitude,Site\n0,0,o\n0,1,a\n");
  CHECK(ids_of(problem) == Names{"o", "a"});
  CHECK(distances_of(problem) == distances_of(problem_from("lat,lon\n0,0\n0,1\n")));
}

TEST_CASE("A column that seems to be a weight is not ignored in silence") {
  for (const std::string name : {"wieght", "Priority"})
    CHECK_THAT(refusal_of("x,y," + name + ",id\n0,0,1,o\n1,1,5,a\n"),
               ContainsSubstring("pass --column weight=" + name));
  CHECK(problem_from("id,x,y,priority,weight,height\no,0,0,1,1,1\n").warnings.empty());
}

TEST_CASE("A fault in a CSV file is named with its line and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"id,x,y,weight\no,0,0,\na,1,1,-2\n", "line 3: column weight: \"-2\" is negative"},
      {"id,x,y,service\no,0,0,\na,1,1,inf\n", "line 3: column service: \"inf\" is not a finite number"},
      {"id,x,y,release\no,0,0,\n\na,1,1,-1\n", "line 4: column release"},
      {"id,x,y\no,0,0\na,1e200,1\n", "line 3: column x: \"1e200\" is beyond the limit"},
      {"id,x,y\n\"o\no\",0,0\na,1\n", "line 4: column y: the cell is empty"},
      {"id,x,y\no,0,0\na,1,5,2,5\n", "line 3: 5 cells under a header of 3"},
      {"id,x,y\n\"o,0,0\na,1,1\n", "line 2: a quotation mark is never closed"},
      {"id,x,y\n\"o,0,0\n\"a\",1,1\n", "line 2: a quotation mark is not closed"},
      {"id,x,y\n,0,0\n", "line 2: the id is empty"},
      {"id,x,y,X\no,0,0,1\n", R"(line 1: the columns "x" and "X")"},
      {"id,pickup latitude,dropoff latitude,lon\no,0,2,1\n", R"(line 1: the columns "pickup latitude" and)"},
      {"name,Street address\no,1 Main St\n", "line 1: there are addresses but no columns lat,lon"},
      {"id,duration\na,3\nb,4\nc,1\n", "minlat schedule"},
      {"id,x,y,service\no,0,0,\na,1,1,0:15\n",
       "line 3: column service: it holds clock times, dates or units"},
      {"id,x,y\n", "line 1: there are no rows"},
      {"id,east,north\no,0,0\na,1,1\n", "expected a header with x,y"},
      {"0,0\n3,4\n5,1\n2,2\n", "line 1: there is no header"},
      {"from,to,length\na,b,1\nb,c,1\nc,a,1\n", "line 4: the edge from \"c\" to \"a\" closes a cycle"},
      {"from,to,length\na,b,-1\n", "line 2: column length"},
      {"0,1,2\n1,0,x\n2,3,0\n", "line 2: column 3: \"x\" is not a finite number"},
      {"0,1,2\n1,0,-3\n2,3,0\n", "line 2: column 3: \"-3\" is negative"},
      {"0,1,2\n1,0,\n2,3,0\n", "line 2: the cell from \"2\" to \"3\" is empty"},
      {"0,1,2\n1,0,3\n", "diagonal"},
      {",a,b\na,0,1\nc,1,0\n", "the column \"b\" has no row"},
      {",a,b\na,0,1\nb,1,0\nTotal,1,1\n", "found 3 rows of 2 columns"},
      {"id,x,y\néé,0,0\né\xff,1,1\n", "line 3: not valid UTF-8"},
      {" \n", "the file is empty"},
  }));
  CHECK_THAT(refusal_of(text), ContainsSubstring(message));
}

TEST_CASE("Input past the limits is refused") {
  CHECK_THAT(refusal_of("id,x,y\n" + std::string(limits::id_bytes + 1, 'a') + ",0,0\n"),
             ContainsSubstring("limit"));
  CHECK_THAT(refusal_of("x,y\n" + std::string(limits::columns, ',')), ContainsSubstring("limit"));
  CHECK_THAT(refusal_of("{\"a\":" + std::string(100'000, '[')),
             ContainsSubstring("nested deeper than the limit"));
  CHECK_THAT(refusal_of("DIMENSION: 20001\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n"),
             ContainsSubstring("limit"));
}

TEST_CASE("A matrix may have ids along either edge, both or none") {
  const auto [text, ids] = GENERATE(table<std::string, Names>({
      {"0,4,9\n5,0,2.5\n8,3,0\n", {"1", "2", "3"}},
      {"0 4 9\n5  0 2.5\n8 3 0\n", {"1", "2", "3"}},
      {"Minutes by car\n0;4;9\n5;0;2,5\n8;3;0\n", {"1", "2", "3"}},
      {",a,b,c\na,0,4,9\nb,5,0,2.5\nc,8,3,0\n", {"a", "b", "c"}},
      {"Minutes, by car\n\nfrom/to,c,a,b\na,9,-,4\nb,2.5,5,-\nc,-,8,3\n", {"a", "b", "c"}},
      {",,a,b,c\n,a,,4,9\n,b,5,,2.5\n,c,8,3,\n", {"a", "b", "c"}},
      {"a,b,c\n0,4,9\n5,0,2.5\n8,3,0\n", {"a", "b", "c"}},
      {"a,b,c\na,0,4,9\nb,5,0,2.5\nc,8,3,0\n", {"a", "b", "c"}},
      {"c,place,b,a\n9,a,4,0\n2.5,b,0,5\n0,c,3,8\n", {"a", "b", "c"}},
      {"place,street,a,b,c,notes\na,Elm,0,4,9,shut\nb,Oak,5,0,2.5\nc,Ash,8,3,0\n", {"a", "b", "c"}},
      {"a,0,4,9\nb,5,0,2.5\nc,8,3,0\n", {"a", "b", "c"}},
      {",0,1,2\n0,0,4,9\n1,5,0,2.5\n2,8,3,0\n", {"0", "1", "2"}},
      {"id,7,8,9\n7,0,4,9\n8,5,0,2.5\n9,8,3,0\n", {"7", "8", "9"}},
      {"0,1,2\n0,4,9\n5,0,2.5\n8,3,0\n", {"0", "1", "2"}},
      {"[[0,4,9],[5,0,2.5],[8,3,0]]", {"1", "2", "3"}},
  }));
  CAPTURE(text);
  const Problem problem = problem_from(text);
  CHECK(ids_of(problem) == ids);
  CHECK(distances_of(problem) == Numbers{0, 4, 9, 5, 0, 2.5, 8, 3, 0});
  CHECK(problem.warnings.empty());
}

TEST_CASE("A matrix that has lost its last row is not read as a smaller one") {
  CHECK_THAT(refusal_of("place,a,b,c\na,0,4,9\nb,5,0,2\n"), ContainsSubstring("square matrix"));
}

TEST_CASE("One triangle of a matrix stands for both") {
  for (const char* text :
       {",a,b,c\na,0\nb,4,0\nc,9,2,0\n", ",a,b,c\na,0,4,9\nb,,0,2\nc,,,0\n", "0\n4,0\n9,2,0\n"}) {
    CHECK(distances_of(problem_from(text)) == Numbers{0, 4, 9, 4, 0, 2, 9, 2, 0});
  }
}

TEST_CASE("The origin and the stops can be chosen on every kind of input") {
  const std::string text =
      GENERATE("id,x,y\na,0,0\nb,1,0\nc,3,0\nd,7,0\n", "from,to,length\na,b,1\nc,d,4\nc,b,2\n",
               ",a,b,c,d\na,0,1,3,7\nb,1,0,2,6\nc,3,2,0,4\nd,7,6,4,0\n");
  ProblemOptions options;
  options.origin_id = "c";
  const Problem problem = problem_from(text, options, "id;weight;release\nd;5;\na;;2,5\n");
  CHECK(ids_of(problem).front() == "c");
  CHECK(distances_of(problem) == Numbers{0, 3, 4, 3, 0, 7, 4, 7, 0});
  CHECK(problem.instance.weight == Numbers{0, 1, 5});
  CHECK(problem.instance.release == Numbers{0, 2.5, 0});
  CHECK_THAT(refusal_of(text, {}, "id\nb\nz\n"), ContainsSubstring("stops: line 3: the id \"z\""));
  CHECK_THAT(refusal_of(text, {}, "id\nb\nb\n"), ContainsSubstring("already used on line 2"));
  options.origin_id = "z";
  CHECK_THROWS_AS(problem_from(text, options), UsageError);
}

TEST_CASE("A tree that is one long path is read without recursion") {
  constexpr int length = 50'000;
  std::string text = "from,to,length\n";
  for (int i = 0; i < length; ++i) text += std::to_string(i) + "," + std::to_string(i + 1) + ",2\n";
  CHECK(problem_from(text).instance.distance(1, length) == 2 * (length - 1));
}

}  // namespace
}  // namespace minlat::testing
