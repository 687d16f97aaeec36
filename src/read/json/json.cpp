// An instance as JSON: {"speeds": ..., "jobs": ...}, or the jobs alone. Each is a list of numbers, a list of
// objects, or an object from name to number.

#include <fmt/format.h>

#include <map>
#include <set>

#include "read/json/json_records.hpp"
#include "read/json/json_rules.hpp"
#include "read/json/json_setups.hpp"
#include "read/tables/headers.hpp"
#include "read/tables/kept_columns.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {
namespace {

using Kind = JsonEvent::Kind;

/// Whether the event is a value that could set a rule, as null, false and "" cannot.
bool says_something(const JsonEvent& event) {
  return event.is_scalar() &&
         (event.kind == Kind::literal ? event.text == "true" : !is_blank_mark(event.text));
}

void note_unused(Document& document, const std::vector<std::string>& keys, std::string_view owner) {
  if (keys.empty()) return;
  std::string text = keys.size() == 1 ? "did not use the key" : "did not use the keys";
  for (const std::string& key : keys) text.append(&key == keys.data() ? " " : ", ").append(shown(key));
  document.note(0, text.append(owner));
}

/// Collects the jobs or the machines.
class Collector {
 public:
  Collector(const Input& input, Quantity quantity)
      : input_(&input),
        quantity_(quantity),
        numbers_(input.list(quantity)),
        totals_(input),
        rules_(input, quantity) {}

  /// `depth` is 1 for an element of the list, and 2 for a member of such an element.
  void take(const JsonEvent& event, std::size_t depth) {
    if (depth == 0) return take_list(event);
    if (depth >= 2 && quantity_ == Quantity::time && input_->options.keep_columns) keep_cell(event, depth);
    if (depth == 2 && event.kind != Kind::end)
      in_rule_ = !is_flagged_value(event.path.back()) && rules_.claims(event);
    if (depth == 2 && in_rule_ && event.is_scalar() && rules_.claimed_order()) take_member(event);
    if (depth >= 2 && in_rule_) return rules_.take(event, depth - 2);
    if (depth == 2 && event.kind != Kind::end) take_member(event);
    if (depth >= 2 && member_ != nullptr && says_something(event)) member_->filled = true;
    if (depth > 1) return;
    const std::string& key = event.path.back();
    if (event.kind == Kind::array) input_->document.fail(event.line, "expected a " + noun() + ", not a list");
    if (event.kind == Kind::object) item_ = {.name = key, .line = event.line};
    if (event.kind == Kind::end) add_item();
    if (event.kind == Kind::string && key.empty() && !is_numeric(trim(event.text))) {
      if (first_name_line_ == 0) {
        first_name_ = event.text;
        first_name_line_ = event.line;
      }
      names_.push_back(event.text);
    } else if (event.is_scalar()) {
      add(key, trim(event.text), event.kind, event.line);
    }
  }

  /// Where no known key gave names: the unused key with the most distinct strings, if any.
  std::string likely_name_key() const {
    const std::pair<const std::string, Key>* best = nullptr;
    for (const auto& key : keys_) {
      if (!key.second.used && key.second.strings.size() > (best == nullptr ? 0 : best->second.strings.size()))
        best = &key;
    }
    return best != nullptr && names_.empty() ? best->first : "";
  }

