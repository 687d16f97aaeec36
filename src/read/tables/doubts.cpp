#include "read/tables/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "read/tables/column_times.hpp"
#include "read/tables/headers.hpp"
#include "read/tables/measure.hpp"

namespace uniga::reading {
namespace {

/// These words speak of a rule wherever they stand in a header.
constexpr std::string_view kRuleWords =
    "release released due deadline earliest arrival notbefore ready available availability setup changeover "
    "family predecessor successor precedence precedes depends dependency dependencies prerequisite requires "
    "blocked constraint rule copies repeats repetitions multiplicity quantity qty allowed eligibility pinned "
    "together apart conflict incompatible break shift downtime maintenance termin liefertermin f\u00E4llig "
    "f\u00E4lligkeit r\u00FCstzeit vorg\u00E4nger anzahl menge st\u00FCckzahl";
/// These do only as a whole header: "Error count" is no rule.
constexpr std::string_view kRuleHeaders = "count after before needs deps pred preds succ repeat rj dj";
constexpr std::string_view kJobRuleHeaders =
    "machine machines maschine eligiblemachines onlyonmachine onlyonmachines samemachine samemachineas "
    "resource resources deliverydate shipby shipdate needby finishby startafter runafter waitsfor pieces pcs";
constexpr std::string_view kMachineRuleHeaders =
    "active enabled capacity efficiency oee slots limit start starttime";
/// What may follow a rule's word without a gap, as in JSON's "dueDate" and "dependsOn".
constexpr auto kRuleEndings =
    std::to_array<std::string_view>({"", "s", "date", "dates", "time", "times", "at", "by", "on", "from"});

bool is_rule_word(std::string_view word) {
  return std::any_of(kRuleEndings.begin(), kRuleEndings.end(), [&](std::string_view ending) {
    return word.ends_with(ending) && is_among(word.substr(0, word.size() - ending.size()), kRuleWords);
  });
}

/// A shorter key is one letter away from too many other words, as "apart" is from "part".
bool misspells(std::string_view key, const RuleName& name) {
  constexpr std::size_t kShortestKey = 6;
  const std::string own = header_key(name.key);
  return !is_uncertainty(name.rule) && name.rule != Rule::weight && own.size() >= kShortestKey &&
         edit_distance(key, own) <= 1;
}

/// Whether it names something that would bind a schedule, such as due dates, set-ups, precedences or copies.
bool looks_like_rule(std::string_view header, Quantity owner) {
  const std::string key = stem_key(header);
  const std::vector<std::string> words = header_words(header);
  return is_rule_word(key) || std::any_of(words.begin(), words.end(), is_rule_word) ||
         is_among(key, kRuleHeaders) ||
         is_among(key, owner == Quantity::time ? kJobRuleHeaders : kMachineRuleHeaders) ||
         std::any_of(kRuleNames.begin(), kRuleNames.end(),
                     [&](const RuleName& name) { return misspells(key, name); });
}

bool is_switched_off(std::string_view header, Quantity owner, const ReadOptions& options) {
  const RuleName* of_order = order_rule_of(header, 0, owner, true, {});
  if (of_order != nullptr) return options.*of_order->column == "none";
  return std::any_of(kRuleNames.begin(), kRuleNames.end(), [&](const RuleName& name) {
    return options.*name.column == "none" && stem_key(header) == header_key(name.key);
  });
}

/// The flag that would map a job's column to the rule of order that its header speaks of, or nothing.
std::string advice_on_rule(std::string_view header) {
  constexpr auto kWordsByFlag = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"due", "due duedate deadline deliverydate shipby shipdate needby finishby termin liefertermin"},
      {"release", "release released releasedate releasetime earliest arrival notbefore startafter"},
      {"setup", "setup setuptime changeover changeovertime r\u00FCstzeit"},
      {"family", "family"},
  });
  for (const auto& [flag, words] : kWordsByFlag) {
    if (has_word(header, words) || is_among(stem_key(header), words))
      return fmt::format("; --{}-column {} would read it as {}", flag, shown(header), flag);
  }
  return {};
}

bool looks_like_uncertainty(std::string_view header) {
  return has_word(header, "sd stddev stdev sigma deviation variance cv optimistic pessimistic");
}

double value_of(const Listing& listing, Load steps) {
  return static_cast<double>(as_number(steps, listing.numbers.unit).value());
}

/// Seconds or milliseconds since 1970 lie close together, between the years 2001 and 2096.
bool holds_unix_times(const Listing& jobs) {
  const auto [least, most] = std::minmax_element(jobs.numbers.values.begin(), jobs.numbers.values.end());
  const double first = value_of(jobs, *least);
  const double last = value_of(jobs, *most);
  return last < 1.01 * first && ((first > 1e9 && last < 4e9) || (first > 1e12 && last < 4e12));
}

