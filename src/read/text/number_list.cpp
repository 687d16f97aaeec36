#include "read/text/number_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace uniga::reading {
namespace {

Number without_trailing_zeros(Number number) {
  for (; number.digits != 0 && number.digits % 10 == 0; number.digits /= 10) ++number.exponent;
  return number;
}

/// The number in steps of the unit, which must divide it; past kMaxTotalWork, any larger value.
Wide steps_of(const Number& number, Unit unit) {
  Wide steps = number.digits;
  for (int power = number.exponent; power < unit.exponent; ++power) steps = static_cast<Load>(steps) / 10;
  if (unit.denominator != 1) steps *= unit.denominator / number.denominator;
  for (int power = unit.exponent; power < number.exponent && steps <= kMaxTotalWork; ++power) steps *= 10;
  return steps;
}

}  // namespace

// 1e18 is far enough under the limit for every value to be rounded up.
int finest_step(long double sum) { return static_cast<int>(std::ceil(std::log10(sum))) - 18; }

void note_rounding(Document& document, std::string_view what, Unit unit) {
  document.note(0, fmt::format("the {} have more digits than fit, and are rounded to multiples of 1e{}; "
                               "the result holds for the rounded values",
                               what, unit.exponent));
}

NumberList::NumberList(Document& document, Quantity quantity, NumberStyle style, LonePoint lone_point)
    : document_(&document), quantity_(quantity), style_(style), lone_point_(lone_point) {}

Number NumberList::try_parse(std::string_view text) const {
  Number number;
  if (!parse_plain(text, style_.mark, number)) number = parse_number(unquote(text), style_);
  return number;
}

Number NumberList::parse(std::string_view text, std::size_t line) const {
  Number number = try_parse(text);
  if (quantity_ == Quantity::speed && number.problem == nullptr) {
    if (number.digits == 0) number.problem = "is zero; leave out a machine that does no work";
    if (number.duration) number.problem = kNotANumber;
  }
  if (number.problem != nullptr) {
    document_->fail(
        line, fmt::format("the {} {}{}", noun(), text.empty() ? "" : shown(text) + " ", number.problem));
  }
  return number;
}

Number NumberList::parse_json(std::string_view text, std::size_t line) const {
  Number number = parse_number(text, {.mark = Mark::point});
  if (number.digits == 0) number = parse(number.problem == nullptr ? "0" : text, line);
  number.mark = Mark::unknown;
  return number;
}

void NumberList::push_digits(std::int64_t digits) {
  // A long list would otherwise be copied again and again. Pages that stay unused cost nothing.
  constexpr std::size_t kLongList = 1 << 14;
  if (size() == kLongList && quantity_ == Quantity::time)
    digits_.reserve(std::min(document_->text().size() / 5, kMaxJobs));
  digits_.push_back(digits);
}

void NumberList::add_whole_numbers(Cursor& cursor) {
  // add() has the checks, and keeps the first example.
  if (quantity_ != Quantity::time || !plain_.seen) return;
  const auto is_gap = [](char c) { return c == ' ' || c == '\n'; };
  const char* taken = cursor.rest.data();
  const char* const end = taken + cursor.rest.size();
  while (size() < kMaxJobs) {
    const char* at = taken;
    std::size_t line_ends = 0;
    for (; at != end && is_gap(*at); ++at) line_ends += *at == '\n' ? 1 : 0;
    const char* const first = at;
    std::uint64_t value = 0;
    for (; at != end && is_digit(*at); ++at) value = value * 10 + (*at - '0');
    if (at == end || !is_gap(*at) || at - first > 18) break;
    push_digits(static_cast<std::int64_t>(value));
    cursor.line += line_ends;
    taken = at;
  }
  cursor.rest = {taken, end};
}

void NumberList::add(const Number& number, std::string_view text, std::size_t line) {
  const std::size_t index = size();
  if (index == (quantity_ == Quantity::time ? kMaxJobs : kMaxMachines)) {
    document_->fail(line, fmt::format("more than the limit of {} {}s", index, noun()));
  }
  push_digits(number.digits);
  if (number.exponent != 0) {
    if (exponents_.size() < index) exponents_.resize(index);
    exponents_.push_back(static_cast<std::int16_t>(number.exponent));
  }
  if (number.denominator != 1) {
    denominators_.resize(index, 1);
    denominators_.push_back(number.denominator);
  }
  if (number.mark != Mark::unknown) {
    MarkUse& use = marks_[number.mark == Mark::point ? 0 : 1];
    (number.may_be_thousands ? use.doubtful : use.certain).keep_first(text, line);
    if (number.may_be_thousands) use.doubtful_indices.push_back(static_cast<std::uint32_t>(index));
  }
  if (style_.mark != Mark::unknown && number.mark != Mark::unknown && text.find_first_of(".,") != kNowhere) {
    document_->consult(ReadFlag::decimal_mark);
  }
  if (number.duration && std::count(text.begin(), text.end(), ':') == 1) document_->consult(ReadFlag::clock);
  rounded_ |= number.rounded;
  if (number.digits != 0) (number.duration ? duration_ : plain_).keep_first(text, line);
  if (duration_.seen && plain_.seen) {
    document_->fail(plain_.line,
                    fmt::format("the time {} has no unit, but {} on {} has one", shown(plain_.text),
                                shown(duration_.text), document_->line_name(duration_.line)));
  }
}

Number NumberList::operator[](std::size_t index) const {
  return {.digits = digits_[index],
          .denominator = index < denominators_.size() ? denominators_[index] : 1,
          .exponent = index < exponents_.size() ? exponents_[index] : 0};
}

