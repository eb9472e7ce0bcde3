#include "io/units/clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>

#include "io/units/time_zone.hpp"

namespace minlat {
namespace {

constexpr double one_hour = 3600;
constexpr double one_day = 24 * one_hour;
constexpr double never = std::numeric_limits<double>::infinity();
// A time of day that is so long before the start belongs to the next day: a limit, and a release or a shift.
constexpr double limit_is_tomorrow = 8 * one_hour;
constexpr double opening_is_tomorrow = 16 * one_hour;

struct Extent {
  double first = never, last = -never;

  bool empty() const { return first > last; }
  void add(double value) { *this = {std::min(first, value), std::max(last, value)}; }
};

class PlanClock {
  using Meaning = TimeColumn::Meaning;
  using Form = TimeColumn::Form;

 public:
  PlanClock(TimeColumns columns, const TimeSettings& settings, Remarks& remarks)
      : columns_(columns), settings_(settings), remarks_(remarks) {}

  std::optional<WallTime> settle() {
    for (const TimeColumn* column : columns_) doubt_midnights(*column);
    doubt_null_dates();
    choose_zone();
    for_each_moment([&](TimeColumn& column, std::size_t row) { move_into_zone(column, row); });
    const std::optional<WallTime> start = find_start();
    if (!start) {
      for_each_moment([&](const TimeColumn& column, std::size_t row) {
        doubt(column, row, "it holds clock times, but nothing says when the plan begins; give --start");
      });
      return std::nullopt;
    }
    start_ = *start;
    for (const Meaning meaning : {Meaning::available, Meaning::until, Meaning::release, Meaning::deadline}) {
      if (meaning == Meaning::release) last_shift_end_ = find_last_shift_end();
      for_each_moment([&](TimeColumn& column, std::size_t row) {
        if (column.meaning == meaning) find_day(column, row);
      });
    }
    for_each_moment([&](TimeColumn& column, std::size_t row) { count(column, row); });
    return start;
  }

 private:
  void for_each_moment(const auto& visit) const {
    for (TimeColumn* column : columns_) {
      for (std::size_t row = 0; row < column->cells.size(); ++row) {
        if (column->cells[row].is_moment()) visit(*column, row);
      }
    }
  }

  // One doubt and one reading for each column are enough.
  void doubt(const TimeColumn& column, std::size_t row, const char* cause) {
    if (doubted_.insert(&column).second) column.doubt(remarks_, cause, column.cell(row).line);
  }
  void note(const TimeColumn& column, const char* reading) {
    if (noted_.insert(&column).second) column.note(remarks_, reading);
  }

  // A database writes a date without an hour as its first second.
  void doubt_midnights(const TimeColumn& column) {
    std::optional<std::size_t> first;
    for (std::size_t row = 0; column.meaning == Meaning::deadline && row < column.cells.size(); ++row) {
      if (!column.cells[row].is_moment()) continue;
      if (column.cells[row].form != Form::date || column.values[row] != midnight_before(column.values[row]))
        return;
      first = first.value_or(row);
    }
    if (first)
      doubt(column, *first,
            "all its times are at midnight, which may stand for the whole day; write the date alone for "
            "that, or else 23:59 of the day before");
  }

  // A database may write the first day of its calendar, such as 1900-01-01 or 1970-01-01, for no date.
  void doubt_null_dates() {
    constexpr double year_2001 = 1e9;
    bool has_recent = settings_.start && settings_.start->seconds > year_2001;
    for_each_moment(
        [&](const TimeColumn& column, std::size_t row) { has_recent |= column.values[row] > year_2001; });
    for_each_moment([&](const TimeColumn& column, std::size_t row) {
      if (has_recent && column.cells[row].has_date() && column.values[row] < one_day)
        doubt(column, row, "this date is decades before the others; empty the cell if it stands for none");
    });
  }

