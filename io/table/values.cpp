#include "io/table/values.hpp"

#include <fmt/format.h>

#include <limits>

#include "io/text/spelled_number.hpp"
#include "io/text/strings.hpp"

namespace minlat {
namespace {

std::optional<TimeColumn::Meaning> meaning_of(const Attribute& attribute) {
  using enum TimeColumn::Meaning;
  const bool is_of_crews = attribute.is_read_for(subject::crews);
  if (attribute.kind == ValueKind::opening) return is_of_crews ? available : release;
  if (attribute.kind == ValueKind::closing) return is_of_crews ? until : deadline;
  return attribute.kind == ValueKind::duration ? std::optional(duration) : std::nullopt;
}

bool may_be_unlimited(const Attribute& attribute) {
  return attribute.kind == ValueKind::ceiling || std::isinf(attribute.otherwise);
}

}  // namespace

Values::Values(Columns& columns) : columns_(columns), table_(columns.table()) {
  for (const auto& [role, column] : columns.used()) {
    const Attribute& attribute = attribute_of(role);
    if (const std::optional<TimeColumn::Meaning> meaning = meaning_of(attribute)) {
      fields_.push_back({&attribute, column, {}, TimeReader(columns, column, *meaning)});
    } else if (is_number(attribute.kind) || attribute.kind == ValueKind::words) {
      fields_.push_back({&attribute, column});
    }
  }
  add_span(Role::window, Role::release, Role::start_by);
  add_span(Role::shift, Role::available, Role::until);
}

void Values::add_span(Role span, Role opening, Role closing) {
  const std::optional<Column> column = columns_.find(span);
  if (!column) return;
  for (const Role end : {opening, closing}) {
    if (const std::optional<Column> own = columns_.find(end)) {
      columns_.source().doubt(
          table_.header_line(),
          fmt::format("the columns {} and {} both give the {}; pass --ignore-column with one of them",
                      in_quotes(table_.name(*own)), in_quotes(table_.name(*column)), name_of(end)));
    } else if (const std::optional<TimeColumn::Meaning> meaning = meaning_of(attribute_of(end))) {
      fields_.push_back({&attribute_of(end), *column, {}, TimeReader(columns_, *column, *meaning, true)});
    }
  }
}

// A column gets one doubt, after which its values mean nothing.
void Values::read_row() {
  for (Field& field : fields_) {
    try {
      if (!field.is_in_doubt) read(field, table_.text(field.column));
    } catch (const InputError& error) {
      columns_.source().remarks.doubt(error);
      field.is_in_doubt = true;
    }
    if (field.is_in_doubt) field.times ? field.times->append(0) : field.numbers.push_back(0);
  }
}

void Values::read(Field& field, std::string_view cell) {
  const Attribute& attribute = *field.attribute;
  if (attribute.kind == ValueKind::words) {
    field.words.cells.push_back(is_blank(cell) ? "" : cell);
    field.words.lines.push_back(static_cast<std::uint32_t>(table_.source().original_line(table_.line())));
    return;
  }
  std::optional<double> value;
  if (is_blank(cell) && attribute.otherwise != no_default) {
    value = attribute.otherwise;
  } else if (may_be_unlimited(attribute) && means_no_limit(cell)) {
    value = std::numeric_limits<double>::infinity();
  }
  if (field.times) return value ? field.times->append(*value) : field.times->read(cell);
  field.numbers.push_back(value ? *value : read_number(field, cell));
}

double Values::read_number(const Field& field, std::string_view cell) {
  if (field.attribute->kind == ValueKind::number) return table_.number(field.column);
  if (const auto sum = field.attribute->kind == ValueKind::money ? without_currency(cell) : std::nullopt) {
    // No sum of money has three decimals, so $1,200 is the larger of its readings.
    const SpelledNumber number = spelled_number(*sum);
    const double larger = std::max(number.with_point.value_or(-1), number.with_comma.value_or(-1));
    if (larger >= 0 && larger <= limits::magnitude) return larger;
  }
  return table_.amount(field.column);
}

Values::Field* Values::field_of(Role role) {
  const auto field = std::ranges::find(fields_, &attribute_of(role), &Field::attribute);
  return field == fields_.end() ? nullptr : &*field;
}

std::vector<double> Values::take_numbers(Role role) {
  Field* const field = field_of(role);
  return field == nullptr ? std::vector<double>() : std::move(field->numbers);
}

TimeColumn Values::take_times(Role role) {
  Field* const field = field_of(role);
  return field == nullptr || !field->times ? TimeColumn() : std::move(*field->times).take();
}

WordColumn Values::take_words(Role role) {
  Field* const field = field_of(role);
  if (field == nullptr) return {};
  field->words.file = table_.source().name;
  return std::move(field->words);
}

}  // namespace minlat
