#include "read/order/order_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "read/order/breaks.hpp"
#include "read/order/family_checks.hpp"
#include "read/order/stoppages.hpp"
#include "read/tables/column_times.hpp"

namespace uniga::reading {
namespace {

class OrderReader {
 public:
  OrderReader(Content& content, Moments& moments, const MachineTimes& machine_times, Document& document,
              const ReadOptions& options)
      : content_(content),
        jobs_(content.jobs),
        machines_(content.machines),
        tables_(content.order),
        moments_(moments),
        machine_times_(machine_times),
        document_(document),
        options_(options),
        numbers_(document),
        stoppages_(content.machines.size(), numbers_) {}

  Order run() && {
    read_first(jobs_, Rule::setup, &OrderReader::read_setup);
    read_families();
    read_first(jobs_, Rule::release, &OrderReader::read_release);
    read_first(jobs_, Rule::due, &OrderReader::read_due);
    read_first(jobs_, Rule::weight, &OrderReader::read_weight);
    read_first(machines_, Rule::breaks, &OrderReader::read_breaks);
    for (const Grid& table : tables_.breaks) read_break_table(table);
    read_first(machines_, Rule::shifts, &OrderReader::read_shifts);
    order_.shifts_reach = stoppages_.shifts_reach();
    rules_.breaks = std::move(stoppages_).finish();
    try {
      order_.times = std::move(numbers_).resolve(std::move(rules_), std::move(tables_.whole_setups));
    } catch (const InputError& error) {
      if (order_.is_meant) throw;
      warn_of_unread(document_, "the rules of order", error);
    }
    return std::move(order_);
  }

 private:
  using Cell = RuleColumn::Cell;
  using ReadColumn = bool (OrderReader::*)(const RuleColumn&);

  /// Runs `read`, which changes nothing if it throws, and gives false if it has no use for what it read. A
  /// fault is an error if is_strict_ is set by then, and otherwise a warning.
  template <class Read>
  bool attempt(Document& document, std::string_view what, bool is_asked_for, const Read& read) {
    is_strict_ = is_asked_for;
    try {
      if (!read()) return false;
      order_.is_meant = order_.is_meant || is_strict_;
      return true;
    } catch (const InputError& error) {
      if (is_strict_) throw;
      warn_of_unread(document, what, error);
      return false;
    }
  }

  /// Takes the rule from the first of its columns that can be read as it, and gives that column.
  const RuleColumn* read_first(const Listing& listing, Rule rule, ReadColumn read) {
    const RuleColumn* taken = nullptr;
    for (const RuleColumn& column : listing.rules) {
      if (column.name->rule != rule || (column.cells.empty() && column.misshapen_line == 0)) continue;
      Document& document = *column.document;
      const std::string header = shown(column.header);
      const auto read_column = [&] {
        if (taken != nullptr) document.fail(0, shown(taken->header) + " gives that rule");
        if (column.misshapen_line != 0) {
          document.fail(column.misshapen_line,
                        rule == Rule::breaks ? "breaks must be a list of pairs, such as [[16, 24], [40, 48]]"
                                             : header + " cannot hold a list or an object");
        }
        return (this->*read)(column);
      };
      if (!attempt(document, header, has_column_flag(*column.name, options_), read_column)) continue;
      taken = &column;
      if (rule != Rule::family)
        document.note(0, fmt::format("read the rule {} from {}", column.name->key, header));
    }
    return taken;
  }

  /// Rows of one name may have become one job.
  static void check_one_cell_each(const RuleColumn& column, const Listing& listing) {
    std::vector<const Cell*> first(listing.size());
    for (const Cell& cell : column.cells) {
      const Cell*& known = first[cell.owner];
      if (known != nullptr && known->text != cell.text) {
        column.document->fail(
            cell.line, fmt::format("{} has both {} and {} under {}", shown(listing.names.label(cell.owner)),
                                   shown(known->text), shown(cell.text), shown(column.header)));
      }
      known = &cell;
    }
  }

  std::vector<Load> by_job(const RuleColumn& column, const std::vector<Number>& times, Load absent) {
    check_one_cell_each(column, jobs_);
    std::vector<Load> values(jobs_.size(), absent);
    for (std::size_t place = 0; place < times.size(); ++place)
      values[column.cells[place].owner] = numbers_.stand_in(times[place]);
    return values;
  }

