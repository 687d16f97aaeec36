#pragma once

#include <array>

#include "read/text/document.hpp"
#include "read/text/number.hpp"
#include "read/text/rounding.hpp"
#include "uniga/instance.hpp"

namespace uniga::reading {

enum class Quantity : std::uint8_t { time, speed };

constexpr const char* noun_of(Quantity quantity) { return quantity == Quantity::time ? "time" : "speed"; }

/// What a point means in 1.234 when no other number shows the decimal mark.
enum class LonePoint : std::uint8_t { decimal, decimal_with_note, ambiguous };

/// Whole numbers, and what one of their steps is worth.
struct Scaled {
  std::vector<std::int64_t> values;
  Unit unit;
  bool is_rounded = false;
  RoundingError error = {};
  bool may_be_thousands = false;  ///< Every number is like 1.234, and was read as a decimal.
};

/// The exponent of the finest power of ten in whose multiples this sum stays within kMaxTotalWork.
int finest_step(long double sum);
/// `what` names the numbers, in the plural.
void note_rounding(Document& document, std::string_view what, Unit unit);

/// The times or the speeds of a file, exactly as written. Whole numbers take eight bytes each.
class NumberList {
 public:
  NumberList(Document& document, Quantity quantity, NumberStyle style, LonePoint lone_point);

  /// As this list reads numbers, with Number::problem for text that is none.
  Number try_parse(std::string_view text) const;
  /// These throw InputError, which names the line, for text that is no valid time or speed.
  Number parse(std::string_view text, std::size_t line) const;
  void add(const Number& number, std::string_view text, std::size_t line);
  void add(std::string_view text, std::size_t line) { add(parse(text, line), text, line); }

  /// For a number of JSON, which has a decimal point whatever the style says about strings.
  Number parse_json(std::string_view text, std::size_t line) const;
  /// The fast path of a long list of whole times: takes those that follow, as far as only blanks part them.
  void add_whole_numbers(Cursor& cursor);

  void reserve(std::size_t count) { digits_.reserve(count); }
  std::size_t size() const { return digits_.size(); }
  Number operator[](std::size_t index) const;
  void pop_back();
  bool holds_durations() const { return duration_.seen; }

  /// Decides numbers such as 1,234 by the marks of the others. Call it after the last add().
  void settle_marks();
  /// Exact if the sum then stays within kMaxTotalWork. Otherwise decimals are rounded, with a note, and whole
  /// numbers are refused. `earlier` is the error of the list that these numbers were taken from.
  Scaled scale(RoundingError earlier = {}) &&;
  /// The same with room for the sum to grow by this factor, and without a note. For whole numbers that do not
  /// fit it gives nothing; otherwise it uses the list up.
  std::optional<Scaled> scale_with_room(Wide growth);

 private:
  struct Example {
    std::string text;
    std::size_t line = 0;
    bool seen = false;

    void keep_first(std::string_view new_text, std::size_t new_line) {
      if (!seen) *this = {std::string(new_text), new_line, true};
    }
  };
  struct MarkUse {
    Example certain;
    Example doubtful;
    std::vector<std::uint32_t> doubtful_indices;
  };

  std::string noun() const { return noun_of(quantity_); }
  void push_digits(std::int64_t digits);
  void settle(MarkUse& use, const MarkUse& other, bool is_point);
  std::optional<Unit> common_unit() const;
  /// How many of the numbers, from the first, sum to at most `limit` steps.
  std::size_t count_within(Wide limit, Unit unit) const;
  Scaled scale_rounded(Wide growth);

  Document* document_;
  Quantity quantity_;
  NumberStyle style_;
  LonePoint lone_point_;
  std::vector<std::int64_t> digits_;
  std::vector<std::int16_t> exponents_;     ///< Ends at the last that is not 0.
  std::vector<std::int64_t> denominators_;  ///< Ends at the last that is not 1.
  std::array<MarkUse, 2> marks_;            ///< Point, comma.
  Example duration_;
  Example plain_;
  bool rounded_ = false;
  bool may_be_thousands_ = false;
};

}  // namespace uniga::reading
