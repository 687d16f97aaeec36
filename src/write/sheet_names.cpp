#include "write/sheet_names.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::size_t kLongestSheetName = 31;

char32_t take_character(std::string_view& text) {
  const std::size_t length = std::max<std::size_t>(1, utf8_length(text));
  char32_t code = static_cast<unsigned char>(text[0]) & (length == 1 ? 0xFFU : 0xFFU >> (length + 1));
  for (std::size_t byte = 1; byte < length; ++byte)
    code = code << 6 | (static_cast<unsigned char>(text[byte]) & 0x3FU);
  text.remove_prefix(length);
  return code;
}

/// Letters that differ only in case give the same value. So do some others, which costs a name at worst a
/// needless number, while two equal names would make Excel refuse the file.
char32_t without_case(char32_t code) {
  const auto is_in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  // In the common letters of Latin and Cyrillic, and in full-width Latin, the capitals lie 32 below.
  if (is_in('A', 'Z') || is_in(0xC0, 0xDE) || is_in(0x410, 0x42F) || is_in(0xFF21, 0xFF3A)) return code + 32;
  const bool may_have_case =
      is_in(0xFF, 0x40F) || is_in(0x450, 0x58F) || is_in(0x1E00, 0x1FFF) || is_in(0x2160, 0x217F);
  return may_have_case ? '?' : code;
}

std::u32string name_without_case(std::string_view name) {
  std::u32string key;
  while (!name.empty()) key += without_case(take_character(name));
  return key;
}

std::string allowed_name(std::string_view wish, std::size_t length) {
  std::string name;
  for (std::string_view rest = first_characters(trim(wish), length); !rest.empty();) {
    const std::string_view before = rest;
    const char32_t code = take_character(rest);
    const bool is_forbidden = code < ' ' || code == 0xFFFE || code == 0xFFFF ||
                              std::u32string_view(U"\\/?*[]:").find(code) != std::u32string_view::npos;
    name += is_forbidden ? "-" : before.substr(0, before.size() - rest.size());
  }
  if (name.empty()) return "-";
  for (char* end : {&name.front(), &name.back()}) *end = *end == '\'' ? '-' : *end;
  return name;
}

}  // namespace

std::string SheetNames::take(std::string_view wish) {
  for (std::size_t copy = 1;; ++copy) {
    const std::string number = copy == 1 ? "" : " (" + std::to_string(copy) + ")";
    std::string name = allowed_name(wish, kLongestSheetName - number.size()) + number;
    if (taken_.insert(name_without_case(name)).second) return name;
  }
}

std::string_view first_characters(std::string_view text, std::size_t most) {
  if (text.size() <= most) return text;
  std::string_view rest = text;
  for (std::size_t count = 0; !rest.empty();) {
    const std::size_t length = text.size() - rest.size();
    count += take_character(rest) > 0xFFFF ? 2 : 1;
    if (count > most) return text.substr(0, length);
  }
  return text;
}

}  // namespace uniga