  /// With --start, a column that has dates is asked for.
  std::vector<Number> moments_of(const RuleColumn& column) {
    is_strict_ = is_strict_ || (moments_.start() && holds_dates(column));
    return moments_.read(column);
  }

  void note_setup(const Number& time) { longest_setup_ = std::max(longest_setup_, time.value()); }

  bool read_setup(const RuleColumn& column) {
    const auto is_number = [](const Cell& cell) { return is_numeric(cell.text); };
    for (const Cell& cell : column.cells) {
      if (!is_negative(cell.text)) continue;
      is_strict_ = is_strict_ || std::all_of(column.cells.begin(), column.cells.end(), is_number);
      column.document->fail(cell.line, fmt::format("the set-up {} of job {} is negative", shown(cell.text),
                                                   shown(jobs_.names.label(cell.owner))));
    }
    RuleColumn copy = column;
    const std::vector<Number> times = in_jobs_unit(copy, jobs_);
    rules_.setup = by_job(column, times, 0);
    has_own_setup_.resize(jobs_.size());
    for (const Cell& cell : column.cells) has_own_setup_[cell.owner] = true;
    for (const Number& time : times) note_setup(time);
    return true;
  }

  bool read_release(const RuleColumn& column) {
    const std::vector<Number> times = moments_of(column);
    rules_.release = by_job(column, times, 0);
    for (const Number& time : times) last_release_ = std::max(last_release_, time.value());
    return true;
  }

  bool read_due(const RuleColumn& column) {
    RuleColumn finite = column;
    std::erase_if(finite.cells, [](const Cell& cell) { return is_among(lower(cell.text), "inf infinity"); });
    if (finite.cells.empty()) return false;
    rules_.due = by_job(finite, moments_of(finite), kNeverDue);
    return true;
  }

  bool read_weight(const RuleColumn& column) {
    Document& document = *column.document;
    if (rules_.due.empty()) {
      warn_if(is_strict_, document, 0,
              fmt::format("did not use {}: weights count only with due dates", shown(column.header)));
      return false;
    }
    check_one_cell_each(column, jobs_);
    NumberList weights = column.parser;
    for (const Cell& cell : column.cells) {
      Number weight =
          cell.is_whole ? parse_number(cell.text, {.mark = Mark::point}) : weights.try_parse(cell.text);
      if (weight.problem == nullptr && weight.duration) weight.problem = kNotANumber;
      if (weight.problem != nullptr)
        document.fail(cell.line, fmt::format("the weight {} {}", shown(cell.text), weight.problem));
      weights.add(weight, cell.text, cell.line);
    }
    // The value that 1 is scaled to is the divisor, and the weight of the jobs that have none.
    weights.add(Number{.digits = 1}, "", 0);
    const std::optional<Scaled> scaled =
        weights.scale_with_room(jobs_.size() - std::min(jobs_.size(), column.cells.size()) + 1);
    if (!scaled || scaled->error.share() > kMostMove)
      document.fail(0, "the weights have more digits than fit; give them fewer");
    if (scaled->is_rounded) note_rounding(document, "weights", scaled->unit);
    rules_.weight_divisor = scaled->values.back();
    rules_.weight.assign(jobs_.size(), rules_.weight_divisor);
    for (std::size_t place = 0; place < column.cells.size(); ++place)
      rules_.weight[column.cells[place].owner] = scaled->values[place];
    return true;
  }

  /// `ends` has two cells for each break. Once they are all moments, they are clearly meant as breaks.
  std::vector<Number> times_of_breaks(const RuleColumn& ends) {
    moments_.learn_order(ends);
    std::vector<Number> times = moments_of(ends);
    is_strict_ = true;
    for (std::size_t place = 0; place < times.size(); place += 2) {
      const Cell& from = ends.cells[place];
      const long double length = times[place + 1].value() - times[place].value();
      if (length > 0) continue;
      const std::string name =
          fmt::format("the break from {} to {}", shown(from.text), shown(ends.cells[place + 1].text));
      if (length < 0) ends.document->fail(from.line, name + " ends before it begins");
      if (parse_date(from.text))
        ends.document->warn(from.line, name + " takes no time, as a day alone stands for its beginning");
    }
    return times;
  }

