#include <fmt/format.h>

#include <charconv>
#include <set>

#include "problem/enum_names.hpp"
#include "read/json/json_scan.hpp"
#include "read/order/moments.hpp"
#include "read/stored/plan_sheet.hpp"
#include "read/stored/stored_result.hpp"
#include "read/workbook/workbook.hpp"
#include "support/files.hpp"
#include "uniga/solve.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

using Kind = JsonEvent::Kind;

/// Picks the claims out of a result file. Other keys are passed over, so that later releases may add some.
class ResultReader {
 public:
  explicit ResultReader(const Document& document) : document_(&document) {}

  void take(const JsonEvent& event) {
    if (event.path.empty() || event.kind == Kind::end) return;
    const std::string& key = event.path[0];
    if (event.path.size() == 1) return take_member(key, event);
    if (key == "assignment") return take_machine(event);
    if (key == "sequence") return take_sequence(event);
    const std::string& inner = event.path[1];
    if (key == "instance" && inner == "fingerprint") result_.fingerprint = event.text;
    if (key == "options" && inner == "shard") result_.shard = event.text;
    if (key == "options" && inner == "objective") result_.minimises_tardiness = event.text == "tardiness";
    if (key == "options" && inner == "start-from") result_.start_from = event.text;
    if (key == "options" && inner == "now") result_.now = event.text;
    if (key == "options" && inner == "max-moves") result_.max_moves = number<std::uint32_t>(event);
    if (key == "risk" && inner == "objective") result_.objective = event.text;
    if (key == "risk" && inner == "estimate") result_.estimate = number<double>(event);
    if (key == "machine_speeds") result_.machine_speeds.push_back(number<double>(event));
    if (key == "machine_finishes") result_.machine_finishes.push_back(number<double>(event));
    if (key == "starts") result_.starts.push_back(number<double>(event));
    if (key == "finishes") result_.finishes.push_back(number<double>(event));
    if (key == "notes") notes_.emplace(event.text);
    if (key == "warnings" && event.kind == Kind::string) result_.run_warnings.emplace_back(event.text);
    if (key != "certificate") return;
    if (inner != "certified") return take_proof(result_.bound, event, 1);
    if (event.path.size() == 2) {
      result_.certified.emplace();
    } else {
      take_bound(*result_.certified, event.path[2], event);
      take_proof(*result_.certified, event, 2);
    }
  }

  /// Takes what only a later plan needs of the result.
  void take_for_plan(const JsonEvent& event) {
    if (event.path.size() != 2 || event.kind == Kind::end) return;
    const std::string& key = event.path[0];
    if (key == "job_starts") result_.starts.push_back(number<double>(event));
    if (event.kind != Kind::string) return;
    if (key == "job_names") plan_.job_names.push_back(event.text);
    if (key == "machine_names") plan_.machine_names.push_back(event.text);
    if (key == "instance" && event.path[1] == "time_unit") plan_.time_unit = event.text;
    if (key == "options" && event.path[1] == "start") read_.start = event.text;
    if (key == "options" && event.path[1] == "date-order") read_.date_order = event.text;
  }

  EarlierPlan finish_plan() && {
    EarlierPlan plan = std::move(plan_);
    if (!read_.start.empty()) {
      const std::optional<WrittenDate> date = parse_date(read_.start, reading::date_order_of(read_));
      if (!date || date->problem != nullptr)
        document_->fail(0, "its start " + shown(read_.start) + " is no date");
      plan.start = date->moment;
    }
    if (!result_.schedule_flaw.empty()) document_->fail(0, result_.schedule_flaw);
    plan.source = document_->source();
    StoredResult stored = std::move(*this).finish();
    plan.schedule = std::move(stored.schedule);
    plan.starts = std::move(stored.starts);
    plan.finishes = std::move(stored.finishes);
    plan.fingerprint = std::move(stored.fingerprint);
    return plan;
  }

  StoredResult finish() && {
    if (result_.schedule.assignment.empty())
      document_->fail(0, "not a result: it has no list \"assignment\"");
    std::erase_if(result_.run_warnings, [&](const std::string& warning) { return notes_.contains(warning); });
    return std::move(result_);
  }

 private:
  template <class Number>
  Number number(const JsonEvent& event) const {
    Number value{};
    const char* end = std::to_address(event.text.end());
    const std::from_chars_result read = std::from_chars(std::to_address(event.text.begin()), end, value);
    if (event.kind != Kind::number || read.ec != std::errc{} || read.ptr != end) {
      document_->fail(event.line, fmt::format("{} is not a valid number for {}", shown(event.text),
                                              shown(event.path[0])));
    }
    return value;
  }

  void take_member(const std::string& key, const JsonEvent& event) {
    if (!key.empty() && !keys_.insert(key).second)
      document_->fail(event.line, "the key " + shown(key) + " stands twice");
    if (key == "format_version" && number<int>(event) != kResultFormatVersion) {
      document_->fail(event.line, fmt::format("the format version is {}, and this release reads version {}",
                                              event.text, kResultFormatVersion));
    }
    if (key == "status") result_.status = event.text;
    if (key == "makespan_exact") result_.makespan_exact = event.text;
    if (key == "deadline_exact") result_.deadline_exact = event.text;
    if (key == "machines_used") result_.machines_used = number<std::uint32_t>(event);
    if (key == "machines_lower_bound") result_.machines_lower_bound = number<std::uint32_t>(event);
    if (key == "stop_reason") result_.stop_reason = event.text;
    if (key == "makespan") result_.makespan = number<double>(event);
    if (key == "tardiness") result_.tardiness = number<double>(event);
    if (key == "tardiness_exact") result_.tardiness_exact = event.text;
    if (key == "late_jobs") result_.late_jobs = number<std::size_t>(event);
    if (key == "moved_jobs") result_.moved_jobs = number<std::size_t>(event);
    take_bound(result_.bound, key, event);
    if (key == "gap" && event.text != "null") result_.gap = number<double>(event);
  }

