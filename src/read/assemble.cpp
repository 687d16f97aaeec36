// From jobs, machines and the columns of their rules to an Instance.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory_resource>
#include <unordered_map>
#include <unordered_set>

#include "read/machine_finder.hpp"
#include "read/order/order_reader.hpp"
#include "read/tables/column_times.hpp"
#include "read/tables/headers.hpp"

namespace uniga::reading {
namespace {

using Cell = RuleColumn::Cell;

std::vector<std::string_view> items_of(const Cell& cell) {
  return cell.is_whole ? std::vector<std::string_view>{cell.text} : split_at(cell.text, ",;|\n");
}

class Assembly {
 public:
  Assembly(Content& content, Document& document, const ReadOptions& options)
      : content_(content),
        jobs_(content.jobs),
        machines_(content.machines),
        document_(document),
        options_(options),
        finder_(content.machines),
        moments_(content.jobs, content.machines, options),
        times_{{document, Quantity::time, {}, LonePoint::decimal}} {}

  LoadedInstance run() && {
    if (moments_.start()) settle_unit_for_dates();
    for (Listing* listing : {&machines_, &jobs_}) {
      for (const RuleColumn& column : listing->rules) read(column);
    }
    if (jobs_.own_times) read(*jobs_.own_times);
    const bool has_earlier_reading = content_.order.whole_setups.empty();
    Order order = read_order(content_, moments_, times_, document_, options_);
    LoadedInstance loaded = order.times.rules.has_order() ? scale_with(order, has_earlier_reading) : scale();
    loaded.family_names = std::move(order.family_names);
    loaded.families = std::move(order.families);
    loaded.start = moments_.start();
    loaded.shifts_reach = order.shifts_reach;
    return loaded;
  }

 private:
  /// Times by machine that are durations give the unit, unless some job has a plain time.
  void take_unit_of(const OwnTimes& own) {
    if (own.numbers.holds_durations() &&
        std::ranges::all_of(jobs_.numbers.values, [](Load time) { return time == 0; })) {
      jobs_.unit = "seconds";
      jobs_.of_durations = true;
    }
  }

  void settle_unit_for_dates() {
    if (jobs_.own_times) take_unit_of(*jobs_.own_times);
    if (!jobs_.unit.empty()) return;
    jobs_.unit = "hours";
    document_.warn(0,
                   "took the times as hours, since --start needs a unit; name theirs in the header or key, "
                   "as in 'Time (min)'");
  }

  LoadedInstance scale() {
    return scale_instance(std::move(rules_), {}, std::move(jobs_.numbers), std::move(machines_.numbers),
                          times_, document_);
  }

  /// Version 1.4 left the rules of order out, and its results carry the fingerprint of that instance.
  LoadedInstance scale_with(Order& order, bool has_earlier_reading) {
    std::optional<LoadedInstance> loaded;
    try {
      loaded =
          scale_instance(rules_, std::move(order.times), jobs_.numbers, machines_.numbers, times_, document_);
    } catch (const InputError& error) {
      if (order.is_meant) throw;
      warn_of_unread(document_, "the rules of order", error);
    }
    if (!loaded || !loaded->instance.rules().has_order()) return scale();
    if (jobs_.numbers.may_be_thousands || machines_.numbers.may_be_thousands) {
      document_.warn(0,
                     "read numbers such as 1.234 as decimals, which matters beside set-ups and dates; give "
                     "--decimal-mark");
    }
    loaded->earlier.reset();
    try {
      Document unheard("", document_.source());
      if (has_earlier_reading) {
        LoadedInstance then = scale_instance(std::move(rules_), {}, std::move(jobs_.numbers),
                                             std::move(machines_.numbers), times_, unheard);
        loaded->earlier = {
            .instance = std::move(then.instance),
            .maker = loaded->instance.rules().order_delays()
                         ? "an earlier version, which left out set-ups, releases and breaks"
                         : "an earlier version, which left out the due dates and counted in other steps"};
      }
    } catch (const InputError&) {
      return std::move(*loaded);  // That version refused the file, so it stored nothing.
    }
    return std::move(*loaded);
  }

