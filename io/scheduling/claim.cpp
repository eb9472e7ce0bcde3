#include "io/scheduling/claim.hpp"

#include <fmt/format.h>

#include "io/text/id_index.hpp"
#include "io/text/strings.hpp"

namespace minlat::scheduling {
namespace {

using Kind = JsonEvent::Kind;

double number_in(const JsonEvent& event, const Source& result, const char* member) {
  if (event.kind != Kind::number) result.fail(event.line, fmt::format("\"{}\" must hold numbers", member));
  return event.number;
}

int depth_in(const JsonEvent& event, const Source& result) {
  return static_cast<int>(std::clamp<double>(number_in(event, result, "certificate"), -1, Proof::deepest));
}

std::optional<std::string> fault_of(const Order& order, const std::vector<bool>& listed,
                                    const JobProblem& problem) {
  const std::size_t missing = std::find(listed.begin(), listed.end(), false) - listed.begin();
  if (missing < listed.size())
    return fmt::format("the job {} is never done", in_quotes(problem.ids[missing]));
  const std::optional<Arc> broken = broken_precedence(problem.instance, order);
  if (!broken) return std::nullopt;
  return fmt::format("the job {} must come before {}", in_quotes(problem.ids[broken->before]),
                     in_quotes(problem.ids[broken->after]));
}

}  // namespace

bool holds_schedule(const Source& result) {
  if (!looks_like_json(result) || result.text.find("\"order\"") == std::string::npos) return false;
  bool has_order = false;
  walk_json(result, [&](const JsonEvent& event) {
    has_order |= event.path == "/order" && event.kind == Kind::array;
  });
  return has_order;
}

JobClaim read_claim(const Source& result, const JobProblem& problem) {
  if (!holds_schedule(result)) result.fail(1, "this is not a schedule: expected JSON with a list \"order\"");
  JobClaim claim;
  const IdIndex ids(problem.ids);
  std::vector<bool> listed(ids.size());
  const auto add_job = [&](const JsonEvent& event) {
    if (event.kind != Kind::string && event.kind != Kind::number)
      result.fail(event.line, "\"order\" must be a list of ids");
    const std::optional<std::size_t> job = ids.find(event.text);
    if (job && !listed[*job]) {
      listed[*job] = true;
      claim.order.push_back(static_cast<Job>(*job));
    } else if (!claim.fault) {
      claim.fault = fmt::format("line {}: {} is {}", event.line, in_quotes(event.text),
                                job ? "done twice" : "not one of the jobs");
    }
  };
  std::vector<double> starts;
  walk_json(result, [&](const JsonEvent& event) {
    if (event.path.starts_with("/order/")) add_job(event);
    if (event.path.starts_with("/starts/")) starts.push_back(number_in(event, result, "starts"));
    if (event.path == "/starts" && event.kind != Kind::null) claim.starts = starts;
    if (event.path == "/certificate/piece_depths/*")
      claim.proof.piece_depths.push_back(depth_in(event, result));
    if (event.path == "/certificate/whole_depth" && event.kind != Kind::null)
      claim.proof.whole_depth = depth_in(event, result);
    read_figure(event, claim, result);
  });
  if (!claim.fault) claim.fault = fault_of(claim.order, listed, problem);
  return claim;
}

Order read_order(const Source& source, const JobProblem& problem) {
  JobClaim claim = read_claim(source, problem);
  if (claim.fault) source.fail(*claim.fault);
  return std::move(claim.order);
}

}  // namespace minlat::scheduling
