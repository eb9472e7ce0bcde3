#include <fmt/format.h>

#include "io/routing/read/readers.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

// Walks over the lines of a DIMACS file that are no comments.
class DimacsLines {
 public:
  explicit DimacsLines(const Source& source) : source_(source), rest_(source.text) {}

  bool next() {
    while (!rest_.empty()) {
      const std::size_t end = std::min(rest_.find('\n'), rest_.size());
      words_ = rest_.substr(0, end);
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
      ++line_;
      kind_ = word();
      if (!kind_.empty() && kind_ != "c") return true;
    }
    return false;
  }

  std::string_view kind() const { return kind_; }
  std::string_view word() { return take_word(words_); }
  double number(std::string_view what) {
    const std::string_view text = word();
    const std::optional<double> value = parse_number(text);
    if (!value || *value > limits::magnitude)
      fail(fmt::format("expected the {}, found {}", what, in_quotes(text)));
    if (*value < 0) fail(fmt::format("the {} {} is negative", what, text));
    return *value;
  }
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

 private:
  const Source& source_;
  std::string_view rest_, words_, kind_;
  std::size_t line_ = 0;
};

}  // namespace

bool looks_like_dimacs(const Source& source) {
  DimacsLines lines(source);
  return !source.is_converted() && lines.next() && lines.kind() == "p" && lines.word() == "sp";
}

// The format of the 9th DIMACS challenge: "p sp VERTICES ARCS", and then "a FROM TO LENGTH" for each arc.
Sites read_dimacs(const Source& source) {
  DimacsLines lines(source);
  lines.next();
  lines.word();
  const double vertices = lines.number("number of vertices");
  const double arcs = lines.number("number of arcs");
  if (vertices < 1 || vertices > limits::nodes || vertices != std::floor(vertices))
    lines.fail(fmt::format("the number of vertices must be a whole number from 1 to {}", limits::nodes));
  const auto vertex = [&] {
    const double number = lines.number("vertex");
    if (number < 1 || number > vertices || number != std::floor(number))
      lines.fail(fmt::format("there is no vertex {}: they are numbered from 1 to {}", number, vertices));
    return static_cast<roads::Junction>(number) - 1;
  };
  roads::Network network;
  network.junctions = static_cast<roads::Junction>(vertices);
  while (lines.next()) {
    if (lines.kind() != "a") lines.fail("expected an arc, as a FROM TO LENGTH");
    network.segments.push_back({vertex(), vertex(), lines.number("length")});
    if (!lines.word().empty()) lines.fail("an arc has three numbers, and this line has more");
  }
  if (static_cast<double>(network.segments.size()) != arcs)
    lines.fail(fmt::format("the file announces {} arcs, but has {}; is it cut short?", arcs,
                           network.segments.size()));
  Sites sites;
  sites.ids = row_numbers(network.junctions);
  sites.geometry = std::move(network);
  return sites;
}

}  // namespace minlat