  bool read_breaks(const RuleColumn& column) {
    const RuleColumn ends = ends_of_breaks(column);
    const std::vector<Number> times = times_of_breaks(ends);
    for (std::size_t place = 0; place < times.size(); place += 2)
      stoppages_.add(ends.cells[place].owner, times[place], times[place + 1]);
    return true;
  }

  void read_break_table(const Grid& table) {
    const auto read = [&] {
      const RuleColumn ends = ends_of_breaks(table);
      const std::vector<Number> times = times_of_breaks(ends);
      const std::vector<std::vector<Machine>> by_row = machines_of_breaks(table, MachineFinder(machines_));
      std::vector<Machine> all(machines_.size());
      std::iota(all.begin(), all.end(), Machine{0});
      for (std::size_t place = 0; place < times.size(); place += 2) {
        const std::vector<Machine>& named = by_row[ends.cells[place].owner];
        for (const Machine machine : named.empty() ? all : named)
          stoppages_.add(machine, times[place], times[place + 1]);
      }
      return !times.empty();
    };
    if (attempt(table.document(), table.title(), table.is_asked_for(), read))
      table.document().note(0, "read the rule breaks from " + table.title());
  }

  bool read_shifts(const RuleColumn& column) {
    const std::optional<std::int64_t> start = moments_.start();
    std::map<Machine, Cell> joined;  // JSON may list a machine's shifts.
    for (const Cell& cell : column.cells) {
      if (const auto [known, is_new] = joined.try_emplace(cell.owner, cell); !is_new)
        known->second.text += "; " + cell.text;
    }
    const auto is_shift = [](const auto& entry) { return Shifts::parse(entry.second.text).has_value(); };
    is_strict_ = start && std::ranges::any_of(joined, is_shift);
    std::vector<std::pair<const Cell*, Shifts>> all;
    for (const auto& [machine, cell] : joined) {
      const std::optional<Shifts> shifts = Shifts::parse(cell.text);
      if (!shifts)
        column.document->fail(cell.line,
                              shown(cell.text) + " is not in the form Mon-Fri 06:00-22:00; Sat 06:00-14:00");
      all.emplace_back(&cell, *shifts);
    }
    if (!start) column.document->fail(0, fmt::format("shifts go by the calendar; {}", kAdviceOnStart));
    const std::vector<Stoppages::Demand> demands =
        demands_by_machine(content_, machine_times_, last_release_, longest_setup_);
    for (const auto& [cell, shifts] : all) {
      if (!shifts.doubt().empty())
        column.document->warn(cell->line,
                              fmt::format("read the shifts {} {}", shown(cell->text), shifts.doubt()));
      if (!stoppages_.add_shifts(cell->owner, shifts, demands[cell->owner], *start, jobs_.unit)) {
        column.document->fail(cell->line,
                              "the work could last for millions of shifts; check the units of the times and "
                              "speeds, and leave out any date that stands for 'never'");
      }
    }
    return true;
  }

  bool read_job_families(const RuleColumn& column) {
    check_one_cell_each(column, jobs_);
    return true;
  }

  bool read_machine_families(const RuleColumn& column) {
    check_one_cell_each(column, machines_);
    return true;
  }

  /// A job with no family is one of its own, under its name. The number of a job without a name could be
  /// taken for another job's family, so it serves only where no job has one.
  void number_job_families(const RuleColumn* column) {
    std::vector<std::string_view> given(jobs_.size());
    if (column != nullptr) {
      for (const Cell& cell : column->cells) given[cell.owner] = cell.text;
    }
    for (Job job = 0; job < jobs_.size(); ++job) {
      const bool has_name = column == nullptr || (!jobs_.names.empty() && !jobs_.names[job].empty());
      rules_.family.push_back(!given[job].empty() ? families_.add(given[job])
                              : has_name          ? families_.add(trim(jobs_.names.label(job)))
                                                  : families_.add_unnamed(jobs_.names.label(job)));
    }
    if (column != nullptr) order_.families = rules_.family;
  }

