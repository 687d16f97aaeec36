// From the text of a flag such as --deadline to a time of the instance.

#include <fmt/format.h>

#include <algorithm>

#include "problem/deadline.hpp"
#include "read/order/moments.hpp"

namespace uniga {

namespace {

/// The time from --start until the date.
reading::Number time_until(const WrittenDate& date, const LoadedInstance& loaded, const std::string& text) {
  if (!loaded.start) throw InputError(fmt::format("{} is a date; {}", shown(text), reading::kAdviceOnStart));
  if (date.problem != nullptr) return reading::Number::refused(date.problem);
  if (date.moment < *loaded.start) return reading::Number::refused("is before --start");
  return {.digits = date.moment - *loaded.start, .duration = true};
}

Deadline parse_moment(const LoadedInstance& loaded, const std::string& text, const ReadOptions& options) {
  using namespace reading;
  const std::optional<WrittenDate> date = parse_date(text, date_order_of(options));
  Number number = date ? time_until(*date, loaded, text) : parse_number(trim(text), number_style(options));
  if (number.may_be_thousands && number.mark == Mark::comma)
    number.problem = "may have decimals or thousands; write it with a point, or without the comma";
  if (number.problem == nullptr && number.duration) {
    if (loaded.time_unit.empty())
      throw InputError(shown(text) + " has a unit, but the jobs' times have none");
    number = in_unit(number, "seconds", loaded.time_unit);
  }
  if (number.problem != nullptr) throw InputError(shown(text) + " " + number.problem);
  const auto zeros = [](int count) { return std::string(std::max(0, count), '0'); };
  return parse_deadline(loaded.instance, fmt::format("{}{}/{}{}", number.digits, zeros(number.exponent),
                                                     number.denominator, zeros(-number.exponent)));
}

}  // namespace

Time parse_time(const LoadedInstance& loaded, const std::string& text, const ReadOptions& options) {
  return parse_moment(loaded, text, options).time;
}

void set_deadline(Options& options, const LoadedInstance& loaded, const std::string& text,
                  const ReadOptions& read) {
  Deadline deadline = parse_moment(loaded, text, read);
  options.deadline = deadline.time;
  options.deadline_exact = std::move(deadline.exact);
}

}  // namespace uniga
