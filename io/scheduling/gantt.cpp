#include "io/pictures/frame.hpp"
#include "io/pictures/markup.hpp"
#include "io/result/facts.hpp"
#include "io/scheduling/formats.hpp"

namespace minlat::scheduling {
namespace {

constexpr int width = 1000;
constexpr int head = 96;
constexpr int foot = 44;
constexpr int row_height = 18;
constexpr int bar_height = 12;
constexpr double character_width = 7;
constexpr std::size_t label_characters = 28;
// Beyond this, neighbours share a row, so that the picture stays small.
constexpr Job most_rows = 400;
constexpr Job shared_rows = 50;

struct Row {
  std::string label, tip;
  double start = 0, end = 0, weight = 0;
  double release = 0;  // 0 where none is drawn
};

std::vector<Row> rows_of(const JobProblem& problem, const Order& order, Job per_row) {
  const Jobs& jobs = problem.instance;
  const std::vector<double> starts = starts_of(jobs, order);
  std::vector<Row> rows;
  for (Job first = 0; first < jobs.size(); first += per_row) {
    const Job last = std::min(first + per_row, jobs.size()) - 1;
    Row& row = rows.emplace_back();
    row.start = starts[first];
    row.end = starts[last] + jobs.duration[order[last]];
    for (Job at = first; at <= last; ++at) row.weight += jobs.weight[order[at]];
    if (per_row == 1) row.release = jobs.release[order[first]];
    row.label = per_row == 1 ? std::string(problem.ids[order[first]])
                             : fmt::format("{} to {}", readable(first + 1), readable(last + 1));
    row.tip = fmt::format("{}: from {} to {}, weight {}", escaped(row.label),
                          moment_in_words(row.start, problem.report.times),
                          moment_in_words(row.end, problem.report.times), readable(row.weight));
  }
  return rows;
}

void draw_text(Sink& sink, double x, double y, std::string_view style, std::string_view colour,
               const std::string& markup) {
  sink.print(R"(<text x="{:.1f}" y="{:.1f}" {} fill="{}">{}</text>)"
             "\n",
             x, y, style, colour, markup);
}

class Gantt {
 public:
  explicit Gantt(std::vector<Row> rows) : rows_(std::move(rows)) {
    for (const Row& row : rows_) {
      left_ = std::max(
          left_, picture_inset + 10 + character_width * std::min(row.label.size(), label_characters + 3));
      heaviest_ = std::max(heaviest_, row.weight);
    }
  }

  int bottom() const { return head + row_height * static_cast<int>(rows_.size()); }
  double heaviest() const { return heaviest_; }

  void draw_axis(Sink& sink) const {
    const std::vector<double> times = ticks(0, rows_.back().end, 10);
    for (const double time : times) {
      sink.print(R"(<path d="M{:.1f} {}V{}" stroke="{}"/>)"
                 "\n",
                 x_of(time), head - 4, bottom(), faint_ink);
      draw_text(sink, x_of(time), head - 10, R"(font-size="11" text-anchor="middle")", muted_ink,
                tick_label(time, times.size() > 1 ? times[1] : 0));
    }
  }

  void draw_rows(Sink& sink) const {
    double middle = head + row_height / 2.0;
    for (const Row& row : rows_) {
      draw_text(sink, left_ - 10, middle + 4, R"(font-size="12" text-anchor="end")", ink,
                escaped(row.label, label_characters));
      if (row.release > 0) {
        sink.print(R"(<path d="M{:.1f} {}v8m0 -4H{:.1f}" stroke="{}" fill="none"/>)"
                   "\n",
                   x_of(row.release), middle - 4, x_of(row.start), muted_ink);
      }
      sink.print(
          R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="{}" rx="1.5" fill="{}"><title>{}</title></rect>)"
          "\n",
          x_of(row.start), middle - bar_height / 2.0, std::max(x_of(row.end) - x_of(row.start), 1.5),
          bar_height, colour_of(shades - 1 - shade_of(row.weight, heaviest_)), row.tip);
      middle += row_height;
    }
  }

 private:
  double x_of(double time) const {
    return left_ + (time > 0 ? time / rows_.back().end * (width - 2 * picture_inset - left_) : 0);
  }

  std::vector<Row> rows_;
  double left_ = 0;
  double heaviest_ = 0;
};

}  // namespace

void write_gantt(Sink& sink, const JobProblem& problem, const ScheduleResult& result) {
  const Jobs& jobs = problem.instance;
  const Job per_row = jobs.size() <= most_rows ? 1 : (jobs.size() + shared_rows - 1) / shared_rows;
  const Gantt gantt(rows_of(problem, result.solution.order, per_row));
  const std::string subtitle =
      fmt::format("{}, objective {}{}", size_of_problem(jobs), readable(result.solution.objective),
                  verdict_in_brief(result, result.solution.objective));
  begin_picture(sink, width, gantt.bottom() + foot, problem.name, subtitle);
  gantt.draw_axis(sink);
  gantt.draw_rows(sink);
  std::string caption = fmt::format("Time{} runs to the right{}. Weight goes from amber (0) to blue ({}).",
                                    problem.report.times.in_brackets(), problem.report.times.start_remark(),
                                    readable(gantt.heaviest()));
  if (per_row > 1) caption += fmt::format(" A row holds {} jobs that follow each other.", readable(per_row));
  if (per_row == 1 && has_release_dates(jobs)) caption += " A thin line starts at the job's release.";
  end_picture(sink, gantt.bottom() + foot, caption);
}

}  // namespace minlat::scheduling