  Listing finish() && {
    std::vector<std::string> unused;
    std::vector<UnusedColumn> filled;
    for (const auto& [key, use] : keys_) {
      if (use.is_rule) continue;
      if (!use.used) unused.push_back(key);
      if (!use.used && use.filled) filled.push_back({key, use.numeric});
    }
    note_unused(input_->document, unused, quantity_ == Quantity::time ? " of the jobs" : " of the machines");
    warn_of_unused_rules(*input_, quantity_, filled, 0);
    totals_.finish(false);
    if (numbers_.size() == 0 && quantity_ == Quantity::speed) {
      Listing machines = identical_machines(count_ != 0 ? count_ : names_.size());
      if (names_.size() == machines.size()) machines.names = std::move(names_);
      return machines;
    }
    if (count_ != 0 && count_ != numbers_.size()) {
      input_->document.fail(count_line_,
                            fmt::format("{} announced, {} found", count_, counted(numbers_.size(), noun())));
    }
    if (first_name_line_ != 0 && lists_ < 2) numbers_.parse(first_name_, first_name_line_);
    if (first_name_line_ != 0 && names_.size() != numbers_.size()) {
      input_->document.fail(first_name_line_,
                            counted(names_.size(), "name") + " for " + counted(numbers_.size(), noun()));
    }
    while (!names_.empty() && names_.size() < numbers_.size()) names_.push_back("");
    Listing listing = make_listing(std::move(numbers_), std::move(names_), header_unit(value_key_));
    std::move(rules_).add_to(listing);
    listing.missing = std::move(missing_);
    listing.columns = std::move(kept_).finish(listing.size(), Mark::point);
    std::erase_if(listing.columns,
                  [&](const InputColumn& column) { return column.header == item_.name_key; });
    const bool by_flag = quantity_ == input_->quantity && !input_->value_column.empty();
    listing.header = {value_key_, 0, by_flag ? Choice::flag : Choice::name};
    warn_of_doubtful_values(*input_, quantity_, listing, item_.name_key, filled);
    return listing;
  }

 private:
  static constexpr std::size_t kSampleItems = 100;

  /// Of the list's objects.
  struct Key {
    int value_score = 0;
    int name_score = 0;
    bool used = false;
    bool filled = false;
    bool numeric = false;
    bool is_rule = false;                ///< Of order. It may still give the names.
    std::set<std::string> strings = {};  ///< Its values in the first objects.
  };
  struct Item {
    std::string name = {};
    std::string name_key = {};
    std::string value = {};
    std::string value_key = {};
    Kind kind = Kind::number;
    int name_score = 0;
    int value_score = 0;
    bool tied = false;
    bool has_other_number = false;
    std::size_t line = 0;
    Key* value_use = nullptr;
    Key* name_use = nullptr;
  };

  std::string noun() const { return noun_of(quantity_); }

  bool may_lack() const { return quantity_ == Quantity::time && !input_->options.missing.empty(); }

  bool is_flagged_value(const std::string& key) const {
    return quantity_ == input_->quantity && !input_->value_column.empty() && key == input_->value_column;
  }

  /// A member with a value, or with a list of values, is a cell of the job's row.
  void keep_cell(const JsonEvent& event, std::size_t depth) {
    const bool is_item = depth == 3 && event.path.back().empty();
    if (!event.is_scalar() || event.text == "null" || (depth > 2 && !is_item)) return;
    const std::string& key = event.path[event.path.size() - (is_item ? 2 : 1)];
    const auto [entry, is_new] = kept_keys_.try_emplace(key);
    if (is_new) entry->second = kept_.add_column(key);
    kept_.put(entry->second, numbers_.size(), trim(event.text));
  }

  void take_list(const JsonEvent& event) {
    if (event.kind == Kind::end) return;
    if (event.is_scalar()) {
      const bool jobs = quantity_ == Quantity::time;
      count_ = parse_count(input_->document, trim(event.text), event.line, jobs ? "jobs" : "machines",
                           jobs ? kMaxJobs : kMaxMachines);
      count_line_ = event.line;
      return;
    }
    ++lists_;
    earlier_numbers_ = numbers_.size() > 0;
  }

  void take_member(const JsonEvent& event) {
    const std::string& key = event.path.back();
    const bool flags_apply = quantity_ == input_->quantity;
    const auto score = [&](const std::string& flag, int known) {
      return flags_apply && !flag.empty() ? static_cast<int>(header_key(key) == header_key(flag)) : known;
    };
    auto known = keys_.find(key);
    if (known == keys_.end()) {
      known = keys_
                  .insert({key,
                           {score(input_->value_column, value_score(key, quantity_)),
                            score(input_->name_column, name_score(key, quantity_))}})
                  .first;
    }
    Key& use = known->second;
    member_ = &use;
    use.is_rule = in_rule_;
    if (!event.is_scalar()) return;
    if (use.value_score > 0) use.numeric = use.numeric || is_numeric(event.text);
    if (event.kind == Kind::string && numbers_.size() < kSampleItems) use.strings.emplace(event.text);
    const int as_value = use.value_score;
    const int as_name = use.name_score;
    item_.has_other_number |= !in_rule_ && as_value == 0 && as_name == 0 && is_numeric(event.text);
    if (as_value > 0 && as_value >= item_.value_score) {
      item_.tied = as_value == item_.value_score;
      item_.value_score = as_value;
      item_.value = trim(event.text);
      item_.value_key = key;
      item_.kind = event.kind;
      item_.value_use = &use;
    } else if (as_name > item_.name_score && event.kind != Kind::literal) {
      item_.name_score = as_name;
      item_.name = trim(event.text);
      item_.name_key = key;
      item_.name_use = &use;
    }
  }