  /// Files had columns such as `Ready`: yes before there were rules.
  bool holds_other_content(const RuleColumn& column) const {
    if (!(options_.*column.name->column).empty()) return false;
    const bool of_numbers = column.name->owner == Quantity::speed;
    return std::all_of(column.cells.begin(), column.cells.end(), [&](const Cell& cell) {
      if (of_numbers) return !is_numeric(cell.text);
      return is_among(lower(cell.text), "yes no y n true false ja nein") &&
             (column.name->rule != Rule::only_on || !finder_.knows(cell.text));
    });
  }

  void read(const RuleColumn& column) {
    if (column.cells.empty() || is_of_order(column.name->rule)) return;
    const RuleName& name = *column.name;
    const Cell& first = column.cells[0];
    const bool has_dates = name.rule == Rule::ready && holds_dates(column);
    if (has_dates && !moments_.start() && holds_other_content(column)) {
      return column.document->warn(first.line, fmt::format("did not use {}: it holds dates; {}",
                                                           shown(column.header), kAdviceOnStart));
    }
    if (!has_dates && holds_other_content(column)) {
      return column.document->warn(
          first.line, fmt::format("did not use {}: {} does not look like the rule {}; if it is, give --{}",
                                  shown(column.header), shown(first.text), name.key, name.flag));
    }
    column.document->note(0, fmt::format("read the rule {} from {}", name.key, shown(column.header)));
    switch (name.rule) {
      case Rule::ready:
        return read_ready(column);
      case Rule::max_jobs:
        return read_max_jobs(column);
      case Rule::only_on:
        return read_only_on(column);
      case Rule::together:
        return read_groups(column, rules_.together);
      default:
        return read_groups(column, rules_.apart);
    }
  }

  void read_ready(const RuleColumn& column) {
    for (const Cell& cell : column.cells) times_.owners.push_back({MachineTimes::kReady, cell.owner});
    for (const Number& ready : moments_.read(column))
      times_.numbers.add(ready.digits < 0 ? Number{} : ready, "", 0);
  }

  void read_max_jobs(const RuleColumn& column) {
    rules_.max_jobs.resize(machines_.size(), kAnyNumber);
    for (const Cell& cell : column.cells) {
      const Number number = parse_number(cell.text, {.mark = cell.is_whole ? Mark::point : Mark::unknown});
      const long double cap = std::min<long double>(number.value(), kAnyNumber);
      if (number.problem != nullptr || number.duration || number.may_be_thousands || cap != std::floor(cap))
        column.document->fail(cell.line, "max_jobs must be a whole number from 0, not " + shown(cell.text));
      rules_.max_jobs[cell.owner] = static_cast<std::uint32_t>(cap);
    }
  }

  void read_only_on(const RuleColumn& column) {
    rules_.only_on.resize(jobs_.size());
    const auto known = [&](std::string_view name) { return finder_.knows(name); };
    for (const Cell& cell : column.cells) {
      if (!cell.is_whole && finder_.means_all(cell.text)) continue;
      const std::vector<std::string_view> items =
          known(cell.text) ? std::vector<std::string_view>{cell.text} : items_of(cell);
      for (const std::string_view item : items) {
        std::vector<std::string_view> names = split_at(item, " ");
        if (known(item) || names.empty() || !std::all_of(names.begin(), names.end(), known)) names = {item};
        for (const std::string_view name : names)
          rules_.only_on[cell.owner].push_back(finder_.find(name, *column.document, cell.line));
      }
    }
  }