void NumberList::pop_back() {
  digits_.pop_back();
  exponents_.resize(std::min(exponents_.size(), size()));
  denominators_.resize(std::min(denominators_.size(), size()));
  for (MarkUse& use : marks_) std::erase(use.doubtful_indices, size());
}

void NumberList::settle_marks() {
  settle(marks_[1], marks_[0], false);
  settle(marks_[0], marks_[1], true);
}

void NumberList::settle(MarkUse& use, const MarkUse& other, bool is_point) {
  const std::vector<std::uint32_t> indices = std::exchange(use.doubtful_indices, {});
  if (indices.empty() || (use.certain.seen && !other.certain.seen)) return;
  const std::string example = shown(use.doubtful.text);
  const std::size_t line = use.doubtful.line;
  if (other.certain.seen && !use.certain.seen) {
    exponents_.resize(size());
    for (const std::uint32_t index : indices)
      exponents_[index] = static_cast<std::int16_t>(exponents_[index] + 3);
    document_->note(line, fmt::format("the mark in {} separates thousands, to judge by {} on {}", example,
                                      shown(other.certain.text), document_->line_name(other.certain.line)));
  } else if (!is_point || other.certain.seen || lone_point_ == LonePoint::ambiguous) {
    document_->fail(line, fmt::format("the mark in {} may start decimals or separate thousands; "
                                      "give --decimal-mark point or --decimal-mark comma",
                                      example));
  } else if (lone_point_ == LonePoint::decimal_with_note) {
    const std::string remark =
        "read " + example + " as a decimal; if the point separates thousands, give --decimal-mark comma";
    // If every number has such a point, both readings give the same schedule and the same digits.
    const auto zeros = static_cast<std::size_t>(std::count(digits_.begin(), digits_.end(), 0));
    if (indices.size() + zeros < size()) return document_->warn(line, remark);
    document_->note(line, remark);
    may_be_thousands_ = true;
  }
}

std::optional<Unit> NumberList::common_unit() const {
  Unit unit;
  for (const std::int64_t denominator : denominators_) {
    const Wide multiple = Wide{unit.denominator / std::gcd(unit.denominator, denominator)} * denominator;
    if (multiple > kMaxTotalWork) return std::nullopt;
    unit.denominator = static_cast<std::int64_t>(multiple);
  }
  if (exponents_.empty()) return unit;
  std::optional<int> finest;
  for (std::size_t index = 0; index < size(); ++index) {
    if (digits_[index] == 0) continue;
    const int exponent = without_trailing_zeros((*this)[index]).exponent;
    finest = std::min(finest.value_or(exponent), exponent);
  }
  unit.exponent = finest.value_or(0);
  return unit;
}

std::size_t NumberList::count_within(Wide limit, Unit unit) const {
  const bool whole = exponents_.empty() && denominators_.empty();
  Wide total = 0;
  for (std::size_t index = 0; index < size(); ++index) {
    total += whole ? Wide{digits_[index]} : steps_of((*this)[index], unit);
    if (total > limit) return index;
  }
  return size();
}

Scaled NumberList::scale_rounded(Wide growth) {
  long double total = 0;
  for (std::size_t index = 0; index < size(); ++index) total += (*this)[index].value();
  const int step = finest_step(total * static_cast<long double>(growth));
  const long double step_value = Number{.digits = 1, .exponent = step}.value();
  RoundingError error;
  for (std::size_t index = 0; index < size(); ++index) {
    Number number = (*this)[index];
    number.exponent -= step;
    const long double steps = number.value();
    digits_[index] = std::llround(steps);
    error.add(steps * step_value, static_cast<long double>(digits_[index]) * step_value);
  }
  return {std::move(digits_), {.exponent = step}, true, error};
}

std::optional<Scaled> NumberList::scale_with_room(Wide growth) {
  settle_marks();
  const std::optional<Unit> unit = common_unit();
  if (!unit || count_within(kMaxTotalWork / growth, *unit) < size()) {
    if (unit && unit->exponent >= 0 && unit->denominator == 1) return std::nullopt;
    return scale_rounded(growth);
  }
  if (!exponents_.empty() || !denominators_.empty()) {
    for (std::size_t index = 0; index < size(); ++index)
      digits_[index] = static_cast<std::int64_t>(steps_of((*this)[index], *unit));
  }
  return Scaled{std::move(digits_), *unit};
}

Scaled NumberList::scale(RoundingError earlier) && {
  std::optional<Scaled> scaled = scale_with_room(1);
  if (!scaled) {
    document_->fail(
        0,
        fmt::format("with {0} {1}, the sum of the {0}s passes the limit of 2^60 (1.15e18); use a larger unit",
                    noun(), count_within(kMaxTotalWork, common_unit().value_or(Unit{})) + 1));
  }
  if (scaled->is_rounded) {
    note_rounding(*document_, noun() + "s", scaled->unit);
  } else if (rounded_) {
    document_->note(0, fmt::format("the {}s are rounded to 18 significant digits", noun()));
  }
  if (quantity_ == Quantity::speed && scaled->error.share() > kMostMove) {
    const std::vector<Speed>& speeds = scaled->values;
    document_->fail(
        0, fmt::format("speed {} is under 1e-8 of the sum of the speeds, and they have so many digits that "
                       "rounding would move the result by more than a billionth; give them fewer digits",
                       std::min_element(speeds.begin(), speeds.end()) - speeds.begin() + 1));
  }
  earlier.follow_with(scaled->error);
  scaled->error = earlier;
  scaled->may_be_thousands = may_be_thousands_;
  return std::move(*scaled);
}

}  // namespace uniga::reading
