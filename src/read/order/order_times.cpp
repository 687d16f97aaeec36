#include "read/order/order_times.hpp"

#include <algorithm>
#include <cmath>

#include "problem/order_rules.hpp"
#include "read/tables/column_times.hpp"

namespace uniga::reading {
namespace {

constexpr std::string_view kOrderTooLarge =
    "the set-ups, release dates, due dates and breaks add up to more than 2^60 of their finest unit; use a "
    "larger unit, and leave out any huge time that stands for 'never'";

}  // namespace

Load OrderTimes::reach(std::size_t jobs, const Document& document) const {
  Load latest = 0;
  Load earliest = 0;
  for (const Load due : rules.due) {
    if (due != kNeverDue) latest = std::max(latest, due);
    earliest = std::min(earliest, due);
  }
  for (const Load release : rules.release) earliest = std::min(earliest, release);
  const Wide sum = most_delay(rules, jobs) + latest - earliest;
  if (sum > kMaxTotalWork) document.fail(0, kOrderTooLarge);
  return static_cast<Load>(sum);
}

Load OrderTimes::hidden_reach() const {
  Load last_end = 0;
  for (const std::vector<Break>& breaks : rules.breaks) {
    for (const Break& period : breaks) last_end = std::max(last_end, period.end);
  }
  return last_end == 0 ? 0 : static_cast<Load>(std::max<Wide>(0, last_end - most_delay(rules, 0)));
}

void OrderTimes::multiply(Load factor) {
  if (factor != 1) for_each_order_time(rules, [&](Load& time) { time *= factor; });
}

void OrderTimes::multiply_and_round(long double ratio) {
  const long double new_step = as_number(1, unit).value() / ratio;
  OrderError added;
  for_each_order_time(rules, [&](Load& time) {
    const long double exact = static_cast<long double>(time) * ratio;
    time = std::llround(exact);
    const auto rounded = static_cast<long double>(time);
    added.share = std::max(added.share, RoundingError::share_of(std::abs(exact), std::abs(rounded)));
    added.largest = std::max(added.largest, std::abs(exact - rounded) * new_step);
  });
  error = {error.share + added.share, error.largest + added.largest};
}

Load OrderNumbers::stand_in(Number time) {
  if (time.digits == 0) return 0;
  const auto place = static_cast<Load>(numbers_.size());
  const bool is_negative = time.digits < 0;
  numbers_.add({.digits = std::abs(time.digits), .denominator = time.denominator, .exponent = time.exponent},
               "", 0);
  return is_negative ? -place : place;
}

OrderTimes OrderNumbers::resolve(Rules rules, std::vector<std::optional<SetupTable>> whole) && {
  const bool has_others = numbers_.size() > 1;
  const Load one = whole.empty() ? 0 : stand_in({.digits = 1});
  const std::optional<Scaled> scaled = numbers_.scale_with_room(1);
  if (!scaled) document_->fail(0, kOrderTooLarge);
  const std::vector<Load>& values = scaled->values;
  for_each_order_time(rules, [&](Load& time) { time = time < 0 ? -values[-time] : values[time]; });
  if (!whole.empty()) {
    OrderTimes tables{{.machine_setups = std::move(whole)}};
    if (has_others && most_delay(tables.rules, 1) * values[one] > kMaxTotalWork)
      document_->fail(0, kOrderTooLarge);
    tables.multiply(values[one]);
    rules.machine_setups = std::move(tables.rules.machine_setups);
  }
  const long double largest = scaled->is_rounded ? as_number(1, scaled->unit).value() / 2 : 0;
  return {std::move(rules), scaled->unit, {scaled->error.share(), largest}};
}

}  // namespace uniga::reading