  void read_groups(const RuleColumn& column, std::vector<JobGroup>& groups) const {
    // There may be a label for each pair of jobs that clash. Freeing so many nodes one by one is slow.
    std::pmr::monotonic_buffer_resource arena;
    std::pmr::unordered_map<std::string_view, std::size_t> places(column.cells.size(), &arena);
    for (const Cell& cell : column.cells) {
      for (const std::string_view label :
           column.name->rule == Rule::apart ? items_of(cell) : std::vector<std::string_view>{cell.text}) {
        const auto [entry, is_new] = places.try_emplace(label, groups.size());
        if (is_new) groups.push_back({std::string(label), {}});
        groups[entry->second].jobs.push_back(cell.owner);
      }
    }
    remark_on_lone_labels(column, groups);
  }

  /// A label that one job has binds nothing. It was meant to if it is another job's name, or another label
  /// in other letter case.
  void remark_on_lone_labels(const RuleColumn& column, const std::vector<JobGroup>& groups) const {
    const auto is_lone = [](const JobGroup& group) { return group.jobs.size() == 1; };
    const auto lone = std::find_if(groups.begin(), groups.end(), is_lone);
    if (lone == groups.end()) return;
    const auto remark = [&](const JobGroup& group) {
      return fmt::format("a label in {} binds the jobs that share it, and only one job has {} ({} in all)",
                         shown(column.header), shown(group.label),
                         counted(std::count_if(lone, groups.end(), is_lone), "such label"));
    };
    std::unordered_multiset<std::string> labels;
    for (const JobGroup& group : groups) labels.insert(lower(group.label));
    std::unordered_set<std::string_view> names;
    for (Job job = 0; job < jobs_.names.size(); ++job) names.insert(jobs_.names[job]);
    const auto mistaken = std::find_if(lone, groups.end(), [&](const JobGroup& group) {
      return is_lone(group) && (labels.count(lower(group.label)) > 1 ||
                                (names.contains(group.label) && jobs_.names[group.jobs[0]] != group.label));
    });
    if (mistaken == groups.end()) return column.document->note(0, remark(*lone));
    column.document->warn(0, remark(*mistaken));
  }

  void read(OwnTimes& own) {
    std::vector<Machine> machines;
    for (const auto& [name, position, line] : own.columns) {
      if (name.empty() && position >= machines_.size())
        document_.fail(line, fmt::format("{} for {}", counted(position + 1, "time"),
                                         counted(machines_.size(), "machine")));
      machines.push_back(name.empty() ? static_cast<Machine>(position) : finder_.find(name, document_, line));
    }
    for (const auto [job, column] : own.entries) times_.owners.push_back({job, machines[column]});
    take_unit_of(own);
    for (const Number& time : in_jobs_unit(own.numbers, "", jobs_, document_, own.columns[0].line, "'times'"))
      times_.numbers.add(time, "", 0);
  }

  Content& content_;
  Listing& jobs_;
  Listing& machines_;
  Document& document_;
  const ReadOptions& options_;
  MachineFinder finder_;
  Moments moments_;
  Rules rules_;
  MachineTimes times_;
};

}  // namespace

void check_rule_columns(const Listing& jobs, const Listing& machines, const Document& document,
                        const ReadOptions& options) {
  for (const RuleName& name : kRuleNames) {
    const std::string& flag = options.*name.column;
    const std::vector<RuleColumn>& found = (name.owner == Quantity::time ? jobs : machines).rules;
    const auto count = std::count_if(found.begin(), found.end(),
                                     [&](const RuleColumn& column) { return column.name == &name; });
    const char* owners = name.owner == Quantity::time ? "jobs" : "machines";
    if (count > 1 && !is_of_order(name.rule))
      document.fail(0,
                    fmt::format("the {} have more than one column or key for the rule {}", owners, name.key));
    if (count == 0 && !flag.empty() && flag != "none")
      document.fail(
          0, fmt::format("--{} {}: the {} have no such column or key", name.flag, shown(flag), owners));
  }
}

LoadedInstance assemble(Content& content, Document& document, const ReadOptions& options) {
  return Assembly(content, document, options).run();
}

}  // namespace uniga::reading