  // Without a named zone, it is the offset of the start, or else that of the moment nearest to it.
  void choose_zone() {
    if (settings_.zone) {
      zone_ = TimeZone::named(*settings_.zone).value_or(TimeZone());
      return;
    }
    const WallTime start = settings_.start.value_or(WallTime());
    std::pair<double, int> nearest{never, 0};
    const TimeColumn* zoned = nullptr;
    const TimeColumn* local = nullptr;
    for_each_moment([&](const TimeColumn& column, std::size_t row) {
      const std::optional<int> offset = column.cells[row].offset;
      (offset ? zoned : local) = &column;
      if (offset) nearest = std::min(nearest, {std::abs(column.values[row] - start.seconds), *offset});
    });
    offset_ = start.offset || zoned == nullptr ? start.offset : nearest.second;
    zone_ = TimeZone(offset_.value_or(0));
    // An offset other than that of UTC tells the local zone, which is enough for the flag.
    const TimeColumn* const unlike_start = !settings_.start ? nullptr : start.offset ? local : zoned;
    const TimeColumn* const mixed = zoned != nullptr && local != nullptr ? zoned
                                    : offset_ == 0                       ? unlike_start
                                                                         : nullptr;
    if (mixed != nullptr)
      mixed->doubt(
          remarks_,
          "some times have an offset or are in UTC, and others are local; name the local zone, as in "
          "--time-zone America/Chicago");
  }

  WallTime in_zone(WallTime time) const {
    if (!time.offset) return time;
    const double utc = time.seconds - *time.offset;
    const int offset = zone_.offset_at(utc);
    return {utc + offset, time.has_date, offset};
  }

  void move_into_zone(TimeColumn& column, std::size_t row) {
    TimeColumn::Cell& cell = column.cells[row];
    if (cell.offset && !cell.has_date() && settings_.zone)
      doubt(column, row, "a time with an offset needs a date to be moved into the zone; add the date");
    const WallTime time = in_zone({column.values[row], cell.has_date(), cell.offset});
    column.values[row] = time.seconds;
    cell.offset = time.offset;
  }

  // The start is the given one, else the first moment at which a crew is available, else the first release.
  std::optional<WallTime> find_start() {
    std::optional<WallTime> start = settings_.start ? std::optional(in_zone(*settings_.start)) : std::nullopt;
    for (const Meaning meaning : {Meaning::available, Meaning::release})
      start = start ? start : first_of(meaning);
    if (!start) return std::nullopt;
    if (const std::optional<double> day = start->has_date ? std::nullopt : day_of_start(start->seconds))
      start = WallTime{start->seconds + *day, true};
    if (!settings_.zone) {
      start->offset = offset_;
    } else if (start->has_date && !start->offset) {
      const std::optional<double> utc = zone_.to_utc(start->seconds);
      if (!utc)
        remarks_.doubts.emplace_back("the clocks change at the plan's start; give --start with an offset");
      start->offset = zone_.offset_at(utc.value_or(start->seconds));
    }
    return start;
  }

  std::optional<WallTime> first_of(Meaning meaning) const {
    std::optional<WallTime> dated;
    std::vector<double> hours;
    for_each_moment([&](const TimeColumn& column, std::size_t row) {
      if (column.meaning != meaning) return;
      const WallTime time{column.values[row], true, column.cells[row].offset};
      const auto utc = [](const WallTime& any) { return any.seconds - any.offset.value_or(0); };
      if (!column.cells[row].has_date()) {
        hours.push_back(time.seconds);
      } else if (!dated || utc(time) < utc(*dated)) {
        dated = time;
      }
    });
    if (hours.empty()) return dated;
    std::ranges::sort(hours);
    // Times on both sides of midnight, with most of a day between them, are those of one night.
    const auto gap =
        std::ranges::adjacent_find(hours, [](double a, double b) { return b - a >= opening_is_tomorrow; });
    const double hour = gap == hours.end() || hours.back() >= one_day ? hours.front() : gap[1];
    if (!dated) return WallTime{hour};
    const double on_that_day = midnight_before(dated->seconds) + hour;
    return on_that_day < dated->seconds ? WallTime{on_that_day, true} : dated;
  }

  // The day of a start that has none, by the dates of the first kind of column that has any: the day that
  // they share, or the one on which they all lie within half a day of the start.
  std::optional<double> day_of_start(double hour) {
    for (const Meaning meaning : {Meaning::available, Meaning::release, Meaning::until, Meaning::deadline}) {
      Extent dates;
      const TimeColumn* dated = nullptr;
      for_each_moment([&](const TimeColumn& column, std::size_t row) {
        if (column.meaning != meaning || !column.cells[row].has_date()) return;
        dates.add(column.values[row]);
        dated = &column;
      });
      if (dated == nullptr) continue;
      const double shared = midnight_before(dates.first);
      const double nearest = midnight_before(dates.first - hour + one_day / 2);
      const bool share_day = midnight_before(dates.last) == shared;
      const bool are_near = dates.last <= nearest + hour + one_day / 2;
      if (share_day && are_near ? shared != nearest : !share_day && !are_near)
        dated->doubt(remarks_,
                     "its dates do not tell on which day the plan begins; give --start with a date");
      return are_near ? nearest : shared;
    }
    return std::nullopt;
  }

