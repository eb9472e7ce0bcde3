#include "io/text/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace minlat {
namespace {

// A column of spans is read twice, once for each end.
void add_once(std::vector<std::string>& sentences, std::string sentence) {
  if (std::ranges::count(sentences, sentence) == 0) sentences.push_back(std::move(sentence));
}

}  // namespace

void Remarks::note(const std::string& file, const std::string& reading) {
  add_once(readings, without_folders(file) + ": " + reading);
}

void Remarks::warn(const std::string& file, const std::string& sentence) {
  warnings.push_back(without_folders(file) + ": " + sentence);
}

void Remarks::doubt(const std::string& file, std::size_t line, const std::string& cause) {
  doubts.emplace_back(InputError(file, line, cause).what());
}

void Remarks::doubt(const InputError& error) { add_once(doubts, error.what()); }

void Remarks::take(Remarks& other) {
  for (const auto list : {&Remarks::readings, &Remarks::warnings, &Remarks::doubts}) {
    std::ranges::move(other.*list, std::back_inserter(this->*list));
    (other.*list).clear();
  }
}

void Remarks::refuse_doubts() const {
  if (doubts.empty()) return;
  if (doubts.size() == 1) throw InputError(doubts.front());
  std::string message = fmt::format("the input leaves {} things in doubt:", doubts.size());
  for (const std::string& doubt : doubts) message += "\n  " + doubt;
  throw InputError(message);
}

}  // namespace minlat
