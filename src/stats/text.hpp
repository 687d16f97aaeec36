#pragma once

#include "stats/variant_summary.hpp"
#include "support/text_table.hpp"
#include "uniga/compare.hpp"

namespace uniga {

/// Puts blanks in place of control characters, which would break a line or move a terminal's cursor.
std::string on_one_line(std::string text);
/// "2 ranks", "8 threads" or "2 ranks of 4 threads".
std::string workers_text(int ranks, const Options& options);
/// "memetic", or "memetic and paper" where the variants differ in it.
std::string algorithms_text(const Options& options);
/// "0", "12.5 ppm" or "1.25%"; "unknown" above a bound of 0.
std::string gap_text(double gap);
/// "island 3 (two-point/equal)", "greedy" or "lp".
std::string origin_text(Source source, std::uint32_t island, const std::vector<std::string>& variants);
/// Rounded to `digits` significant digits, but never before the point: 1234.5 to two digits is "1234", not
/// "1.2e+03".
std::string rounded_text(double value, int digits);
std::string p_text(double p);
std::string time_text(const Instance& instance, Time time);  ///< In the user's units; "-" for never().
std::string time_text(double value);
/// Whether an exact value such as "152/5" is short enough to tell a reader anything.
bool is_short_fraction(std::string_view exact);

/// Shows a column of times with equal decimals: the fewest that tell the times apart and give five
/// significant digits.
class TimeColumn {
 public:
  TimeColumn(const Instance& instance, std::vector<Time> times);
  std::string operator()(Time time) const;

 private:
  const Instance* instance_;
  std::optional<int> decimals_;  ///< If it is unset, time_text() shows the times.
};

/// Where the objective is the tardiness, these show it before the makespan.
Table variant_table(const Instance& instance, const std::vector<VariantSummary>& summaries,
                    Objective objective);
Table comparison_table(const Instance& instance, const Comparison& comparison, Objective objective);
std::string comparison_legend(const Comparison& comparison, Objective objective);

/// The table per variant or, for a run with Options::compare, the ranking and its verdict.
std::string variants_text(const Instance& instance, const Result& result);

}  // namespace uniga
