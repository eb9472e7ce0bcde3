#include "io/table/table_text.hpp"

#include <fmt/format.h>

#include "io/text/limits.hpp"
#include "io/text/strings.hpp"

namespace minlat {

TableText::TableText(std::string name, std::size_t original_bytes)
    : name_(std::move(name)), most_bytes_(limits::unpacked_bytes(original_bytes)) {}

void TableText::set(std::size_t column, std::string_view text, Kind kind) {
  if (column >= limits::columns)
    throw InputError(name_, fmt::format("more columns than the limit of {}", limits::columns));
  row_bytes_ += text.size();
  if (text_.size() + row_bytes_ > most_bytes_)
    throw InputError(name_,
                     fmt::format("as a table it takes more than {} MiB, the limit for a file of its size",
                                 most_bytes_ >> 20U));
  if (column >= row_.size()) row_.resize(column + 1);
  row_[column] = {std::string(text), kind};
}

void TableText::set(std::string_view name, std::string_view text, Kind kind) {
  const auto [column, is_new] = columns_.try_emplace(lower_case(name), header_.size());
  if (is_new) header_.push_back({std::string(name)});
  if (!text.empty()) set(column->second, text, kind);
}

bool TableText::has(std::string_view name) const {
  const auto column = columns_.find(lower_case(name));
  return column != columns_.end() && column->second < row_.size() && !row_[column->second].text.empty();
}

std::vector<std::string> TableText::headings() const {
  std::vector<std::string> names;
  names.reserve(header_.size());
  for (const Cell& cell : header_) names.push_back(cell.text);
  return names;
}

void TableText::append_row(const std::vector<Cell>& cells, std::size_t line, std::string& text,
                           std::vector<std::uint32_t>& lines) const {
  for (const auto& [cell, kind] : cells) {
    if (cell.find('\0') != std::string::npos) throw InputError(name_, line, "a text holds a zero byte");
    const bool is_bare = cell.empty() || kind == Kind::number;
    text += is_bare ? "" : "\"";
    for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
    text += is_bare ? "," : "\",";
    lines.insert(lines.end(), std::ranges::count(cell, '\n'), static_cast<std::uint32_t>(line));
  }
  text += '\n';
  lines.push_back(static_cast<std::uint32_t>(line));
}

void TableText::end_row(std::size_t line) {
  if (!row_.empty()) append_row(row_, line, text_, lines_);
  rows_ += row_.empty() ? 0 : 1;
  row_.clear();
  row_bytes_ = 0;
}

void TableText::write_to(Source& source) && {
  source.text.clear();
  source.original_lines.clear();
  if (!header_.empty()) append_row(header_, 1, source.text, source.original_lines);
  source.text += text_;
  source.original_lines.insert(source.original_lines.end(), lines_.begin(), lines_.end());
}

}  // namespace minlat
