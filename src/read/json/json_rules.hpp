#pragma once

#include <map>

#include "read/json/json_scan.hpp"
#include "read/reader.hpp"

namespace uniga::reading {

/// Collects the rules from the objects in a JSON list of jobs or of machines.
class JsonRules {
 public:
  JsonRules(const Input& input, Quantity owner) : input_(&input), owner_(owner) {}

  /// Whether the member of an object is a rule. If so, take() wants it and all that it holds.
  bool claims(const JsonEvent& member);
  /// Whether that member is a rule of order, whose key may give names too.
  bool claimed_order() const { return column_ && is_of_order(columns_[*column_].name->rule); }
  /// `depth` is 0 for the member itself.
  void take(const JsonEvent& event, std::size_t depth);

  /// Whether the current object has times by machine.
  bool has_own_times() const { return own_ && !own_->entries.empty() && own_->entries.back().job == item_; }
  /// Ends an object, or another element of the list. One that is not `kept` leaves no rule.
  void end_item(bool kept, std::string_view name);

  void add_to(Listing& listing) &&;

 private:
  void take_time(const JsonEvent& event);
  void take_order(const JsonEvent& event, std::size_t depth);

  const Input* input_;
  Quantity owner_;
  std::uint32_t item_ = 0;
  std::map<std::string, std::optional<std::size_t>, std::less<>> column_of_key_;
  std::vector<RuleColumn> columns_;
  std::optional<OwnTimes> own_;
  std::map<std::pair<std::string, std::size_t>, std::uint32_t> own_columns_;
  std::vector<SetupGrid> setups_;
  // Of the current member.
  bool in_setups_ = false;
  std::optional<std::size_t> column_;  ///< Nothing for `times` and `setups`.
  std::size_t elements_ = 0;
  std::size_t filled_ = 0;
  std::size_t homeless_line_ = 0;  ///< Of a member that allows no machine.
};

}  // namespace uniga::reading
