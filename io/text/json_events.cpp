#include "io/text/json_events.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>
#include <vector>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

using Kind = JsonEvent::Kind;

// The library does not tell where a value stands, so its iterator does.
struct TracedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** last_read;

  reference operator*() const { return *(*last_read = at); }
  TracedIterator& operator++() {
    ++at;
    return *this;
  }
  bool operator==(const TracedIterator& other) const { return at == other.at; }
};

class Walker {
 public:
  Walker(const Source& source, const std::function<void(const JsonEvent&)>& visit)
      : source_(source), visit_(visit), last_read_(source.text.data()), counted_(last_read_) {}

  void walk() {
    const char* const begin = source_.text.data();
    nlohmann::json::sax_parse(TracedIterator{begin, &last_read_},
                              TracedIterator{begin + source_.text.size(), &last_read_}, this);
  }

  bool null() { return emit(Kind::null, "null"); }
  bool boolean(bool value) { return emit(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return whole_number(value); }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double value, const std::string& text) { return emit(Kind::number, text, value); }
  bool string(const std::string& text) { return emit(Kind::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool end_array() { return close(); }
  bool end_object() { return close(); }

  bool key(std::string& name) {
    std::replace(name.begin(), name.end(), '/', '|');
    path_.resize(open_.back().path_size + 1);
    path_ += name.starts_with('*') ? " " + name : name;  // a star stands for an array
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
    // The library's message starts with its own error number and position.
    std::string_view cause = error.what();
    for (const std::string_view lead : {"] ", " - "}) {
      if (const std::size_t at = cause.find(lead); at != std::string_view::npos) {
        cause.remove_prefix(at + lead.size());
      }
    }
    source_.fail(line(), "not valid JSON: " + printable(cause.substr(0, cause.find("; last read")), 120));
  }

 private:
  struct Open {
    std::size_t path_size;
    const char* begin;
  };

  std::size_t line() {
    line_ += std::count(counted_, last_read_, '\n');
    counted_ = last_read_;
    return line_;
  }

  bool emit(Kind kind, std::string_view text, double number = 0) {
    visit_({kind, path_, text, number, line()});
    return true;
  }

  bool whole_number(auto value) {
    return emit(Kind::number, std::to_string(value), static_cast<double>(value));
  }

  bool open(Kind kind) {
    if (open_.size() == limits::json_depth) {
      source_.fail(line(), fmt::format("nested deeper than the limit of {}", limits::json_depth));
    }
    emit(kind, kind == Kind::array ? "[...]" : "{...}");
    open_.push_back({path_.size(), last_read_});
    path_ += "/*";
    return true;
  }

  bool close() {
    const Open closed = open_.back();
    open_.pop_back();
    path_.resize(closed.path_size);
    return emit(Kind::end, {closed.begin, last_read_ + 1});
  }

  const Source& source_;
  const std::function<void(const JsonEvent&)>& visit_;
  const char* last_read_;
  const char* counted_;
  std::size_t line_ = 1;
  std::string path_;
  std::vector<Open> open_;
};

}  // namespace

bool looks_like_json(const Source& source) {
  if (source.is_converted()) return false;
  const std::string name = lower_case(source.name);
  if (name.ends_with(".json") || name.ends_with(".geojson")) return true;
  std::string_view text = trim(source.text);
  if (!text.starts_with('[')) return text.starts_with('{');
  text = trim(text.substr(1));  // a title or a column may be in brackets too
  return text.empty() || !is_letter(text.front());
}

void walk_json(const Source& source, const std::function<void(const JsonEvent&)>& visit) {
  Walker(source, visit).walk();
}

}  // namespace minlat
