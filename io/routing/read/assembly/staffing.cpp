#include "io/routing/read/assembly/staffing.hpp"

#include <fmt/format.h>

#include <map>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The repairmen of a fleet, one by one.
struct Members {
  IdIndex ids;
  std::vector<std::size_t> row;  // by member
  std::vector<Crew> crews;       // by member, each with a count of 1
};

Crew crew_in_row(const Fleet& fleet, std::size_t index, const Selection& selection) {
  const Fleet::Row& row = fleet.rows[index];
  Crew crew = row.crew;
  for (Node& start : crew.starts) start = selection.node_of(start);
  if (crew.end) crew.end = selection.node_of(*crew.end);
  if (!fleet.available.values.empty()) crew.available = fleet.available.values[index];
  if (!fleet.until.values.empty()) crew.until = fleet.until.values[index];
  if (crew.until >= crew.available) return crew;
  const bool has_clock = fleet.until.form_of(index) == TimeColumn::Form::time_of_day;
  throw InputError(fleet.file, row.line,
                   fmt::format("the shift ends before it starts{}",
                               has_clock ? "; past midnight, add dates or write 26:00 for 02:00" : ""));
}

Members members_of(const Fleet& fleet, const Selection& selection) {
  Members members;
  for (std::size_t index = 0; index < fleet.rows.size(); ++index) {
    const Fleet::Row& row = fleet.rows[index];
    if (row.crew.count == 0) continue;
    Crew crew = crew_in_row(fleet, index, selection);
    crew.count = 1;
    for (int number = 1; number <= row.crew.count; ++number) {
      const std::string id = row.crew.count == 1 ? row.id : fmt::format("{}-{}", row.id, number);
      if (const std::size_t member = members.ids.intern(id); member < members.row.size())
        throw InputError(fleet.file, row.line,
                         fmt::format("the crew {} is already named on line {}", in_quotes(id),
                                     fleet.rows[members.row[member]].line));
      members.row.push_back(index);
      members.crews.push_back(crew);
    }
  }
  return members;
}

bool has_skill(const Fleet::Row& row, std::string_view skill) {
  return std::ranges::count(row.skills, skill) > 0;
}

// Gives `skill` to the members who meet `needs`, and returns those in words.
std::string grant(Skill skill, const StopNeeds& needs, const Fleet& fleet, Members& members) {
  const std::vector<std::string_view> words = split(needs.skills, "|");
  const std::optional<std::size_t> named = needs.crew.empty() ? std::nullopt : members.ids.find(needs.crew);
  bool is_known = needs.crew.empty() || named;
  // The id of a row stands for any of its crews.
  for (std::size_t member = named.value_or(0); member < (named ? *named + 1 : members.row.size()); ++member) {
    const Fleet::Row& row = fleet.rows[members.row[member]];
    if (!needs.crew.empty() && !named && row.id != needs.crew) continue;
    is_known = true;
    if (std::ranges::all_of(words, [&](std::string_view word) { return has_skill(row, word); }))
      members.crews[member].skills.push_back(skill);
  }
  if (!is_known)
    throw InputError(*needs.file, needs.line,
                     fmt::format("there is no crew {} in {}", in_quotes(needs.crew), fleet.file));
  const std::string skills = words.empty() ? ""
                                           : fmt::format("the skill{} {}", words.size() > 1 ? "s" : "",
                                                         listed({words.begin(), words.end()}, words.size()));
  return needs.crew.empty()
             ? skills
             : fmt::format("{}{}the crew {}", skills, skills.empty() ? "" : " and ", in_quotes(needs.crew));
}

// A skill that differs from a crew's only in case or by a separator is most likely a slip.
void warn_of_slips(const StopNeeds& needs, const Fleet& fleet, std::vector<std::string>& warnings) {
  for (const std::string_view word : split(needs.skills, "|")) {
    if (std::ranges::any_of(fleet.rows, [&](const Fleet::Row& row) { return has_skill(row, word); }))
      continue;
    for (const Fleet::Row& row : fleet.rows) {
      const auto is_alike = [&](const std::string& skill) {
        return std::ranges::count(split(lower_case(skill), ",; "), lower_case(word)) > 0;
      };
      const auto alike = std::ranges::find_if(row.skills, is_alike);
      if (alike == row.skills.end()) continue;
      warnings.push_back(
          fmt::format("{}: line {}: the skill {} is not {}, which a stop needs; letter case counts, and | "
                      "separates skills",
                      fleet.file, row.line, in_quotes(*alike), in_quotes(word)));
      return;
    }
  }
}

}  // namespace

void staff(Problem& problem, const Fleet& fleet, const Selection& selection,
           const std::vector<StopNeeds>& needs, std::vector<std::string>& warnings) {
  Instance& instance = problem.instance;
  if (fleet.rows.front().id.empty()) {
    instance.crews = {crew_in_row(fleet, 0, selection)};
    return;
  }
  Members members = members_of(fleet, selection);
  std::map<std::pair<std::string_view, std::string_view>, Skill> skills;
  for (Node stop = 1; !needs.empty() && stop <= instance.stops(); ++stop) {
    if (split(needs[stop].skills, "|").empty() && needs[stop].crew.empty()) continue;
    const auto [entry, is_new] =
        skills.try_emplace({needs[stop].skills, needs[stop].crew}, static_cast<Skill>(skills.size()));
    if (is_new) {
      problem.needs.push_back(grant(entry->second, needs[stop], fleet, members));
      warn_of_slips(needs[stop], fleet, warnings);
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
