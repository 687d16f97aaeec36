#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/calendar.hpp"
#include "uniga/rules.hpp"

namespace uniga::reading {

inline constexpr std::int64_t kSecondsPerWeek = 7 * kSecondsPerDay;

/// Shifts become breaks for so many weeks more than any schedule needs. So they still cover a schedule whose
/// jobs are all held back until a moment less than that long after the last release.
inline constexpr std::int64_t kSpareShiftWeeks = 26;

/// The hours in which a machine works, week after week.
class Shifts {
 public:
  /// From text such as "Mon-Fri 06:00-22:00; Sat 22:00-06:00". Nothing if it has another form.
  static std::optional<Shifts> parse(std::string_view text);

  /// If the text may have been meant otherwise: how it was read, as the end of a warning. Otherwise empty.
  const std::string& doubt() const { return doubt_; }
  /// At least 1.
  std::int64_t seconds_a_week() const;
  std::size_t breaks_a_week() const { return pauses_.size(); }
  /// The breaks between the shifts that reach into the first `weeks` after `start`, in seconds from then.
  std::vector<Break> breaks(std::int64_t start, std::int64_t weeks) const;

 private:
  /// `worked` are in seconds from a Monday's beginning, and may overlap or run into the next week.
  Shifts(std::vector<Break> worked, std::string doubt);

  std::vector<Break> pauses_;  ///< Of one week. The last may run into the next.
  std::string doubt_;
};

}  // namespace uniga::reading
