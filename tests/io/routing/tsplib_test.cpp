
#include "tests/io/texts.hpp"
#include "tests/support/catch.hpp"

namespace minlat::testing {
namespace {

const std::string three_points =
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 40\n3 0 50\n";

TEST_CASE("Each TSPLIB distance type follows its formula") {
  const auto [type, second, distance] = GENERATE(table<std::string, std::string, double>({
      {"EUC_2D", "10.3 20.4", 23},  // 22.85
      {"CEIL_2D", "10 20", 23},     // 22.36
      {"FLOOR_2D", "10.3 20.4", 22},
      {"MAN_2D", "10.3 -20.4", 31},
      {"MAX_2D", "10.3 -20.4", 20},
      {"ATT", "10 20", 8},  // sqrt(50)
      {"GEO", "-1.30 0", 167},
      {"EUC_3D", "20 30 60", 70},
      {"MAN_3D", "1.2 2.2 3.2", 7},
      {"MAX_3D", "1 2 -30.5", 31},
      {"XRAY1", "350 4 5", 1000},  // the first motor turns the short way round
      {"XRAY2", "350 4 11.5", 1000},
  }));
  const std::string first = std::ranges::count(second, ' ') == 2 ? "0 0 0" : "0 0";
  const Problem problem =
      problem_from("EDGE_WEIGHT_TYPE : " + type + "\nNODE_COORD_SECTION\n1 " + first + "\n2 " + second);
  CAPTURE(type);
  CHECK(distances_of(problem) == std::vector<double>{0, distance, distance, 0});
}

TEST_CASE("Each TSPLIB matrix layout gives the same matrix") {
  const auto [layout, numbers] = GENERATE(table<std::string, std::string>({
      {"FULL_MATRIX", "99 12 13 14 12 99 23 24\n13 23 99 34 14 24 34 99"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_COL", "12 13 23 14 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
  }));
  const std::string text =
      "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + " \nEDGE_WEIGHT_SECTION\n";
  CAPTURE(layout);
  CHECK(distances_of(problem_from(text + numbers)) ==
        std::vector<double>{0, 12, 13, 14, 12, 0, 23, 24, 13, 23, 0, 34, 14, 24, 34, 0});
  CHECK_THAT(refusal_of(text + numbers + " 5"), ContainsSubstring("were found"));
  CHECK_THAT(refusal_of(text + numbers.substr(3)), ContainsSubstring("were found"));
}

TEST_CASE("The liberties of real TSPLIB files are accepted") {
  const Problem problem = problem_from(
      "name: odd\r\nTYPE: TSP (M.~Someone)\r\nCOMMENT : a: b\r\nCOMMENT : again\r\n dimension "
      "3\r\nEDGE_WEIGHT_TYPE:EUC_2D\r\n"
      "EDGE_WEIGHT_FORMAT: FUNCTION \r\n\r\nNODE_COORD_SECTION :\r\n 0001\t0 0\r\n0002 3.0e+01 40\r\n0003 0 "
      "50 \r\n"
      "FIXED_EDGES_SECTION\r\n-1\r\nDEPOT_SECTION\r\n 1\r\n -1\r\n EOF\r\n\r\n");
  CHECK(problem.name == "odd");
  CHECK(problem.ids[0] == "0001");
  CHECK(distances_of(problem) == distances_of(problem_from(three_points)));
  CHECK(problem.warnings.empty());
}

TEST_CASE("Nothing that changes a TSPLIB problem is skipped in silence") {
  const auto [part, message] = GENERATE(table<std::string, std::string>({
      {"FIXED_EDGES_SECTION\n1 2\n-1\n", "line 7: FIXED_EDGES_SECTION changes the problem"},
      {"EDGE_DATA_SECTION\n1 2\n-1\n", "EDGE_DATA_SECTION changes the problem"},
      {"PICKUP_AND_DELIVERY_SECTION\n1 0 0 9 0 0 0\n", "PICKUP_AND_DELIVERY_SECTION changes the problem"},
      {"DEPOT_SECTION\n9\n-1\n", "line 8: there is no node \"9\""},
      {"TYPE : SOP\n", "TYPE \"SOP\""},
      {"EDGE_WEIGHT_TYPE : SPECIAL\n", "has no definition"},
      {"4 nan 1\n", "line 7: \"nan\" is not a finite number"},
      {"4 1\n", "line 7: expected a node's number and 2 coordinates"},
      {"3 1 1\n", "line 7: the id \"3\" is already used on line 6"},
      {"SCALE: 10\n", "--rounding"},
      {"RISK_THRESHOLD: 40\n", "line 7: the keyword RISK_THRESHOLD is unknown"},
      {"CAPACITY: 5\n", "no DEMAND_SECTION"},
      {"TIME_WINDOW_SECTION\n1 0 9\n2 0 9\n", "no row for the node \"3\""},
      {"TIME_WINDOW_SECTION\n1 0 9\n2 0 9 12 20\n", "line 9: expected a node's number and one time window"},
      {"DEMAND_SECTION\n2 1\n3 1\n2 4\n", "line 10: the node 2 has two rows"},
      {"VEHICLES: 3\nCAPACITY_SECTION\n1 5\n2 5\n", "needs one for each vehicle"},
      {"VEHICLES_MAX_DISTANCE: 99\nSERVICE_TIME: 1\n", "VEHICLES_MAX_DISTANCE beside service times"},
      {"TYPE: VRP\nDISTANCE: 99\n", "pass --repairmen"},
      {"4 1 1\n", "DIMENSION is 3, but 4 nodes were found"},
  }));
  CHECK_THAT(refusal_of(three_points + part), ContainsSubstring(message));
}

TEST_CASE("TSPLIB service times are honoured, and keywords that only describe the file are passed over") {
  const Problem problem = problem_from("SERVICE_TIME: 5\nBEST_KNOWN: 10\nAUTHOR: me\n" + three_points +
                                       "SERVICE_TIME_SECTION\n3 7\n");
  CHECK(problem.instance.service == std::vector<double>{0, 5, 7});
}

TEST_CASE("Each vehicle of a VRPLIB file may have its own depot, hours, capacity and limit") {
  const Problem problem = problem_from(
      "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 60 0\n4 9 "
      "9\nDEPOT_SECTION\n1\n2\n3\n-1\n"
      "DEMAND_SECTION\n4 1\nTIME_WINDOW_SECTION\n1 0 500\n2 20 90\n3 0 9\n4 0 400\nCAPACITY_SECTION\n1 5\n2 "
      "7\n"
      "VEHICLES_DEPOT_SECTION\n1 1\n2 2\nVEHICLES_MAX_DURATION_SECTION\n1 100\n2 100\n");
  const std::vector<Crew>& crews = problem.instance.crews;
  REQUIRE(crews.size() == 2);
  CHECK(problem.instance.stops() == 1);
  CHECK(problem.ids[crews[1].starts.at(0)] == "2");
  CHECK(std::tuple(crews[0].available, crews[0].until, crews[0].capacity) == std::tuple(0, 100, 5));
  CHECK(std::tuple(crews[1].available, crews[1].until, crews[1].capacity) == std::tuple(20, 90, 7));
}

TEST_CASE("A depot is no stop when all vehicles leave from another") {
  ProblemOptions options;
  options.origin_id = "2";
  CHECK(problem_from(three_points + "DEPOT_SECTION\n1\n2\n-1\n", options).instance.stops() == 1);
}

TEST_CASE("Without VEHICLES, the name or the demands give their number") {
  const std::string text = "CAPACITY: 10\n" + three_points + "DEMAND_SECTION\n2 6\n3 6\n";
  CHECK(problem_from(text).instance.crews.at(0).count == 2);
  CHECK(problem_from("NAME: A-n3-k4\n" + text).instance.crews.at(0).count == 4);
}

TEST_CASE("The flag for rounding overrides the file") {
  ProblemOptions options;
  options.rounding = Rounding::down;
  CHECK(problem_from(three_points).instance.distance(1, 2) == 32);  // 31.62
  CHECK(problem_from(three_points, options).instance.distance(1, 2) == 31);
}

}  // namespace
}  // namespace minlat::testing
