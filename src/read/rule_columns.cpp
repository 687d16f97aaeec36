#include "read/rule_columns.hpp"

#include <algorithm>

#include "read/tables/headers.hpp"
#include "read/tables/measure.hpp"

namespace uniga::reading {
namespace {

bool is_flagged_column(const std::string& flag, std::string_view header, std::size_t number) {
  if (flag.empty() || flag == "none") return false;
  const std::string key = stem_key(header);
  return flag == header || whole_number(flag) == number || (!key.empty() && header_key(flag) == key);
}

}  // namespace

const RuleName* rule_of(std::string_view header, std::size_t number, const ReadOptions& options) {
  const std::string key = stem_key(header);
  for (const RuleName& name : kRuleNames) {
    if (!is_of_order(name.rule) && is_flagged_column(options.*name.column, header, number)) return &name;
  }
  for (const RuleName& name : kRuleNames) {
    if (!is_of_order(name.rule) && (options.*name.column).empty() && key == header_key(name.key))
      return &name;
  }
  return nullptr;
}

const RuleName* order_rule_of(std::string_view header, std::size_t number, Quantity owner, bool in_table,
                              const ReadOptions& options) {
  const std::string key = stem_key(header);
  if (owner == Quantity::speed) {
    for (const RuleName* name : {&kMachineFamily, &kBreaks, &kShifts}) {
      if (key == name->key && options.*name->column != "none") return name;
    }
    return is_flagged_column(options.family_column, header, SIZE_MAX) ? &kMachineFamily : nullptr;
  }
  for (const RuleName& name : kRuleNames) {
    if (is_of_order(name.rule) && is_flagged_column(options.*name.column, header, number)) return &name;
  }
  for (const RuleName& name : kRuleNames) {
    if (!is_of_order(name.rule) || !(options.*name.column).empty() || key.empty()) continue;
    // "Weight (kg)" says how heavy a job is, and not how much it matters.
    if (name.rule == Rule::weight && !measure_of_work(header).unit.empty()) continue;
    if (key == name.key || (in_table && key == name.table_key)) return &name;
  }
  return nullptr;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view part = trim(text.substr(0, end)); !part.empty()) parts.push_back(part);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

bool is_blank_mark(std::string_view cell) {
  return cell.empty() ||
         (cell.size() <= 4 && !is_digit(cell[0]) && is_among(lower(cell), "- -- \u2013 \u2014 n/a na #n/a"));
}

}  // namespace uniga::reading
