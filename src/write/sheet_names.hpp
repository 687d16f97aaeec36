#pragma once

#include <set>
#include <string>
#include <string_view>

namespace uniga {

/// Gives each sheet of a workbook a name that Excel accepts: at most 31 characters, none of \ / ? * [ ] :, no
/// apostrophe at either end, and unlike every other in any letter case.
class SheetNames {
 public:
  /// The name that is nearest to `wish` and still free.
  std::string take(std::string_view wish);

 private:
  std::set<std::u32string> taken_ = {U"history"};  // Excel keeps this one for itself.
};

/// The start of the text that has at most so many characters, counted in UTF-16 as Excel counts them.
std::string_view first_characters(std::string_view text, std::size_t most);

}  // namespace uniga