  void take_bound(StoredBound& bound, const std::string& key, const JsonEvent& event) const {
    if (key == "lower_bound_exact") bound.exact = event.text;
    if (key == "lower_bound") bound.rounded = number<double>(event);
    if (key == "tardiness_lower_bound_exact") bound.tardiness_exact = event.text;
    if (key == "tardiness_lower_bound") bound.tardiness_rounded = number<double>(event);
  }

  /// The proof's keys are at `depth` in the path.
  void take_proof(StoredBound& bound, const JsonEvent& event, std::size_t depth) const {
    const std::string& key = event.path[depth];
    const bool is_entry = event.path.size() > depth + 1;
    if (key == "weights" && is_entry) bound.weights.push_back(number<std::int64_t>(event));
    if (key == "tardiness_weights" && is_entry)
      bound.tardiness_weights.push_back(number<std::int64_t>(event));
    if (key == "proof") bound.proof = known_proof(event);
    if (key == "tardiness_proof") bound.tardiness_proof = known_proof(event);
  }

  Proof known_proof(const JsonEvent& event) const {
    const std::optional<Proof> proof = from_name<Proof>(event.text);
    if (!proof) document_->fail(event.line, "the proof " + shown(event.text) + " is unknown to this release");
    return *proof;
  }

  /// The whole number at `depth` within nested lists, or 0 if anything else stands there.
  static std::uint64_t list_entry(const JsonEvent& event, std::size_t depth) {
    const bool is_entry =
        event.kind == Kind::number && event.path.size() == depth + 1 && event.path[depth].empty();
    return is_entry ? whole_number(event.text).value_or(0) : 0;
  }

  void take_machine(const JsonEvent& event) {
    Assignment& assignment = result_.schedule.assignment;
    const std::uint64_t machine = list_entry(event, 1);
    assignment.push_back(static_cast<Machine>(machine - 1));
    if ((machine == 0 || machine > kMaxMachines) && result_.schedule_flaw.empty()) {
      result_.schedule_flaw = fmt::format("job {} is on {}, which is no machine number from 1",
                                          assignment.size(), shown(event.text));
    }
  }

  void take_sequence(const JsonEvent& event) {
    Sequence& sequence = result_.schedule.sequence;
    if (event.path.size() == 2 && event.path[1].empty() && event.kind == Kind::array) {
      sequence.emplace_back();
    } else if (const std::uint64_t job = list_entry(event, 2);
               job >= 1 && job <= kMaxJobs && !sequence.empty()) {
      sequence.back().push_back(static_cast<Job>(job - 1));
    } else if (result_.schedule_flaw.empty()) {
      result_.schedule_flaw = "the sequence must hold a list of job numbers from 1 for each machine";
    }
  }

  const Document* document_;
  StoredResult result_;
  EarlierPlan plan_;
  ReadOptions read_;
  std::set<std::string> keys_;
  std::set<std::string> notes_;
};

Schedule checked_schedule(const std::string& path, const Instance& instance, const Names& job_names,
                          const Names& machine_names) {
  StoredResult stored = read_result(path);
  try {
    if (!stored.schedule_flaw.empty()) throw InputError(stored.schedule_flaw);
    // A result on machines that were invented for a deadline lists only those that it uses.
    if (Sequence& sequence = stored.schedule.sequence; stored.machines_used && !sequence.empty())
      sequence.resize(std::max(sequence.size(), instance.machine_count()));
    stored.schedule.makespan = timetable(instance, stored.schedule, job_names, machine_names).makespan();
    return std::move(stored.schedule);
  } catch (const InputError& error) {
    throw InputError(source_name(path) + ": " + error.what());
  }
}

}  // namespace

StoredResult parse_result(std::string bytes, const std::string& source) {
  const Document document(std::move(bytes), source);
  ResultReader reader(document);
  scan_json(document, [&](const JsonEvent& event) { reader.take(event); });
  return std::move(reader).finish();
}

StoredResult read_result(const std::string& path) { return parse_result(read_file(path), source_name(path)); }

EarlierPlan parse_plan(std::string bytes, const std::string& source, const ReadOptions& options) {
  if (reading::Workbook::is_one(bytes)) return reading::read_plan_sheet(std::move(bytes), source, options);
  const Document document(std::move(bytes), source);
  ResultReader reader(document);
  scan_json(document, [&](const JsonEvent& event) {
    reader.take(event);
    reader.take_for_plan(event);
  });
  return std::move(reader).finish_plan();
}

EarlierPlan read_plan(const std::string& path, const ReadOptions& options) {
  return parse_plan(read_file(path), source_name(path), options);
}

Assignment read_start_schedule(const std::string& path, const Instance& instance) {
  return checked_schedule(path, instance, {}, {}).assignment;
}

Assignment read_start_schedule(const std::string& path, const LoadedInstance& loaded) {
  return read_stored_schedule(path, loaded).assignment;
}

Schedule read_stored_schedule(const std::string& path, const LoadedInstance& loaded) {
  return checked_schedule(path, loaded.instance, loaded.job_names, loaded.machine_names);
}

}  // namespace uniga
