#include "io/text/json_replies.hpp"

#include <fmt/format.h>

#include "io/text/strings.hpp"

namespace minlat {
namespace {

constexpr std::size_t longest_error_reply = std::size_t{1} << 16U;
constexpr std::size_t longest_quotation = 300;

// "next_page", "nextPage" and "@odata.nextPage" are all "nextpage".
std::string member_key(std::string_view path) {
  std::string key = lower_case(path.substr(path.find_last_of("/.") + 1));
  std::erase_if(key, [](char c) { return !is_letter(c); });
  return key;
}

}  // namespace

void refuse_error_reply(const Source& source) {
  if (source.text.size() > longest_error_reply) return;
  std::string message, code;
  bool has_data = false;
  walk_json(source, [&](const JsonEvent& event) {
    const std::string_view path = event.path;
    if (event.kind != JsonEvent::Kind::string && event.kind != JsonEvent::Kind::number) return;
    if (event.kind == JsonEvent::Kind::string && message.empty() &&
        is_one_of(path, {"/message", "/error", "/error_message", "/error/message", "/*/error/message",
                         "/errors/*/message"}))
      message = event.text;
    if (event.kind == JsonEvent::Kind::string && is_one_of(path, {"/code", "/status"}))
      code = printable(event.text) + ": ";
    has_data |= path.find('*') != std::string_view::npos && !path.starts_with("/hints/") &&
                !path.starts_with("/error") && !path.starts_with("/*/error/");
  });
  if (!message.empty() && !has_data)
    source.fail(fmt::format("the service answered \"{}{}\"", code, printable(message, longest_quotation)));
}

void PageSigns::visit(const JsonEvent& event) {
  using enum JsonEvent::Kind;
  if (event.path == "/links/*/rel" && event.text == "next") more_ = "links";
  if (event.path.find('*') != std::string_view::npos) return;
  const std::size_t slash = event.path.rfind('/');
  const std::string key = member_key(event.path);
  const std::string parent = member_key(event.path.substr(0, slash));
  if (!is_one_of(parent, {"", "properties", "meta", "metadata", "pagination", "paging", "page", "pageinfo",
                          "links", "result", "d"}))
    return;
  const bool says_more = event.kind == boolean
                             ? event.text == "true" && is_one_of(key, {"exceededtransferlimit", "hasmore",
                                                                       "hasnext", "hasnextpage"})
                             : (event.kind == string || event.kind == number) && !event.text.empty() &&
                                   is_one_of(key, {"next", "nextpage", "nextpagetoken", "nextpageurl",
                                                   "nextlink", "nextcursor", "nexttoken", "nextrecordsurl"});
  if (says_more) more_ = event.path.substr(slash + 1);
  if (event.kind == number && event.number > total_.value_or(-1) &&
      is_one_of(key, {"numbermatched", "totalfeatures", "total", "count", "totalcount", "totalrecords",
                      "totalresults", "totalitems", "totalelements", "totalsize", "nhits"})) {
    total_ = event.number;
    total_name_ = event.path.substr(slash + 1);
  }
}

void PageSigns::doubt_if_partial(std::size_t records, Source& source) const {
  const bool is_short = total_ > static_cast<double>(records);
  // Some servers link to a next page even from the last. A mere count may be that of this page.
  const bool is_whole = total_ && !is_short && member_key(total_name_) != "count";
  if (!is_short && (more_.empty() || is_whole)) return;
  source.doubt(
      fmt::format("its member {} says that these {} records are only one page of more; fetch them all, or "
                  "delete that member",
                  in_quotes(is_short ? total_name_ : more_), records));
}

}  // namespace minlat
