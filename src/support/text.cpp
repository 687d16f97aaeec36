#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

namespace uniga {
namespace {

constexpr auto kWideBlanks =
    std::to_array<std::string_view>({"\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"});

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool continues_character(char c) { return (c & 0xC0) == 0x80; }

std::size_t final_blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_blank(text.back()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace

std::string source_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string_view Cursor::take_line() {
  const std::string_view taken = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(rest.size(), taken.size() + 1));
  ++line;
  return taken;
}

std::size_t blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text[0])) return is_blank(text[0]) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if (!continues_character(c)) return 0;
    code = code << 6 | (c & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

std::string_view trim(std::string_view text) {
  const auto is_visible = [](char c) { return is_ascii(c) && c > ' '; };
  if (!text.empty() && is_visible(text.front()) && is_visible(text.back())) return text;
  while (const std::size_t length = blank_length(text)) text.remove_prefix(length);
  while (const std::size_t length = final_blank_length(text)) text.remove_suffix(length);
  return text;
}

std::string_view unquote(std::string_view text) {
  constexpr std::array<std::array<std::string_view, 2>, 5> kPairs{
      {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}, {"\u201E", "\u201C"}}};
  for (const auto& [open, close] : kPairs) {
    if (text.size() >= open.size() + close.size() && text.starts_with(open) && text.ends_with(close)) {
      return text.substr(open.size(), text.size() - open.size() - close.size());
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) {
    if (is_letter(c)) c |= 0x20;
  }
  return lowered;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  const auto is_word_letter = [&](std::size_t at) {
    return is_letter(text[at]) || (!is_ascii(text[at]) && blank_length(text.substr(at)) == 0);
  };
  while (!text.empty()) {
    const bool digits = is_digit(text[0]);
    std::size_t length = 0;
    while (length < text.size() && (digits ? is_digit(text[length]) : is_word_letter(length))) ++length;
    if (length > 0) words.push_back(lower(text.substr(0, length)));
    text.remove_prefix(std::max({length, blank_length(text), std::size_t{1}}));
  }
  return words;
}

bool is_among(std::string_view word, std::string_view choices) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = choices.find(word); at != std::string_view::npos; at = choices.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || choices[at - 1] == ' ') && (end == choices.size() || choices[end] == ' ')) return true;
  }
  return false;
}

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::string shown(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string visible(text.substr(0, length));
  std::replace_if(
      visible.begin(), visible.end(), [](char c) { return is_ascii(c) && (c < ' ' || c == 0x7F); }, ' ');
  return "'" + visible + (length < text.size() ? "...'" : "'");
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == b[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace uniga
