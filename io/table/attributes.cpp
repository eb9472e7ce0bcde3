#include "io/table/attributes.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace minlat {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

constexpr std::string_view of_axis = "coord coordinate pos position point loc utm grid site start home";
constexpr std::string_view of_link_end = "id node name bus vertex station stop zone place point pole";
constexpr std::string_view of_work = "repair work job task stop visit time on site";

constexpr auto attribute_table = [] {
  using enum ValueKind;
  using namespace subject;
  // clang-format off
  return std::to_array<Attribute>({
    // role, name, kind, read for, refused for; names; companions; hints; default; favoured words; other sense
    {Role::id, "id", label, 0, 0, "id job jobid task taskid activity"},
    {Role::name, "name", label, 0, 0, "name"},
    {Role::x, "x", coordinate, places, 0, "x easting", of_axis},
    {Role::y, "y", coordinate, places, 0, "y northing", of_axis},
    {Role::latitude, "lat", coordinate, places, 0,
     "lat latitude latitud latitudine breitengrad breite *latitude", "stop site gps geo deg dd"},
    {Role::longitude, "lon", coordinate, places, 0,
     "lon longitude lng long longitud longitudine l\u00e4ngengrad *longitude", "stop site gps geo deg dd"},
    {Role::point, "point", point, places, 0,
     "*point *wkt geometry geom shape *location *position *coordinates *coords gps geo latlon latlng latlong "
     "lonlat lnglat longlat xy", "2d", "", no_default, "", true},

    {Role::from, "from", label, links, 0,
     "from source parent origin src u inputid startnode node1 bus1", of_link_end},
    {Role::to, "to", label, links, 0,
     "to target child destination dest dst v endnode node2 bus2", of_link_end},
    {Role::length, "length", length, links, 0, "length distance dist", "edge line road segment"},
    {Role::time, "time", length, links, 0,
     "time duration traveltime* drivetime drivingtime minutes seconds cost", "travel"},
    {Role::unit, "unit", label, links, 0, "unit units uom", "length"},
    {Role::oneway, "oneway", label, roads, 0,
     "oneway", "is street road", "oneway* direct* dir bidirect* twoway* reverse* both*"},
    {Role::way, "way", label, 0, 0, "way wayid osmwayid osmid ways id"},

    {Role::weight, "weight", amount, stops | jobs, 0,
     "weight weights customers custs consumers clients households homes premises properties people kunden "
     "customercount custcount customerout custout numcust numout metersout metersoff accountsout affected "
     "impacted",
     "customer cust meters accounts out off interrupted lost without power supply count number num no nr nb n "
     "current",
     "customers_* *customers weight_* *weight households_* homes_* people_* *_affected *_impacted meters "
     "accounts pop population residents subscribers outagesize ci w", not_given,
     "out off affected impacted interrupted without"},
    {Role::priority, "priority", rank, 0, stops | jobs,
     "prio* *priority sever* urgen* importan* critical*"},
    {Role::service, "service", duration, stops, 0,
     "service duration repairtime worktime jobtime tasktime fixtime stoptime visittime labortime labourtime "
     "handlingtime unloadtime unloadingtime joblength visitlength timetorepair timeneeded timerequired esttime "
     "estimatedtime onsite dwell stay effort dauer",
     of_work, "*duration *_time dur time minutes hours repair work ttr ettr mttr", 0, "", true},
    {Role::duration, "duration", duration, jobs, 0,
     "duration durations processingtime runtime worktime repairtime", of_work, "", no_default},
    {Role::release, "release", opening, stops | jobs, 0,
     "release released ready earliest notbefore after reported reporttime reportdate calltime calledat opens "
     "openingtime availablefrom availableafter twstart twopen twearly twfrom windowstart windowopen windowfrom",
     "start arrival first",
     "releas* start* *_start open* creat* logged* raised* receiv* off_* *_off avail* arrival* timestamp r"},
    {Role::deadline, "deadline", closing, stops, jobs,
     "deadline due promised notafter before finishby completeby doneby restoreby fixby repairby latestfinish "
     "latestend latestcompletion requiredby neededby nolaterthan cutoff frist",
     "by must be sla latest hard completion restoration",
     "deadline* *deadline sla* latest* end finish close target* promis*", unlimited},
    {Role::start_by, "start_by", closing, stops, jobs,
     "startby beginby arriveby lateststart latestarrival closes closingtime twend twclose twlate twto "
     "windowend windowclose windowto", "", "", unlimited},
    {Role::window, "window", span, stops, jobs,
     "window windows tw appointment slot openinghours", "service access visit"},
    {Role::demand, "demand", mass, stops, 0,
     "demand* quantity qty load volume pallets parcels packages boxes", "order delivery number num",
     "*quantity *load *demand units items"},
    {Role::penalty, "penalty", money, stops, 0,
     "penalty", "skip drop cost", "penalt* *penalty prize reward optional", unlimited},
    {Role::skill, "skill", words, stops, 0,
     "skill skills qualification qualifications certification certifications competence trade", "type crew"},
    {Role::crew, "crew", words, stops, 0,
     "crew team technician vehicle truck driver assigned assignee", "id name to"},

    {Role::count, "count", amount, crews, 0,
     "count quantity qty crews teams vehicles trucks", "number num no crew vehicle", "", 1},
    {Role::start, "start", place, crews, 0,
     "start starts starting from depot base home yard origin garage", "at location place site id point"},
    {Role::end, "end", place, crews, 0,
     "end ends ending to finish return returns destination", "at location place site id point depot base"},
    {Role::available, "available", opening, crews, 0,
     "available availablefrom start starts begin begins from ready earliest onduty twstart",
     "shift work day", "avail* start* *start"},
    {Role::until, "until", closing, crews, 0,
     "until availableuntil availableto end ends finish to latest offduty twend",
     "shift work day", "*until *end", unlimited},
    {Role::shift, "shift", span, crews, 0, "shift hours window windows availability", "work working duty"},
    {Role::hours, "hours", duration, crews, 0,
     "hours shiftlength duration maxtime worktime", "max maximum shift work working route time", "",
     unlimited},
    {Role::capacity, "capacity", ceiling, crews, 0,
     "capacity* cap payload maxload", "vehicle truck max", "*capacity load", not_given},
    {Role::skills, "skills", words, crews, 0,
     "skills skill qualification qualifications certification certifications competences trade trades",
     "set crew", "skill* qualif* certif*"},

    {Role::after, "after", rows, jobs, stops,
     "after predecessor predecessors pred preds dependson depends dependency dependencies deps blockedby "
     "prerequisite prerequisites prereq prereqs waitsfor follow follows",
     "must id ids job jobs task tasks immediate", "pred* preced* depend* requires needs parent*"},
    {Role::before, "before", rows, jobs, stops,
     "before successor successors blocks precedes", "id ids job jobs task tasks immediate", "succ* blocking next"},
    {Role::left, "left", number, jobs, 0, "left", "", "", no_default},
    {Role::right, "right", number, jobs, 0, "right", "", "", no_default},

    {Role::upstream, "upstream", rows, 0, stops, "upstream fedby", "id ids fault faults"},
    {Role::extra_weight, "extra_weight", amount, 0, stops, "extraweight"},
    {Role::late_cost, "late_cost", money, 0, stops, "latecost latepenalty"},
    {Role::prepare, "prepare", duration, 0, stops, "prepare", "time"},
    {Role::done, "done", state, 0, stops, "done completed status active", "ticket outage fault case job"},
    {Role::machine, "machine", choice, 0, jobs, "machine resource resources worker processor", "id name names"},
    {Role::setup, "setup", duration, 0, jobs, "setup changeover lag", "time"},
    {Role::end_point, "end_point", coordinate, 0, crews, "endlat* endlon* endlng endx endy"},
    {Role::speed, "speed", length, 0, crews | roads, "speed* maxspeed*", "average avg travel"},
    {Role::efficiency, "efficiency", amount, 0, crews, "efficiency productivity"},
    {Role::rest, "break", label, 0, crews, "break* lunch*"},
    {Role::reload, "reload", label, 0, crews, "reload*"},
    {Role::days, "days", amount, 0, crews, "days"},
    {Role::limit, "limit", length, 0, crews, "limit max* range"},
    {Role::absent, "absent", state, 0, crews, "absent status active working", "crew duty"},
    {Role::blocked, "blocked", state, 0, roads, "blocked closed status", "is road"},
  });
  // clang-format on
}();

static_assert(attribute_table.size() == static_cast<std::size_t>(Role::blocked) + 1 &&
              std::ranges::is_sorted(attribute_table, {}, &Attribute::role));

}  // namespace

std::span<const Attribute> attributes() { return attribute_table; }

const Attribute& attribute_of(Role role) { return attribute_table.at(static_cast<std::size_t>(role)); }

}  // namespace minlat
