#include "write/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "support/text.hpp"

namespace uniga {

void JsonWriter::new_line() { text_.append("\n").append(2 * levels_.size(), ' '); }

JsonWriter& JsonWriter::raw(std::string_view text) {
  if (!std::exchange(after_key_, false) && !levels_.empty()) {
    Level& level = levels_.back();
    if (!std::exchange(level.empty, false)) text_ += level.one_line ? ", " : ",";
    if (!level.one_line) new_line();
  }
  text_ += text;
  return *this;
}

JsonWriter& JsonWriter::begin(char opener, char closer, Style style) {
  raw({&opener, 1});
  levels_.push_back({closer, style == Style::one_line || (!levels_.empty() && levels_.back().one_line)});
  return *this;
}

JsonWriter& JsonWriter::end() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (!level.one_line && !level.empty) new_line();
  text_ += level.closer;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  raw("\"");
  const auto is_plain = [](char c) { return is_ascii(c) && c >= ' ' && c != '"' && c != '\\'; };
  while (!text.empty()) {
    std::size_t length = std::find_if_not(text.begin(), text.end(), is_plain) - text.begin();
    if (length == 0 && !is_ascii(text[0])) length = utf8_length(text);
    if (length > 0) {
      text_ += text.substr(0, length);
    } else if (text[0] == '"' || text[0] == '\\') {
      text_.append("\\") += text[0];
    } else {
      text_ += fmt::format("\\u{:04x}", is_ascii(text[0]) ? int{text[0]} : 0xFFFD);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  text_ += '"';
  return *this;
}

JsonWriter& JsonWriter::value(double number) {
  return std::isfinite(number) ? raw(fmt::format("{}", number)) : null();
}

JsonWriter& JsonWriter::numbers_from_one(const std::vector<std::uint32_t>& indices) {
  raw("[");
  const std::uint64_t largest = indices.empty() ? 0 : *std::max_element(indices.begin(), indices.end());
  const std::size_t start = text_.size();
  constexpr std::size_t kRoomToClose = 16;
  text_.resize(start + indices.size() * (std::to_string(largest + 1).size() + 1) + kRoomToClose);
  char* out = text_.data() + start;
  char* const limit = text_.data() + text_.size();
  for (const std::uint64_t index : indices) {
    out = std::to_chars(out, limit, index + 1).ptr;
    *out++ = ',';
  }
  text_.resize(out - text_.data() - (indices.empty() ? 0 : 1));
  text_ += ']';
  return *this;
}

}  // namespace uniga
