#include "read/order/moments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "read/tables/column_times.hpp"

namespace uniga::reading {
namespace {

constexpr std::int64_t kDaysPerYear = 366;

bool takes_dates(Rule rule) { return rule == Rule::ready || rule == Rule::release || rule == Rule::due; }

/// A spreadsheet shows a date as its count of days where the cell has lost its format, and databases write
/// 20270111.
bool is_date_as_number(std::string_view text, std::int64_t start) {
  const auto number = static_cast<std::int64_t>(whole_number(text.substr(0, text.find('.'))).value_or(0));
  return std::abs(number - kSheetDayOf1970 - start / kSecondsPerDay) < kDaysPerYear ||
         std::abs(number / 10'000 - calendar_time(start).year) <= 1;
}

/// Without a start to compare it with, only a number such as 20270111 gives itself away.
bool is_packed_date(std::string_view text) {
  constexpr std::size_t kDigits = 8;
  if (text.size() != kDigits || !text.starts_with("20") || !whole_number(text)) return false;
  const std::optional<WrittenDate> date =
      parse_date(fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6)));
  return date && date->problem == nullptr;
}

}  // namespace

DateOrder date_order_of(const ReadOptions& options) {
  const std::string word = lower(options.date_order);
  if (!word.empty() && !is_among(word, "dmy mdy"))
    throw InputError("--date-order " + shown(options.date_order) + " is neither dmy nor mdy");
  return word.empty() ? DateOrder::unknown : word == "dmy" ? DateOrder::dmy : DateOrder::mdy;
}

double seconds_in(std::string_view unit) {
  const std::string_view name = time_unit_name(unit);
  return name.empty() ? 0 : static_cast<double>(in_unit({.digits = 1}, name, "seconds").value());
}

Number SecondsInUnit::operator()(std::int64_t seconds) const {
  const std::int64_t common = std::gcd(seconds, second_.denominator);
  return {.digits = seconds / common * second_.digits,
          .denominator = second_.denominator / common,
          .exponent = second_.exponent};
}

bool holds_dates(const RuleColumn& column) {
  return std::ranges::any_of(column.cells,
                             [](const RuleColumn::Cell& cell) { return parse_date(cell.text).has_value(); });
}

Moments::Moments(const Listing& jobs, const Listing& machines, const ReadOptions& options)
    : jobs_(jobs), flagged_order_(date_order_of(options)) {
  if (options.start.empty()) return;
  const std::optional<WrittenDate> date = parse_date(options.start, flagged_order_);
  if (!date || date->problem != nullptr) {
    throw InputError(fmt::format("--start {} {}", shown(options.start),
                                 date ? date->problem : "is no date; write it as \"2027-01-11 06:00\""));
  }
  start_ = date->moment;
  for (const Listing* listing : {&jobs, &machines}) {
    for (const RuleColumn& column : listing->rules) {
      if (takes_dates(column.name->rule)) learn_order(column);
    }
  }
}

void Moments::learn_order(const RuleColumn& column) {
  for (const RuleColumn::Cell& cell : column.cells) {
    const DateOrder shown_order = parse_date(cell.text).value_or(WrittenDate{}).order;
    has_day_first_ = has_day_first_ || shown_order == DateOrder::dmy;
    has_month_first_ = has_month_first_ || shown_order == DateOrder::mdy;
  }
}

DateOrder Moments::order() const {
  if (flagged_order_ != DateOrder::unknown || has_day_first_ == has_month_first_) return flagged_order_;
  return has_day_first_ ? DateOrder::dmy : DateOrder::mdy;
}

