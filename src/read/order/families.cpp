#include "read/order/families.hpp"

namespace uniga::reading {

Family Families::add(std::string_view name) {
  if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
  const Family family = add_unnamed(name);
  by_name_.emplace(names_.back(), family);
  return family;
}

Family Families::add_in_any_case(std::string_view name) {
  if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
  for (; lowered_ < size(); ++lowered_)
    by_lower_name_.emplace(lower(names_[lowered_]), static_cast<Family>(lowered_));
  const auto found = by_lower_name_.find(lower(name));
  return found != by_lower_name_.end() && by_name_.contains(names_[found->second]) ? found->second
                                                                                   : add(name);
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

}  // namespace uniga::reading