  void add_item() {
    if (item_.name_use != nullptr) item_.name_use->used = true;
    if (quantity_ == Quantity::time && item_.name_use != nullptr)
      input_->document.consult(ReadFlag::name_column);
    if (rules_.has_own_times()) return keep(item_.name, {}, "", item_.line);
    // A machine with a number under an unknown key may well have a speed.
    if (quantity_ == Quantity::speed && item_.value_score == 0 && !item_.has_other_number)
      return keep(item_.name, {.digits = 1}, "", item_.line);
    if (item_.value_score == 0 && !item_.has_other_number && may_lack())
      return add(item_.name, "", Kind::string, item_.line);
    if (item_.value_score == 0) rules_.end_item(false, item_.name);
    if (item_.value_score == 0 || item_.tied) {
      input_->document.fail(item_.line,
                            fmt::format("this object has {0} \"{1}\"; --{1}-column names the key to read",
                                        item_.tied ? "more than one" : "no", noun()));
    }
    if (!value_key_.empty() && item_.value_key != value_key_ &&
        header_unit(item_.value_key) != header_unit(value_key_)) {
      input_->document.fail(item_.line,
                            shown(item_.value_key) + " is not in the unit of " + shown(value_key_));
    }
    value_key_ = item_.value_key;
    item_.value_use->used = true;
    if (quantity_ == input_->quantity) input_->document.consult(input_->value_flag());
    add(item_.name, item_.value, item_.kind, item_.line);
  }

  void add(std::string_view name, std::string_view text, Kind kind, std::size_t line) {
    if (may_lack() && (text == "null" || is_blank_mark(text))) {
      missing_.push_back(static_cast<Job>(numbers_.size()));
      return keep(name, {}, "", line);
    }
    const Number number = kind == Kind::number ? numbers_.parse_json(text, line) : numbers_.parse(text, line);
    if (totals_.admits(number, mentions_total(name) ? name : "", line)) return keep(name, number, text, line);
    rules_.end_item(false, name);
    kept_.truncate(numbers_.size());
  }

  void keep(std::string_view name, const Number& number, std::string_view text, std::size_t line) {
    if (earlier_numbers_) input_->document.fail(line, "a second list of " + noun() + "s");
    rules_.end_item(true, name);
    while (!name.empty() && names_.size() < numbers_.size()) names_.push_back("");
    if (!name.empty()) names_.push_back(name);
    numbers_.add(number, text, line);
    if (RecordTrace* trace = input_->trace) {
      trace->lines.push_back(line);
      if (item_.name_score > trace->name_score) trace->name_key = item_.name_key;
      trace->name_score = std::max(trace->name_score, item_.name_score);
    }
  }

