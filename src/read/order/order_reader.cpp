#include "read/order/order_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/order/changeovers.hpp"
#include "read/tables/column_times.hpp"
#include "read/tables/doubts.hpp"

namespace uniga::reading {
namespace {

class OrderReader {
 public:
  OrderReader(Content& content, const Moments& moments, const MachineTimes& machine_times, Document& document,
              const ReadOptions& options)
      : jobs_(content.jobs),
        machines_(content.machines),
        tables_(content.order),
        moments_(moments),
        machine_times_(machine_times),
        document_(document),
        options_(options),
        numbers_(document) {}

  Order run() && {
    read_first(jobs_, Rule::setup, &OrderReader::read_setup);
    read_families();
    read_first(jobs_, Rule::release, &OrderReader::read_release);
    read_first(jobs_, Rule::due, &OrderReader::read_due);
    read_first(jobs_, Rule::weight, &OrderReader::read_weight);
    read_first(machines_, Rule::breaks, &OrderReader::read_breaks);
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

  /// Takes the rule from the first of its columns that can be read as it, and gives that column. `read`
  /// changes nothing if it throws, and gives false if it has no use for the column.
  const RuleColumn* read_first(const Listing& listing, Rule rule, ReadColumn read) {
    const RuleColumn* taken = nullptr;
    for (const RuleColumn& column : listing.rules) {
      if (column.name->rule != rule || (column.cells.empty() && column.misshapen_line == 0)) continue;
      Document& document = *column.document;
      const bool is_flagged = has_column_flag(*column.name) && !(options_.*column.name->column).empty();
      is_strict_ = is_flagged;
      try {
        if (taken != nullptr) document.fail(0, fmt::format("{} gives that rule", shown(taken->header)));
        if (column.misshapen_line != 0) {
          document.fail(column.misshapen_line,
                        rule == Rule::breaks ? "breaks must be a list of pairs, such as [[16, 24], [40, 48]]"
                                             : shown(column.header) + " cannot hold a list or an object");
        }
        if (!(this->*read)(column)) continue;
        taken = &column;
        order_.is_meant = order_.is_meant || is_strict_;
        if (rule != Rule::family)
          document.note(0, fmt::format("read the rule {} from {}", column.name->key, shown(column.header)));
      } catch (const InputError& error) {
        if (is_strict_) throw;
        warn_of_unread(document, shown(column.header), error);
      }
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

  std::vector<Number> moments_of(const RuleColumn& column) { return moments_.read(column); }

  void note_setup(const Number& time) { longest_setup_ = std::max(longest_setup_, time.value()); }
  void note_wait(const Number& time) { last_wait_ = std::max(last_wait_, time.value()); }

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
    for (const Number& time : times) note_wait(time);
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

  bool read_breaks(const RuleColumn& column) {
    const RuleColumn& ends = column;
    const std::vector<Number> times = moments_of(ends);
    for (std::size_t place = 0; place < times.size(); place += 2) {
      const Cell& from = ends.cells[place];
      if (times[place + 1].value() >= times[place].value()) continue;
      is_strict_ = true;
      ends.document->fail(from.line, fmt::format("the break from {} to {} ends before it begins",
                                                 shown(from.text), shown(ends.cells[place + 1].text)));
    }
    for (std::size_t place = 0; place < times.size(); place += 2)
      add_break(ends.cells[place].owner, times[place], times[place + 1]);
    is_strict_ = true;
    return true;
  }

  void add_break(Machine machine, const Number& begin, const Number& end) {
    if (end.digits <= 0) return;
    rules_.breaks.resize(machines_.size());
    rules_.breaks[machine].push_back(
        {begin.digits < 0 ? 0 : numbers_.stand_in(begin), numbers_.stand_in(end)});
    note_wait(end);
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
    if (!tables_.setups.empty()) read_changeovers(job_families, of_jobs, of_machines);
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
    const bool is_complete = reader.has_matrix() || first.origin() == Grid::Origin::flag;
    if (is_relevant) {
      if (of_jobs != nullptr) check_known(*of_jobs, rules_.family, reader, is_complete);
      if (of_machines != nullptr) check_known(*of_machines, rules_.machine_family, reader, false);
      check_known_names(of_jobs, reader);
    } else if (const std::string nearest = reader.nearest_name(families_.name(0)); !nearest.empty()) {
      const std::string remark = fmt::format(
          "{} has no time for the family of any job: it has names such as {}, and the jobs have {}{}",
          first.title(), shown(nearest), shown(families_.name(0)),
          of_jobs == nullptr ? "; --family-column names the column of their families" : "");
      if (first.origin() == Grid::Origin::flag) first.document().fail(0, remark);
      first.document().warn(0, remark);
    }
    order_.is_meant = order_.is_meant || is_relevant;

    Changeovers changeovers = std::move(reader).finish();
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

  /// A table may leave a family to its jobs' own `setup`, and a sparse one may leave out what takes no time.
  /// But a family that is missing from a complete table, or that is misspelt, is a mistake.
  void check_known(const RuleColumn& column, const std::vector<Family>& families,
                   const ChangeoverReader& reader, bool is_complete) const {
    constexpr std::size_t kMostToCompare = 100;
    const bool of_jobs = column.name->owner == Quantity::time;
    std::vector<bool> is_checked(families_.size());
    std::size_t compared = 0;
    RowWarnings unknown(*column.document, "families are in no changeover");
    for (const Cell& cell : column.cells) {
      const Family family = families[cell.owner];
      const bool has_fallback = !has_own_setup_.empty() && (!of_jobs || has_own_setup_[cell.owner]);
      if (reader.names(family) || is_checked[family] || has_fallback) continue;
      is_checked[family] = true;
      if (++compared > kMostToCompare) break;
      const std::string nearest = reader.nearest_name(cell.text);
      const std::string remark = fmt::format("the changeovers lack the family {}; did you mean {}?",
                                             shown(cell.text), shown(nearest));
      if (is_complete || is_slip_of(cell.text, nearest)) column.document->fail(cell.line, remark);
      unknown.add(cell.line, remark + " If not, its changeovers take no time");
    }
    unknown.finish();
  }

  /// The same for the jobs that are a family under their own name.
  void check_known_names(const RuleColumn* of_jobs, const ChangeoverReader& reader) const {
    std::vector<bool> is_settled = has_own_setup_;
    is_settled.resize(jobs_.size());
    if (of_jobs != nullptr) {
      for (const Cell& cell : of_jobs->cells) is_settled[cell.owner] = true;
    }
    std::vector<Job> unknown;
    for (Job job = 0; job < jobs_.size(); ++job) {
      if (!is_settled[job] && !reader.names(rules_.family[job])) unknown.push_back(job);
    }
    if (unknown.empty()) return;
    document_.warn(
        0, fmt::format("job {} has no family, and the changeovers lack its name, so it needs no set-up "
                       "({} in all)",
                       shown(jobs_.names.label(unknown[0])), counted(unknown.size(), "such job")));
  }

  const Listing& jobs_;
  const Listing& machines_;
  OrderTables& tables_;
  const Moments& moments_;
  [[maybe_unused]] const MachineTimes& machine_times_;
  Document& document_;
  const ReadOptions& options_;
  OrderNumbers numbers_;
  Families families_;
  Rules rules_;  ///< With stand-ins for the times.
  Order order_;
  std::vector<bool> has_own_setup_;  ///< By job, or empty.
  bool is_strict_ = false;           ///< Whether a fault of the column at hand is an error.
  long double longest_setup_ = 0;
  long double last_wait_ = 0;  ///< The last release, or end of a break.
};

}  // namespace

Order read_order(Content& content, const Moments& moments, const MachineTimes& machine_times,
                 Document& document, const ReadOptions& options) {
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
