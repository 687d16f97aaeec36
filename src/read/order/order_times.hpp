#pragma once

// The rules of order on their way from a file's numbers to the integers of an instance.

#include "read/text/number_list.hpp"

namespace uniga::reading {

/// How far rounding has moved set-ups, releases, due dates and breaks.
struct OrderError {
  long double share = 0;    ///< The largest error of a number, as a share of it.
  long double largest = 0;  ///< The largest error of a number, in the user's unit.
};

/// Rules that hold nothing but those of order. Their times are whole multiples of `unit`.
struct OrderTimes {
  Rules rules = {};
  Unit unit = {};
  OrderError error = {};

  /// The most that set-ups and waiting can add to a finish, together with the furthest due date. Throws
  /// InputError if that passes kMaxTotalWork. Of a machine's breaks it sees only the one that is listed last.
  /// That must stay so, because it decides the rounding, and with it the fingerprints in stored files.
  Load reach(std::size_t jobs, const Document& document) const;
  /// What reach() lacks if the breaks are not listed in the order of time.
  Load hidden_reach() const;
  /// Multiplies every time by a whole factor.
  void multiply(Load factor);
  /// Multiplies every time by `ratio`, rounds it, and adds what that costs to `error`.
  void multiply_and_round(long double ratio);
};

/// Gathers times that may be fractions of any unit, or negative. Each stands in the rules as its place in the
/// list, until all are known.
class OrderNumbers {
 public:
  explicit OrderNumbers(Document& document)
      : document_(&document), numbers_(document, Quantity::time, {}, LonePoint::decimal) {
    numbers_.add(Number{}, "", 0);
  }

  /// What to write in the rules for this time. It is 0 for the time 0.
  Load stand_in(Number time);
  /// Puts the times in their places. `whole` are tables by machine whose times are whole numbers already.
  /// Throws InputError if the numbers are too large.
  OrderTimes resolve(Rules rules, std::vector<std::optional<SetupTable>> whole) &&;

 private:
  Document* document_;
  NumberList numbers_;
};

}  // namespace uniga::reading
