#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace uniga::reading {

/// What a number in a cell stands for.
enum class CellFormat : std::uint8_t {
  number,
  percentage,
  duration,
  date,
  date_and_time,
  duration_or_date  ///< A format that shows a time in Chinese, and a date in Japanese and Korean.
};

CellFormat builtin_format(std::uint64_t id);
/// From a code such as "[h]:mm" or "0.0%".
CellFormat format_of_code(std::string_view code);
/// "min" from `0.0 "min"`. Empty unless the code shows a unit of time.
std::string unit_of_code(std::string_view code);

/// The stored number as text that the readers take in one way only.
std::string cell_text(std::string_view stored, CellFormat format, bool counts_from_1904);

}  // namespace uniga::reading
