#include "io/text/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/errors.hpp"

namespace minlat {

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