  void read_families() {
    const RuleColumn* of_jobs = read_first(jobs_, Rule::family, &OrderReader::read_job_families);
    const RuleColumn* of_machines = read_first(machines_, Rule::family, &OrderReader::read_machine_families);
    if (!tables_.whole_setups.empty()) return take_whole_setups();
    const bool has_setups = !tables_.setups.empty() || !rules_.setup.empty();
    for (const RuleColumn* column : {of_jobs, of_machines}) {
      if (column == nullptr) continue;
      warn_if(!has_setups, *column->document, 0,
              has_setups
                  ? "read the rule family from " + shown(column->header)
                  : fmt::format("{} binds nothing without set-up times; give --setups FILE, or a column "
                                "'setup' to the jobs",
                                shown(column->header)));
    }
    if (of_jobs == nullptr && !has_setups) return;
    number_job_families(of_jobs);
    const std::size_t job_families = families_.size();
    if (of_machines != nullptr) {
      rules_.machine_family.assign(machines_.size(), kNoFamily);
      for (const Cell& cell : of_machines->cells)
        rules_.machine_family[cell.owner] = families_.add(cell.text);
    }
    order_.family_names = families_.names(families_.size());
    if (!tables_.setups.empty()) return read_changeovers(job_families, of_jobs, of_machines);
    if (has_setups && of_jobs != nullptr) doubt_letter_case(*of_jobs);
  }

  /// In these tables each job is a family, and one more stands for a machine's start.
  void take_whole_setups() {
    order_.is_meant = true;
    const auto start = static_cast<Family>(jobs_.size());
    for (const std::optional<SetupTable>& table : tables_.whole_setups) {
      const bool has_start = table && !table->empty() && table->back().from == start;
      rules_.machine_family.push_back(has_start ? start : kNoFamily);
    }
    longest_setup_ = static_cast<long double>(tables_.longest_whole_setup);
  }

  void read_changeovers(std::size_t job_families, const RuleColumn* of_jobs, const RuleColumn* of_machines) {
    const std::vector<SetupGrid>& tables = tables_.setups;
    const Grid& first = tables[0].grid;
    ChangeoverReader reader(families_, job_families, jobs_, machines_);
    const bool is_relevant = std::any_of(tables.begin(), tables.end(), [&](const SetupGrid& table) {
      return reader.is_about_the_jobs(table);
    });
    for (const SetupGrid& table : tables) {
      try {
        reader.read(table);
      } catch (const InputError& error) {
        if (is_relevant || table.grid.is_asked_for()) throw;
        return warn_of_unread(table.grid.document(), table.grid.title(), error);
      }
    }
    const FamiliesInUse in_use{families_,   job_families,  order_.family_names.size(), rules_, of_jobs,
                               of_machines, has_own_setup_};
    if (is_relevant) {
      check_families(in_use, reader, first, jobs_.names, document_);
    } else {
      doubt_unrelated_table(in_use, reader, first);
    }
    order_.is_meant = order_.is_meant || is_relevant;

    const bool has_rows = !reader.has_matrix();
    Changeovers changeovers = std::move(reader).finish();
    if (has_rows) doubt_missing_rows(in_use, changeovers, first, machines_.names);
    const auto take = [&](SetupTable& table) {
      for (Changeover& entry : table) {
        note_setup(changeovers.times[entry.time]);
        entry.time = numbers_.stand_in(changeovers.times[entry.time]);
      }
    };
    take(rules_.setups = std::move(changeovers.shared));
    for (std::optional<SetupTable>& own : rules_.machine_setups = std::move(changeovers.by_machine)) {
      if (own) take(*own);
    }
  }

  const Content& content_;
  const Listing& jobs_;
  const Listing& machines_;
  OrderTables& tables_;
  Moments& moments_;
  const MachineTimes& machine_times_;
  Document& document_;
  const ReadOptions& options_;
  OrderNumbers numbers_;
  Stoppages stoppages_;
  Families families_;
  Rules rules_;  ///< With stand-ins for the times.
  Order order_;
  std::vector<bool> has_own_setup_;  ///< By job, or empty.
  bool is_strict_ = false;           ///< Whether a fault of the column at hand is an error.
  long double longest_setup_ = 0;
  long double last_release_ = 0;
};

}  // namespace

Order read_order(Content& content, Moments& moments, const MachineTimes& machine_times, Document& document,
                 const ReadOptions& options) {
  return OrderReader(content, moments, machine_times, document, options).run();
}

void warn_of_unread(Document& document, std::string_view what, const InputError& error) {
  std::string_view cause = error.what();
  for (const char* mark : {", ", ": "}) {
    if (cause.starts_with(document.source() + mark)) cause.remove_prefix(document.source().size() + 2);
  }
  document.warn(0, fmt::format("did not use {}: {}", what, cause));
}

}  // namespace uniga::reading
