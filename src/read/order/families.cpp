#include "read/order/families.hpp"

#include <algorithm>

#include "read/tables/headers.hpp"

namespace uniga::reading {

Family Families::add(std::string_view name) {
  if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
  const Family family = add_unnamed(name);
  by_name_.emplace(names_.back(), family);
  return family;
}

Family Families::add_unnamed(std::string_view label) {
  names_.emplace_back(label);
  return static_cast<Family>(names_.size() - 1);
}

Names Families::names(std::size_t count) const {
  Names first;
  for (Family family = 0; family < count; ++family) first.push_back(names_[family]);
  return first;
}

bool is_slip_of(std::string_view name, std::string_view other) {
  constexpr std::size_t kShortestWord = 4;
  const std::string key = header_key(name);
  if (key == header_key(other)) return key.size() >= kShortestWord - 1 && !is_digit(key[0]);
  const std::vector<std::string> words = header_words(name);
  const std::vector<std::string> others = header_words(other);
  if (words.size() != others.size()) return false;
  std::size_t slips = 0;
  for (std::size_t place = 0; place < words.size(); ++place) {
    const std::string& word = words[place];
    const std::string& meant = others[place];
    if (word == meant) continue;
    if (is_digit(word[0]) || meant.size() < kShortestWord) return false;
    // "TypeA" and "TypeB" are two names.
    if (word.size() == meant.size() && word.starts_with(meant.substr(0, meant.size() - 1))) return false;
    const std::size_t distance = edit_distance(word, meant);
    const bool swaps_letters = distance == 2 && std::ranges::is_permutation(word, meant);
    slips += swaps_letters ? 1 : distance;
  }
  return slips == 1;
}

}  // namespace uniga::reading
