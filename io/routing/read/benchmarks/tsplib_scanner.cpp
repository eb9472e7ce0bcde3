#include "io/routing/read/benchmarks/tsplib_scanner.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// The keywords stand at the top, under comments of at most this size.
constexpr std::size_t head_bytes = std::size_t{1} << 16U;

bool is_keyword_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

}  // namespace

bool looks_like_tsplib(const Source& source) {
  if (source.is_converted()) return false;
  const std::string head = "\n" + upper_case(std::string_view(source.text).substr(0, head_bytes));
  for (const std::string_view keyword :
       {"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_SECTION", "NODE_COORD_SECTION", "TOUR_SECTION"}) {
    const std::size_t at = head.find(keyword);
    if (at != std::string::npos && head[head.find_last_not_of(" \t", at - 1)] == '\n') return true;
  }
  const std::string name = lower_case(source.name);
  return name.ends_with(".tsp") || name.ends_with(".atsp") || name.ends_with(".vrp");
}

void TsplibScanner::skip_space() {
  while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) {
    if (rest_.front() == '#') {
      rest_of_line();
      continue;
    }
    line_ += rest_.front() == '\n' ? 1 : 0;
    rest_.remove_prefix(1);
  }
}

std::optional<std::string> TsplibScanner::keyword() {
  skip_space();
  if (rest_.empty()) return std::nullopt;
  if (!is_letter(rest_.front()))
    fail(fmt::format("expected a TSPLIB keyword, found {}", in_quotes(rest_of_line())));
  const std::size_t size = std::find_if_not(rest_.begin(), rest_.end(), is_keyword_character) - rest_.begin();
  std::string keyword = upper_case(printable(rest_.substr(0, size)));
  rest_.remove_prefix(size);
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t:="), rest_.size()));
  if (keyword != "EOF") return keyword;
  if (has_data()) fail("there are numbers after EOF");
  return std::nullopt;
}

std::string_view TsplibScanner::rest_of_line() {
  const std::string_view text = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(text.size());
  return trim(text);
}

bool TsplibScanner::has_data() {
  skip_space();
  if (rest_.empty() || !is_letter(rest_.front())) return !rest_.empty();
  std::string_view ahead = rest_;
  return is_one_of(lower_case(take_word(ahead).substr(0, 4)), {"nan", "inf", "infi"});
}

std::string_view TsplibScanner::word() {
  skip_space();
  return take_word(rest_);
}

double TsplibScanner::number(std::string_view text) const {
  const std::optional<double> value = parse_number(text);
  if (!value) fail(fmt::format("{} is not a finite number", in_quotes(text)));
  if (std::abs(*value) > limits::magnitude) {
    fail(fmt::format("{} is beyond the limit of {:g}", in_quotes(text), limits::magnitude));
  }
  return *value;
}

void TsplibScanner::skip_section() {
  while (has_data()) rest_of_line();
}

}  // namespace minlat
