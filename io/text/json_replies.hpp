#pragma once

#include <optional>
#include <string>

#include "io/text/json_events.hpp"

// What a server's reply says beside its data.
namespace minlat {

// Fails with the server's own words if the document is an error message.
void refuse_error_reply(const Source& source);

// These are the signs that a list of records is only one page of a longer one.
class PageSigns {
 public:
  void visit(const JsonEvent& event);
  void doubt_if_partial(std::size_t records, Source& source) const;

 private:
  std::string more_, total_name_;  // the members that say so
  std::optional<double> total_;
};

}  // namespace minlat
