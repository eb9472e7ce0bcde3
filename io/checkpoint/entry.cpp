#include "io/checkpoint/entry.hpp"

#include <algorithm>

namespace minlat::store {

const Entry* Entry::find(std::string_view child) const {
  const auto found = std::ranges::find(children, child, &Entry::name);
  return found == children.end() ? nullptr : &*found;
}

const Entry& Entry::at(std::string_view child) const {
  const Entry* found = find(child);
  if (found == nullptr) throw Damage("'" + name + "' has no '" + std::string(child) + "'");
  return *found;
}

Entry Entry::take(std::string_view child) {
  const auto position = children.begin() + (&at(child) - children.data());
  Entry taken = std::move(*position);
  children.erase(position);
  return taken;
}

void Entry::copy_borrowed() {
  for (const std::string_view piece : borrowed) bytes += piece;
  borrowed.clear();
  for (Entry& child : children) child.copy_borrowed();
  lender.reset();
}

void Entry::allow_unmarked_absence() {
  marks_absence = false;
  for (Entry& child : children) child.allow_unmarked_absence();
}

void Entry::expect(Shape wanted, NumberType numbers) const {
  if (!borrowed.empty()) throw std::logic_error("'" + name + "' is read before it was copied");
  if (shape != wanted || type != numbers) throw Damage("'" + name + "' has the wrong type");
}

}  // namespace minlat::store
