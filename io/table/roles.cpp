#include "io/table/roles.hpp"

#include <array>
#include <span>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

struct RoleWords {
  // The keys that mean the role, its own name first. A star stands for any text.
  std::string_view spellings;
  // The words that hint at it, in the same way.
  std::string_view hints{};
  bool holds_numbers = true;
};

// In the order of Role.
constexpr auto role_words = std::to_array<RoleWords>({
    {"id", "", false},
    {"name", "", false},
    {"x xcoord xcoordinate coordx posx xpos pointx easting"},
    {"y ycoord ycoordinate coordy posy ypos pointy northing"},
    {"lat latitude latdeg latitudedeg stoplat latitud latitudine breitengrad *latitude"},
    {"lon longitude lng long londeg longitudedeg stoplon longitud longitudine l\u00e4ngengrad *longitude"},
    {"point wkt geometry geom thegeom *wkt shape location position coordinates coords gps latlon latlng "
     "latlong lonlat lnglat longlat xy",
     "", false},
    {"weight weights",
     "*weight* prio* importan* *cust* pop population people resident* household* homes meters affected "
     "sever* urgen* critical* cost value kw kva gewicht kunden"},
    {"service servicetime serviceduration",
     "servic* *duration* dur repair* work* stay dwell onsite labor labour effort minutes mins hours hrs "
     "dauer"},
    {"release releasetime releasedate",
     "releas* ready* earliest* report* receiv* creat* open* start* arriv* avail* called timestamp notbefore"},
    {"demand", "demand* quantity qty load volume pallet* parcel* kg lbs"},
    {"deadline", "deadline* due* latest* clos* window tw sla promis* notafter"},
    {"skill", "skill* qualif* certif*", false},
    {"crew", "crew* team technician vehicle assign*", false},
    {"penalty", "penalt* profit prize reward optional"},
    {"from source parent origin fromid sourceid originid fromnode fromname originname inputid", "", false},
    {"to target child destination dest toid targetid destinationid destid tonode toname destinationname", "",
     false},
    {"length distance dist totaldistance", "length* dist*"},
    {"time duration traveltime* drivetime drivingtime totaltime totaltraveltime minutes seconds cost "
     "totalcost",
     "time* duration*"},
    {"unit units uom", "unit units", false},
    {"count", "count number quantity"},
    {"start", "start* depot* base home origin yard", false},
    {"end", "end* finish* return* destination", false},
    {"available availablefrom shiftstart", "avail* ready* start* from begin* earliest*"},
    {"until availableuntil shiftend", "until end* shift* latest* to hours max*"},
    {"capacity", "capacit* cap load payload"},
    {"skills skill", "skill* qualif* certif*", false},
    {"id jobid taskid job task activity name", "", false},
    {"duration durations processingtime"},
    {"after predecessors predecessor dependson blockedby",
     "after pred* preced* prereq* depend* deps requir* needs blocked waits follows parent*", false},
    {"before successors successor blocks precedes", "before succ* blocks blocking next", false},
    {"left"},
    {"right"},
    {"machine", "machine* resource* worker* processor* station*", false},
    {"setup", "setup* changeover* lag"},
    {"oneway isoneway", "oneway* direct* dir bidirect* twoway reverse* both*", false},
    {"way wayid osmwayid osmid ways id", "", false},
});

const RoleWords& words_for(Role role) { return role_words.at(static_cast<std::size_t>(role)); }

bool matches(std::string_view word, std::string_view pattern) {
  const bool open_start = pattern.starts_with('*');
  const bool open_end = pattern.ends_with('*');
  pattern = pattern.substr(open_start ? 1 : 0, pattern.size() - (open_start ? 1 : 0) - (open_end ? 1 : 0));
  if (open_start && open_end) return word.find(pattern) != std::string_view::npos;
  return open_start ? word.ends_with(pattern) : open_end ? word.starts_with(pattern) : word == pattern;
}

std::optional<int> rank_in(std::string_view patterns, std::string_view word) {
  for (int rank = 0; !patterns.empty(); ++rank) {
    if (matches(word, take_word(patterns))) return rank;
  }
  return std::nullopt;
}

// Whether one letter is missing, added or changed, or the letters are shuffled.
bool is_slip_for(std::string_view word, std::string_view name) {
  constexpr std::size_t shortest_name = 6;
  if (name.size() < shortest_name) return false;
  if (std::ranges::is_permutation(word, name)) return true;
  const auto same_start = static_cast<std::size_t>(std::ranges::mismatch(word, name).in1 - word.begin());
  const auto same_end = static_cast<std::size_t>(
      std::mismatch(word.rbegin(), word.rend(), name.rbegin(), name.rend()).first - word.rbegin());
  return same_start > 0 && same_start + same_end + 1 >= std::max(word.size(), name.size());
}

}  // namespace

std::string_view name_of(Role role) {
  std::string_view spellings = words_for(role).spellings;
  return take_word(spellings);
}

std::optional<Role> role_named(std::string_view name) {
  const std::string key = column_key(name);
  for (const bool takes_any_spelling : {false, true}) {
    for (std::size_t index = 0; index < role_words.size(); ++index) {
      const auto role = static_cast<Role>(index);
      if (takes_any_spelling ? rank_in(words_for(role).spellings, key).has_value() : key == name_of(role))
        return role;
    }
  }
  return std::nullopt;
}

bool holds_numbers(Role role) { return words_for(role).holds_numbers; }

std::optional<int> spelling_rank(const Heading& heading, Role role) {
  constexpr int with_unit = 100;
  if (const std::optional<int> rank = rank_in(words_for(role).spellings, heading.key)) return rank;
  const std::optional<int> rank = heading.stem == heading.key || !holds_numbers(role)
                                      ? std::nullopt
                                      : rank_in(words_for(role).spellings, heading.stem);
  return rank ? std::optional(*rank + with_unit) : std::nullopt;
}

bool hints_at(const Heading& heading, Role role) {
  const auto is_hint = [&](const std::string& word) {
    return rank_in(words_for(role).hints, word).has_value();
  };
  return spelling_rank(heading, role) || is_hint(heading.key) ||
         std::ranges::any_of(heading.words, is_hint) || is_slip_for(heading.stem, name_of(role));
}

}  // namespace minlat
