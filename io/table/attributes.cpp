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
     "*point *wkt geometry geom shape *location *position *coordinates *coords gps geo latlon latlng "
     "latlong lonlat lnglat longlat xy", "2d", "", no_default, "", true},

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
     "weight weights weighting wj customers custs consumers clients households homes dwellings premises "
     "properties people kunden haushalte clientes customercount custcount custqty customerout custout "
     "numcust numout metersout metersoff accountsout membersout servicesout connectionsout affected "
     "impacted",
     "customer cust meters accounts members connections users residents subscribers downstream out off "
     "interrupted lost without power supply count qty number num no nr nb n current betroffene afectados",
     "customers_* *customers clients_* weight_* *weight households_* homes_* people_* *_affected *_impacted "
     "*kunden meters accounts connections icps members pop population* residents inhabitants einwohner "
     "subscribers patients passengers outagesize custa ci impact delaycost holdingcost gewicht poids peso w "
     "wt",
     not_given, "out off affected impacted interrupted without"},
    {Role::priority, "priority", rank, 0, stops | jobs,
     "prio* *priority sever* urgen* importan* critical* rank ranking"},
    {Role::service, "service", duration, stops, 0,
     "service duration repairtime worktime jobtime tasktime fixtime stoptime visittime labortime labourtime "
     "handlingtime unloadtime unloadingtime joblength tasklength visitlength timetorepair timetofix "
     "timeatstop timeatsite timeperstop timeneeded timerequired esttime estimatedtime onsite dwell stay "
     "effort dauer reparaturdauer arbeitszeit dur\u00e9e duraci\u00f3n",
     of_work,
     "*duration *_time time_to_* time_on_* time_per_* dur time minutes hours repair work workestimate "
     "repairestimate handling unloading svc ttr ettr mttr", 0, "", true},
    {Role::duration, "duration", duration, jobs, 0,
     "duration durations processingtime runtime worktime repairtime", of_work, "", no_default},
    {Role::release, "release", opening, stops | jobs, 0,
     "release released rj ready earliest notbefore after reported reporttime reportdate calltime calledat "
     "outsince offsince opens openfrom openingtime availablefrom availableafter accessfrom accessiblefrom "
     "twstart twopen twearly twfrom windowstart windowopen windowfrom",
     "start arrival first",
     "releas* start* *_start open* creat* logged* raised* receiv* submit* off_* *_off avail* arrival* "
     "timestamp early r"},
    {Role::deadline, "deadline", closing, stops, jobs,
     "deadline due dj promised notafter before finishby completeby doneby restoreby fixby repairby "
     "deliverby latestfinish latestend latestcompletion requiredby needby neededby nolaterthan notlaterthan "
     "cutoff frist",
     "by must be sla latest hard finish complete completion restoration",
     "deadline* *deadline sla* latest* late end finish close target* promis* commit* must_* need_* expires "
     "*_until timelimit maxwait* maxlatency maxdelay maxresponse*", unlimited},
    {Role::start_by, "start_by", closing, stops, jobs,
     "startby beginby arriveby arrivebefore lateststart latestarrival closes closingtime twend twclose "
     "twlate twto windowend windowclose windowto", "", "", unlimited},
    {Role::window, "window", span, stops, jobs,
     "window windows tw appointment slot openinghours", "service access visit"},
    {Role::demand, "demand", mass, stops, 0,
     "demand* quantity qty load volume pallets parcels packages boxes", "order delivery number num",
     "*quantity *load *demand units items"},
    {Role::penalty, "penalty", money, stops, 0,
     "penalty", "skip drop cost", "penalt* *penalty prize reward optional", unlimited},
    {Role::skill, "skill", words, stops, 0,
     "skill skills qualification qualifications certification certifications cert certs competence "
     "capability capabilities specialty speciality trade crewtype", "type crew"},
    {Role::crew, "crew", words, stops, 0,
     "crew team technician vehicle truck driver assigned assignee", "id name to"},

    {Role::count, "count", amount, crews, 0,
     "count quantity qty crews teams vehicles trucks fleetsize",
     "number num no crew vehicle available", "", 1},
    {Role::start, "start", place, crews, 0,
     "start starts starting from depot base based stationed home yard origin garage",
     "at location place site node vertex id point"},
    {Role::end, "end", place, crews, 0,
     "end ends ending to finish return returns roundtrip destination",
     "must at location place site node vertex id point depot base"},
    {Role::available, "available", opening, crews, 0,
     "available availablefrom start starts begin begins from ready earliest onduty twstart",
     "shift work day", "avail* start* *start"},
    {Role::until, "until", closing, crews, 0,
     "until availableuntil availableto end ends finish to latest offduty twend",
     "shift work day return", "*until *end", unlimited},
    {Role::shift, "shift", span, crews, 0, "shift hours window windows availability",
     "work working duty available"},
    {Role::hours, "hours", duration, crews, 0,
     "hours shiftlength duration maxtime worktime timelimit timebudget",
     "max maximum shift work working duty route time available left remaining", "", unlimited},
    {Role::capacity, "capacity", ceiling, crews, 0,
     "capacity* cap payload maxload loadlimit kapazit\u00e4t", "vehicle truck max",
     "*capacity load seats q", not_given},
    {Role::skills, "skills", words, crews, 0,
     "skills skill qualification qualifications certification certifications certs competences capabilities "
     "specialty speciality specialties trade trades crewtype",
     "set crew", "skill* qualif* certif*"},

    {Role::after, "after", rows, jobs, stops,
     "after predecessor predecessors pred preds dependson depends dependency dependencies deps blockedby "
     "prerequisite prerequisites prereq prereqs waitsfor waitingfor waitingon follow follows previousjob "
     "previoustask prevjob prevtask vorg\u00e4nger",
     "must comes id ids job jobs task tasks immediate",
     "pred* preced* depend* requires needs parent* upstream"},
    {Role::before, "before", rows, jobs, stops,
     "before successor successors blocks precedes", "id ids job jobs task tasks immediate",
     "succ* blocking next"},
    {Role::left, "left", number, jobs, 0, "left", "", "", no_default},
    {Role::right, "right", number, jobs, 0, "right", "", "", no_default},

    {Role::upstream, "upstream", rows, 0, stops, "upstream fedby", "id ids fault faults"},
    {Role::extra_weight, "extra_weight", amount, 0, stops, "extraweight"},
    {Role::late_cost, "late_cost", money, 0, stops, "latecost latepenalty"},
    {Role::prepare, "prepare", duration, 0, stops, "prepare", "time"},
    {Role::done, "done", state, 0, stops | jobs,
     "done completed restored resolved closed cancelled canceled status state active",
     "is ticket outage fault case job task"},
    {Role::machine, "machine", choice, 0, jobs, "machine resource resources worker processor",
     "id name names"},
    {Role::setup, "setup", duration, 0, jobs, "setup changeover lag", "time"},
    {Role::end_point, "end_point", coordinate, 0, crews, "endlat* endlon* endlng endx endy"},
    {Role::speed, "speed", length, 0, crews | roads, "speed* maxspeed*", "average avg travel"},
    {Role::efficiency, "efficiency", amount, 0, crews, "efficiency productivity"},
    {Role::rest, "break", label, 0, crews, "break* lunch*"},
    {Role::reload, "reload", label, 0, crews, "reload*"},
    {Role::days, "days", amount, 0, crews, "days"},
    {Role::limit, "limit", length, 0, crews, "*limit max* range"},
    {Role::absent, "absent", state, 0, crews,
     "absent status active working onduty availability availabletoday", "crew duty"},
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
