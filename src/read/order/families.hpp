#pragma once

#include <deque>
#include <unordered_map>

#include "read/text/document.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

/// Numbers the families as their names come up: first those of the jobs, then those of the machines, then
/// those that only a table names. So the integers do not depend on the order within a table.
class Families {
 public:
  Family add(std::string_view name);
  /// The same, but a new name that only letter case sets apart from a known one is that one.
  Family add_in_any_case(std::string_view name);
  /// A family that no name finds.
  Family add_unnamed(std::string_view label);

  std::size_t size() const { return names_.size(); }
  const std::string& name(Family family) const { return names_[family]; }
  /// The names of the first few.
  Names names(std::size_t count) const;

 private:
  std::deque<std::string> names_;
  std::unordered_map<std::string_view, Family> by_name_;
  std::unordered_map<std::string, Family> by_lower_name_;
  std::size_t lowered_ = 0;  ///< So many families are in by_lower_name_.
};

}  // namespace uniga::reading