/// A log of events calls their moments "time" too. Jobs may be sorted by their times as well, so rising
/// numbers show a log only where the rows are named like events.
bool holds_moments(const Input& input, const Listing& jobs, std::string_view name_header,
                   std::span<const UnusedColumn> unused) {
  const std::vector<Load>& times = jobs.numbers.values;
  if (times.size() < 2 || !is_among(stem_key(jobs.header.text), "time timems zeit temps tiempo tempo"))
    return false;
  if (holds_unix_times(jobs)) return true;
  if (times.size() < 3 || times.front() == times.back() || !std::is_sorted(times.begin(), times.end()))
    return false;
  const auto tells_event = [](const UnusedColumn& column) { return has_word(column.header, "event action"); };
  // Only some events are about a job, so only some have a name.
  const bool partly_named =
      !jobs.names.empty() && (jobs.names[0].empty() || jobs.names[times.size() - 1].empty());
  // A job's start and end share its name. But so do its observed times, where an objective asks for those.
  const bool repeats = !input.options.uncertain && repeats_a_name(jobs.names);
  return has_word(name_header, "event action type") || partly_named || repeats ||
         std::any_of(unused.begin(), unused.end(), tells_event);
}

/// Why the numbers may be no speeds, or nothing.
std::string doubt_of_speeds(const Listing& machines) {
  const ValueHeader& header = machines.header;
  const Measure measure = measure_of_speed(header.text);
  if (!measure.per.empty()) return {};
  // The unit stands before any slash, as in "s/pc", or else at the end.
  const std::string_view unit = measure.unit.empty() ? header_unit(header.text) : measure.unit;
  const bool has_time_unit = unit != "m" && !time_unit_name(unit).empty() && !mentions_money(header.text);
  if (mentions_time(header.text) || (has_time_unit && header.choice != Choice::flag)) {
    return "though the header looks like a time: the machine with the largest number gets the most work. If "
           "4 is the time for one piece, its speed is 1/4";
  }
  const std::vector<Speed>& speeds = machines.numbers.values;
  constexpr double kLeastPercentage = 10;
  if (header.text.find('%') != kNowhere &&
      value_of(machines, *std::max_element(speeds.begin(), speeds.end())) >= kLeastPercentage)
    return "and not as percentages; write 150% or 1.5 in the cells for that";
  if (header.choice == Choice::flag || (header.choice == Choice::name && !mentions_money(header.text)))
    return {};
  return "which is a guess; give --speed-column if they are speeds, or --machines N for identical machines";
}

/// sacct and Nextflow write two columns of times, and these are the right ones.
bool outranks_other_times(std::string_view header) {
  return is_among(header_key(header), "elapsedraw realtime");
}

}  // namespace

bool names_other_number(std::string_view header) {
  return names_no_time(header) || mentions_money(header) || looks_like_rule(header, Quantity::time);
}

void warn_of_unused_rules(const Input& input, Quantity owner, std::span<const UnusedColumn> unused,
                          std::size_t line) {
  std::vector<std::string> headers;
  std::string advice;
  for (const UnusedColumn& column : unused) {
    const bool binds = looks_like_rule(column.header, owner) ||
                       (input.options.uncertain && looks_like_uncertainty(column.header));
    if (binds && !is_switched_off(column.header, owner, input.options)) {
      headers.push_back(shown(column.header));
      if (advice.empty() && owner == Quantity::time && column.is_of_rows)
        advice = advice_on_rule(column.header);
    }
  }
  if (headers.empty()) return;
  input.document.warn(
      line, fmt::format("the schedule ignores {}, though {}{}", fmt::join(headers, ", "),
                        headers.size() == 1 ? "it looks like a rule" : "they look like rules", advice));
}

void warn_of_doubtful_values(const Input& input, Quantity quantity, const Listing& listing,
                             std::string_view name_header, std::span<const UnusedColumn> unused) {
  const ValueHeader& header = listing.header;
  if (header.text.empty() || listing.size() == 0) return;
  const auto warn = [&](std::string_view doubt) {
    input.document.warn(header.line, fmt::format("took the numbers of {} as the {}s, {}", shown(header.text),
                                                 noun_of(quantity), doubt));
  };
  if (quantity == Quantity::speed) {
    if (const std::string doubt = doubt_of_speeds(listing); !doubt.empty()) warn(doubt);
  }
  if (header.choice != Choice::name) return;
  if (quantity == Quantity::time && holds_moments(input, listing, name_header, unused))
    warn("though they look like moments, not durations; give --time-column if they are durations");
  const auto other = std::find_if(unused.begin(), unused.end(), [&](const UnusedColumn& column) {
    return column.numeric && value_score(column.header, quantity) > 0;
  });
  if (other != unused.end() && !outranks_other_times(header.text))
    warn(fmt::format("though {} may hold them; give --{}-column", shown(other->header), noun_of(quantity)));
}

void RowWarnings::add(std::size_t line, std::string_view remark) {
  warn_if(++count_ == 1, *document_, line, remark);
}

void RowWarnings::finish() const {
  if (count_ > 1) document_->warn(0, fmt::format("in all, {} {}", count_, rows_));
}

}  // namespace uniga::reading
