#include "io/routing/read/assembly/staffing.hpp"

#include <fmt/format.h>

#include <map>

#include "io/routing/read/tables/skills.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The repairmen of a fleet, one by one.
struct Members {
  IdIndex ids;
  std::vector<std::size_t> row;  // by member
  std::vector<Crew> crews;       // by member, each with a count of 1
};

Crew crew_at_nodes(Crew crew, const Selection& selection) {
  for (Node& start : crew.starts) start = selection.node_of(start);
  if (crew.end) crew.end = selection.node_of(*crew.end);
  return crew;
}

Members members_of(const Fleet& fleet, const Selection& selection) {
  Members members;
  for (std::size_t index = 0; index < fleet.rows.size(); ++index) {
    const Fleet::Row& row = fleet.rows[index];
    if (row.crew.count == 0) continue;
    Crew crew = crew_at_nodes(row.crew, selection);
    crew.count = 1;
    for (int number = 1; number <= row.crew.count; ++number) {
      const std::string id = row.crew.count == 1 ? row.id : fmt::format("{}-{}", row.id, number);
      if (const std::size_t member = members.ids.intern(id); member < members.row.size())
        throw InputError(
            fleet.file, row.line,
            fmt::format("the crew {} is already named on line {}; each shift needs an id of its own",
                        in_quotes(id), fleet.rows[members.row[member]].line));
      members.row.push_back(index);
      members.crews.push_back(crew);
    }
  }
  return members;
}

bool has_skill(const Fleet::Row& row, const std::string& skill) {
  return std::ranges::count(row.skills, skill) > 0;
}

// Gives `skill` to the members who meet `needs`, and returns those in words.
std::string grant(Skill skill, const StopNeeds& needs, const Fleet& fleet, Members& members) {
  const std::vector<std::string_view> words = items_of(needs.skills);
  const std::vector<std::string> skills = skills_in(needs.skills);
  const std::optional<std::size_t> named = needs.crew.empty() ? std::nullopt : members.ids.find(needs.crew);
  bool is_known = needs.crew.empty() || named;
  // The id of a row stands for any of its crews.
  for (std::size_t member = named.value_or(0); member < (named ? *named + 1 : members.row.size()); ++member) {
    const Fleet::Row& row = fleet.rows[members.row[member]];
    if (!needs.crew.empty() && !named && row.id != needs.crew) continue;
    is_known = true;
    if (std::ranges::all_of(skills, [&](const std::string& word) { return has_skill(row, word); }))
      members.crews[member].skills.push_back(skill);
  }
  if (!is_known)
    throw InputError(*needs.file, needs.line,
                     fmt::format("there is no crew {} in {}", in_quotes(needs.crew), fleet.file));
  std::string text = words.empty() ? ""
                                   : fmt::format("the skill{} {}", words.size() > 1 ? "s" : "",
                                                 listed({words.begin(), words.end()}, words.size()));
  return needs.crew.empty()
             ? text
             : fmt::format("{}{}the crew {}", text, text.empty() ? "" : " and ", in_quotes(needs.crew));
}

// A skill that no crew has may be one word of a crew's "pole fibre" or "pole/fibre".
void doubt_unseparated(const StopNeeds& needs, const Fleet& fleet, Remarks& remarks) {
  for (const std::string& word : skills_in(needs.skills)) {
    if (std::ranges::any_of(fleet.rows, [&](const Fleet::Row& row) { return has_skill(row, word); }))
      continue;
    for (const Fleet::Row& row : fleet.rows) {
      const auto holds_it = [&](const std::string& skill) {
        return std::ranges::count(split(skill, " /+&"), word) > 0;
      };
      if (const auto skill = std::ranges::find_if(row.skills, holds_it); skill != row.skills.end())
        return remarks.doubt(
            fleet.file, row.line,
            fmt::format(
                "a stop needs the skill {}, which {} may include; separate skills by |, or spell them alike",
                in_quotes(word), in_quotes(*skill)));
    }
  }
}

}  // namespace

void apply_shifts(Fleet& fleet, Remarks& remarks) {
  for (std::size_t index = 0; index < fleet.rows.size(); ++index) {
    Crew& crew = fleet.rows[index].crew;
    if (!fleet.available.values.empty()) crew.available = fleet.available.values[index];
    if (!fleet.until.values.empty()) crew.until = fleet.until.values[index];
    if (!fleet.hours.values.empty())
      crew.until = std::min(crew.until, crew.available + fleet.hours.values[index]);
    if (crew.until < crew.available && remarks.doubts.empty())
      remarks.doubt(fleet.file, fleet.rows[index].line, "the shift ends before it starts");
  }
}

void staff(Problem& problem, const Fleet& fleet, const Selection& selection,
           const std::vector<StopNeeds>& needs, Remarks& remarks) {
  Instance& instance = problem.instance;
  if (fleet.rows.front().id.empty()) {
    instance.crews = {crew_at_nodes(fleet.rows.front().crew, selection)};
    return;
  }
  Members members = members_of(fleet, selection);
  std::map<std::pair<std::string_view, std::string_view>, Skill> skills;
  for (Node stop = 1; !needs.empty() && stop <= instance.stops(); ++stop) {
    const StopNeeds& own = needs[selection.site_of(stop)];
    if (own.empty()) continue;
    const auto [entry, is_new] =
        skills.try_emplace({own.skills, own.crew}, static_cast<Skill>(skills.size()));
    if (is_new) {
      problem.needs.push_back(grant(entry->second, own, fleet, members));
      if (remarks.doubts.empty()) doubt_unseparated(own, fleet, remarks);
    }
    instance.skill.resize(instance.nodes(), no_skill);
    instance.skill[stop] = entry->second;
  }
  // Neighbours that are alike form one kind of crew, which the search and the bounds handle faster.
  instance.crews.clear();
  for (std::size_t member = 0; member < members.crews.size(); ++member) {
    if (member > 0 && members.crews[member] == members.crews[member - 1]) {
      ++instance.crews.back().count;
    } else {
      instance.crews.push_back(members.crews[member]);
    }
  }
  problem.crew_ids = std::move(members.ids).take();
}

}  // namespace minlat