  const Input* input_;
  Quantity quantity_;
  NumberList numbers_;
  TotalsFilter totals_;
  JsonRules rules_;
  std::vector<Job> missing_;
  KeptColumns kept_;
  std::map<std::string, std::size_t> kept_keys_;
  bool in_rule_ = false;
  Names names_;
  Item item_;
  std::map<std::string, Key> keys_;
  Key* member_ = nullptr;  ///< The key of the member that is being read.
  std::string value_key_;
  std::size_t count_ = 0;
  std::size_t count_line_ = 0;
  std::string first_name_;  ///< Of a list of names alone.
  std::size_t first_name_line_ = 0;
  int lists_ = 0;
  bool earlier_numbers_ = false;
};

std::optional<Quantity> quantity_under(const JsonEvent& member) {
  const std::string key = header_key(member.path[0]);
  if (is_among(key, "speeds machines")) return Quantity::speed;
  const bool is_list = is_among(key, "times tasks tests durations processingtimes") && !member.is_scalar();
  return key == "jobs" || is_list ? std::optional(Quantity::time) : std::nullopt;
}

/// Those that the times by machine name, in order.
Listing machines_of(const OwnTimes& own) {
  Listing machines = identical_machines(own.columns.size());
  for (const OwnTimes::Column& column : own.columns) {
    if (!column.name.empty()) machines.names.push_back(column.name);
  }
  if (machines.names.size() < machines.size()) machines.names = {};
  return machines;
}

/// Whether the root is an object with keys such as "jobs", and not itself the list.
bool has_sections(const Document& document) {
  struct Found : std::exception {};
  try {
    scan_json(document, [](const JsonEvent& event) {
      if (event.path.size() == 1 && quantity_under(event)) throw Found{};
    });
  } catch (const Found&) {
    return true;
  }
  return false;
}

}  // namespace

bool is_json(const Input& input) {
  const std::string_view text = trim(input.document.text());
  if (text.starts_with('{') || text.starts_with("/*")) return true;
  if (text.starts_with("//")) return text.ends_with('}') || text.ends_with(']');
  // A table's first header may be in brackets.
  return text.starts_with('[') && (text.ends_with(']') || text.size() == 1 || !is_letter(text[1]));
}

Content read_records(const Input& input, const RecordScan& scan, bool sections) {
  if (input.trace != nullptr) *input.trace = {};
  Collector jobs(input, Quantity::time);
  Collector machines(input, Quantity::speed);
  const auto collector = [&](Quantity quantity) { return quantity == Quantity::time ? &jobs : &machines; };
  Collector* current = sections ? nullptr : collector(input.quantity);
  std::set<std::string> keys;
  std::vector<std::string> unused;
  std::vector<UnusedColumn> filled;
  std::vector<SetupGrid> setups;
  bool in_setups = false;
  scan([&](const JsonEvent& event) {
    if (sections && event.path.size() == 1 && event.kind != Kind::end) {
      const std::optional<Quantity> quantity = quantity_under(event);
      current = quantity ? collector(*quantity) : nullptr;
      in_setups = is_setups_key(event);
      if (!quantity && !in_setups && event.path[0] != "comment") unused.push_back(event.path[0]);
      if (quantity && !keys.insert(header_key(event.path[0])).second) {
        input.document.fail(event.line, "the key " + shown(event.path[0]) + " stands twice");
      }
    }
    if (in_setups && !event.path.empty()) return take_setups(setups, event, event.path.size() - 1, input);
    if (sections && current == nullptr && !event.path.empty() && says_something(event) &&
        (filled.empty() || filled.back().header != event.path[0]))
      filled.push_back({.header = event.path[0], .is_of_rows = false});
    if (current != nullptr && !event.path.empty())
      current->take(event, event.path.size() - (sections ? 1 : 0));
  });
  const std::string name_key = collector(input.quantity)->likely_name_key();
  if (input.guesses_names && input.name_column.empty() && !header_key(name_key).empty()) {
    input.document.note(0, "read the names from the key " + shown(name_key));
    Input named = input;
    named.name_column = name_key;
    return read_records(named, scan, sections);
  }
  note_unused(input.document, unused, "");
  warn_of_unused_rules(input, Quantity::time, filled, 0);
  Content content{std::move(jobs).finish(), std::move(machines).finish()};
  std::ranges::move(setups, std::back_inserter(content.of(input.quantity).setups));
  if (content.jobs.own_times && content.machines.size() == 0 && input.machines_given == 0)
    content.machines = machines_of(*content.jobs.own_times);
  return content;
}

Content read_json(const Input& input) {
  const bool sections = !trim(input.document.text()).starts_with('[') && has_sections(input.document);
  return read_records(
      input, [&](const auto& visit) { scan_json(input.document, visit); }, sections);
}

}  // namespace uniga::reading
