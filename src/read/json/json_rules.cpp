#include "read/json/json_rules.hpp"

#include "read/json/json_setups.hpp"
#include "read/tables/headers.hpp"

namespace uniga::reading {

bool JsonRules::claims(const JsonEvent& member) {
  const std::string& key = member.path.back();
  in_setups_ = owner_ == Quantity::speed && is_setups_key(member);
  if (in_setups_ || (owner_ == Quantity::time && !member.is_scalar() && header_key(key) == "times")) {
    column_.reset();
    return true;
  }
  auto known = column_of_key_.find(key);
  if (known == column_of_key_.end()) {
    const RuleName* name = rule_of(key, 0, input_->options);
    const bool holds_values =
        owner_ == input_->quantity && header_key(key) == header_key(input_->value_column);
    if (name == nullptr && !holds_values)
      name = order_rule_of(key, 0, owner_, input_->records_are_table, input_->options);
    const bool is_own = name != nullptr && name->owner == owner_;
    known = column_of_key_.emplace(key, is_own ? std::optional(columns_.size()) : std::nullopt).first;
    if (is_own) columns_.push_back({name, key, &input_->document, input_->list(Quantity::time), {}});
  }
  column_ = known->second;
  return column_.has_value();
}

void JsonRules::take(const JsonEvent& event, std::size_t depth) {
  if (in_setups_) {
    take_setups(setups_, event, depth, *input_);
    setups_.back().machine = item_;
    return;
  }
  if (claimed_order()) return take_order(event, depth);
  const std::string key = column_ ? columns_[*column_].header : "times";
  if (event.kind == JsonEvent::Kind::end) {
    if (filled_ == 0 && (!column_ || columns_[*column_].name->rule == Rule::only_on))
      homeless_line_ = event.line;
    return;
  }
  if (depth == 0) elements_ = filled_ = 0;
  if (!event.is_scalar()) {
    const bool lists =
        depth == 0 && (!column_ || (event.kind == JsonEvent::Kind::array && owner_ == Quantity::time));
    if (!lists) input_->document.fail(event.line, shown(key) + " cannot hold a list or an object here");
    return;
  }
  if (!column_) return take_time(event);
  const std::string_view text = trim(event.text);
  if (text.empty() || (event.kind == JsonEvent::Kind::literal && text == "null")) return;
  ++filled_;
  columns_[*column_].cells.push_back(
      {item_, event.line, std::string(text), depth > 0 || event.kind == JsonEvent::Kind::number});
}

// A break leaves two cells, and any other rule one.
void JsonRules::take_order(const JsonEvent& event, std::size_t depth) {
  RuleColumn& column = columns_[*column_];
  const bool of_breaks = column.name->rule == Rule::breaks;
  const std::string_view text = trim(event.text);
  bool fits = true;
  if (event.kind == JsonEvent::Kind::end) {
    fits = !of_breaks || depth == 0 || elements_ == 2;
  } else if (!event.is_scalar()) {
    fits = event.kind == JsonEvent::Kind::array && depth < (of_breaks                           ? 2U
                                                            : column.name->rule == Rule::shifts ? 1U
                                                                                                : 0U);
    elements_ = 0;
  } else if (of_breaks && depth > 0) {
    fits = depth == 2;
    ++elements_;
    column.cells.push_back({item_, event.line, std::string(text), true});
  } else if (event.kind == JsonEvent::Kind::literal ? text == "true"
             : column.name->rule == Rule::family    ? !text.empty()
                                                    : !is_blank_mark(text)) {
    column.cells.push_back(
        {item_, event.line, std::string(text), !of_breaks && event.kind == JsonEvent::Kind::number});
  }
  if (!fits && column.misshapen_line == 0) column.misshapen_line = event.line;
}

void JsonRules::take_time(const JsonEvent& event) {
  const std::string name(trim(event.path.back()));
  const std::size_t position = name.empty() ? elements_++ : 0;
  if (event.text == "null" || is_blank_mark(event.text)) return;
  if (!own_) own_.emplace(OwnTimes{input_->list(Quantity::time)});
  const auto [column, is_new] =
      own_columns_.try_emplace({name, position}, static_cast<std::uint32_t>(own_->columns.size()));
  if (is_new) own_->columns.push_back({name, position, event.line});
  NumberList& numbers = own_->numbers;
  const std::string_view text = trim(event.text);
  numbers.add(event.kind == JsonEvent::Kind::number ? numbers.parse_json(text, event.line)
                                                    : numbers.parse(text, event.line),
              text, event.line);
  own_->entries.push_back({item_, column->second});
  ++filled_;
}

void JsonRules::end_item(bool kept, std::string_view name) {
  if (homeless_line_ != 0) {
    refuse_homeless(input_->document, homeless_line_,
                    name.empty() ? std::to_string(item_ + 1) : std::string(name),
                    "its list of machines is empty; to allow them all, leave the key out");
  }
  if (kept) {
    ++item_;
    return;
  }
  while (!setups_.empty() && setups_.back().machine == item_) setups_.pop_back();
  for (RuleColumn& column : columns_) {
    while (!column.cells.empty() && column.cells.back().owner == item_) column.cells.pop_back();
  }
}

void JsonRules::add_to(Listing& listing) && {
  listing.rules = std::move(columns_);
  listing.setups = std::move(setups_);
  listing.own_times = std::move(own_);
}

}  // namespace uniga::reading