  // The same row's moment in the column of that meaning.
  std::optional<double> beside(const TimeColumn& column, std::size_t row, Meaning meaning) const {
    for (const TimeColumn* other : columns_) {
      if (other->meaning == meaning && other->table == column.table && other->cell(row).is_moment())
        return other->values[row];
    }
    return std::nullopt;
  }

  double find_last_shift_end() const {
    Extent ends;
    for (const TimeColumn* column : columns_) {
      for (std::size_t row = 0; column->meaning == Meaning::until && row < column->values.size(); ++row)
        ends.add(column->cell(row).is_moment() ? column->values[row] : never);
    }
    return ends.empty() ? never : ends.last;
  }

  void find_day(TimeColumn& column, std::size_t row) {
    double& time = column.values[row];
    if (column.cells[row].form == Form::day && column.is_limit()) {
      time += one_day;
      note(column, "has dates without an hour, which last to the end of their day");
    } else if (column.cells[row].form == Form::time_of_day) {
      time += start_.has_date ? midnight_before(start_.seconds) : 0;
      const double days = column.is_limit() ? days_until_limit(column, row) : days_until_opening(column, row);
      time += days * one_day;
      if (days > 0) note(column, "has times past midnight, which are on the next day");
    }
    if (column.meaning == Meaning::until && beside(column, row, Meaning::available) == time)
      doubt(column, row,
            "the shift ends when it starts; for a day off delete the row, and for a whole day add 24 hours, "
            "as in 07:00 to 31:00");
  }

  double days_until_limit(const TimeColumn& column, std::size_t row) const {
    const double time = column.values[row];
    const bool is_shift = column.meaning == Meaning::until;
    const std::optional<double> opening =
        beside(column, row, is_shift ? Meaning::available : Meaning::release);
    if (is_shift && opening) return std::max(0.0, std::ceil((*opening - time) / one_day));
    const double ago = std::max(start_.seconds, opening.value_or(-never)) - time;
    // 00:00 is the end of the day.
    if (ago > 0 && time == midnight_before(time)) return std::ceil(ago / one_day);
    return std::max(0.0, std::floor((ago - limit_is_tomorrow) / one_day) + 1);
  }

  double days_until_opening(const TimeColumn& column, std::size_t row) {
    const char* const which_day =
        "this time may be on either of two days; add dates, or write 25:00 for 01:00 tomorrow";
    const double time = column.values[row];
    const double ago = start_.seconds - time;
    if (const std::optional<double> end =
            column.meaning == Meaning::available ? beside(column, row, Meaning::until) : std::nullopt) {
      const double length = *end - time - midnight_before(*end - time);
      // The shift of the night before may still be under way.
      if (settings_.start && ago < 0 && ago + one_day < length) doubt(column, row, which_day);
      if (ago < length) return 0;
    }
    const bool may_be_yesterday = ago < -one_day / 2 && time > last_shift_end_;
    if (may_be_yesterday || (ago > one_day / 2 && ago < opening_is_tomorrow)) doubt(column, row, which_day);
    return ago >= opening_is_tomorrow ? 1 : 0;
  }

  void count(TimeColumn& column, std::size_t row) {
    double& time = column.values[row];
    const std::optional<int> offset = column.cells[row].offset;
    const std::optional<double> utc = !start_.has_date ? time - start_.offset.value_or(0)
                                      : offset         ? time - *offset
                                                       : zone_.to_utc(time);
    if (!utc)
      doubt(column, row, "the clocks change at this time, so it comes twice or never; add its offset");
    time = utc.value_or(0) - (start_.seconds - start_.offset.value_or(0));
  }

  TimeColumns columns_;
  const TimeSettings& settings_;
  Remarks& remarks_;
  TimeZone zone_;
  std::optional<int> offset_;  // if there is no named zone
  WallTime start_;
  double last_shift_end_ = never;
  std::set<const TimeColumn*> doubted_, noted_;
};

}  // namespace

std::optional<WallTime> count_from_start(TimeColumns columns, const TimeSettings& settings,
                                         Remarks& remarks) {
  return PlanClock(columns, settings, remarks).settle();
}

}  // namespace minlat
