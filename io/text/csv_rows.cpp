#include "io/text/csv_rows.hpp"

#include <fmt/format.h>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {

bool CsvRows::next() {
  while (position_ < source_->text.size()) {
    read_row();
    const bool comment = delimiter_ == ' ' ? (*this)[0] == "#" : size() == 1 && cells_[0].starts_with("# ");
    if (!cells_.empty() && !comment) return true;
  }
  cells_.clear();
  return false;
}

CsvRows CsvRows::from_here() const {
  CsvRows rows(*source_, delimiter_);
  rows.position_ = row_position_;
  rows.line_ = row_line_;
  return rows;
}

bool CsvRows::is_stored_number(std::size_t column) const {
  if (!source_->is_converted() || (*this)[column].empty()) return false;
  // A quoted cell is a copy, outside the text.
  const char* const begin = source_->text.data();
  return std::greater_equal()(cells_[column].data(), begin) &&
         std::less()(cells_[column].data(), begin + source_->text.size());
}

void CsvRows::read_row() {
  const std::string& text = source_->text;
  row_position_ = position_;
  row_line_ = line_;
  width_ = 0;
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  for (bool more = true; more;) {
    if (size() == limits::columns) fail(fmt::format("more columns than the limit of {}", limits::columns));
    cells_.push_back(trim(read_cell()));
    // Spaces at the end of a line make no cell.
    if (delimiter_ != ' ' || !cells_.back().empty() || (position_ > 0 && text[position_ - 1] == '"'))
      width_ = size();
    if (position_ >= text.size()) break;
    more = text[position_++] == delimiter_;
  }
  ++line_;
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

// The text ends in a zero byte and holds no other, which ends these loops.
std::string_view CsvRows::read_cell() {
  const std::string& text = source_->text;
  while (text[position_] == ' ') ++position_;
  return text[position_] == '"' ? read_quoted() : read_to_delimiter();
}

std::string_view CsvRows::read_to_delimiter() {
  const char* const begin = source_->text.c_str() + position_;
  const char* end = begin;
  while (*end != delimiter_ && *end != '\n' && *end != '\0') ++end;
  position_ += end - begin;
  return {begin, end};
}

std::string_view CsvRows::read_quoted() {
  const std::string& text = source_->text;
  std::string& cell = unescaped_.emplace_back();
  for (;;) {
    const std::size_t close = text.find('"', position_ + 1);
    if (close == std::string::npos) source_->fail(line_, "a quotation mark is never closed");
    cell.append(text, position_ + 1, close - position_ - 1);
    position_ = close + 1;
    if (text[position_] != '"') break;
    cell += '"';
  }
  const std::size_t breaks = std::count(cell.begin(), cell.end(), '\n');
  const std::string_view rest = read_to_delimiter();
  // Otherwise a stray quotation mark would swallow the rows up to the next one.
  if (breaks > 0 && !trim(rest).empty()) source_->fail(line_, "a quotation mark is not closed in its cell");
  line_ += breaks;
  return cell.append(rest);
}

}  // namespace minlat