std::vector<Number> Moments::read(const RuleColumn& column) const {
  const Rule rule = column.name->rule;
  Document& document = *column.document;
  std::vector<std::optional<WrittenDate>> dates;
  RuleColumn amounts{column.name, column.header, column.document, column.parser, {}};
  const auto has_sign = [&](const RuleColumn::Cell& cell) {
    return is_of_order(rule) && cell.text.starts_with('-');
  };
  for (const RuleColumn::Cell& cell : column.cells) {
    // Points stand between day, month and year wherever they are used, whatever other dates show.
    const bool has_points = cell.text.find_first_of("/-") == kNowhere;
    const std::optional<WrittenDate>& date =
        dates.emplace_back(parse_date(cell.text, has_points ? flagged_order_ : order()));
    if (!date) {
      amounts.cells.push_back(
          {cell.owner, cell.line, cell.text.substr(has_sign(cell) ? 1 : 0), cell.is_whole});
      if (start_ && !is_numeric(unquote(cell.text)))
        document.fail(cell.line, shown(cell.text) + " is neither a time nor a date such as 2027-01-11 06:00");
    } else if (!start_) {
      document.fail(cell.line, fmt::format("{} is a date; {}", shown(cell.text), kAdviceOnStart));
    } else if (date->problem != nullptr) {
      document.fail(cell.line, fmt::format("the date {} {}", shown(cell.text), date->problem));
    }
  }
  const std::vector<Number> numbers =
      amounts.cells.empty() ? std::vector<Number>() : in_jobs_unit(amounts, jobs_);
  doubt_amounts(amounts);
  doubt_dates(column, dates);

  const SecondsInUnit in_unit_of_jobs(start_ ? jobs_.unit : "seconds");
  std::vector<Number> moments;
  auto number = numbers.begin();
  for (std::size_t place = 0; place < dates.size(); ++place) {
    if (const std::optional<WrittenDate>& date = dates[place]) {
      const bool lasts_the_day = rule == Rule::due && !date->has_time;
      moments.push_back(
          in_unit_of_jobs(date->moment + (lasts_the_day ? kSecondsPerDay : 0) - start_.value_or(0)));
    } else {
      moments.push_back(*number++);
      if (has_sign(column.cells[place])) moments.back().digits *= -1;
    }
  }
  return moments;
}

void Moments::doubt_dates(const RuleColumn& column, std::span<const std::optional<WrittenDate>> dates) const {
  const auto is_long_past = [&](const std::optional<WrittenDate>& date) {
    return date && date->moment < start_.value_or(0) - kDaysPerYear * kSecondsPerDay;
  };
  if (const auto found = std::ranges::find_if(dates, is_long_past); found != dates.end()) {
    const RuleColumn::Cell& cell = column.cells[static_cast<std::size_t>(found - dates.begin())];
    column.document->warn(cell.line, fmt::format("the date {} under {} is more than a year before --start",
                                                 shown(cell.text), shown(column.header)));
  }
  const auto is_midnight = [](const std::optional<WrittenDate>& date) {
    return date && date->has_time && date->moment % kSecondsPerDay == 0;
  };
  if (column.name->rule == Rule::due && dates.size() > 1 && std::ranges::all_of(dates, is_midnight)) {
    column.document->warn(
        0, fmt::format("every date under {} has the time 00:00, so the jobs are due as that day "
                       "begins; leave the time out to give them the day",
                       shown(column.header)));
  }
}

void Moments::doubt_amounts(const RuleColumn& amounts) const {
  const bool may_mean_clock = start_ || (amounts.name->rule == Rule::breaks && !jobs_.of_durations);
  const bool are_packed_dates = std::ranges::all_of(amounts.cells, is_packed_date, &RuleColumn::Cell::text);
  for (const RuleColumn::Cell& cell : amounts.cells) {
    std::string_view rest = cell.text;
    const bool is_clock =
        may_mean_clock && rest.find(':') != kNowhere && take_time_of_day(rest).value_or(0) > 0;
    if (!is_clock && !are_packed_dates && !(start_ && is_date_as_number(cell.text, *start_))) continue;
    return amounts.document->warn(
        cell.line,
        fmt::format("read {} under {} as that long after the start, though it looks like {}",
                    shown(cell.text), shown(amounts.header),
                    is_clock ? "a time of day; for that, write the date before it"
                             : "a date; for that, write it as 2027-01-11, or format the cell as one"));
  }
}

}  // namespace uniga::reading
