#include "islands/deadline/fewest_machines.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "bounds/easy_bound.hpp"
#include "bounds/machine_count.hpp"
#include "comm/collectives.hpp"
#include "islands/deadline/machine_sets.hpp"
#include "problem/fingerprint.hpp"
#include "problem/instance_record.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr double kFirstSlice =
    0.1;                       ///< Seconds for a trial; it doubles when a round of them settles nothing.
constexpr double kGreedy = 0;  ///< As a slice: the first schedule and bound alone.

class MachineSearch {
 public:
  MachineSearch(const Instance& instance, const Options& options, const Hooks& hooks, const Stopwatch& clock,
                const Trial& trial)
      : instance_(instance),
        options_(options),
        hooks_(hooks),
        clock_(clock),
        trial_(trial),
        deadline_(*options.deadline),
        end_(options.time_limit.value_or(options.generations ? kForever : kDefaultTimeLimit) -
             hooks.reserved_seconds),
        ranking_(rank_machines(instance, deadline_)),
        count_{UINT32_MAX, ranking_.least} {}

  Result run() {
    meet_with_all_machines();
    narrow(kGreedy);
    for (double slice = end_ == kForever ? kForever : kFirstSlice; !count_.proved() && !stopped();) {
      const std::uint32_t open = count_.used - count_.lower_bound;
      cut_short_ = false;
      if (open > 1) narrow(slice);
      if (!count_.proved()) drop_one_machine(slice);
      if (count_.used - count_.lower_bound < open) continue;
      if (!cut_short_) break;
      slice *= 2;
    }
    return result(count_.proved() ? StopReason::deadline : stopped() ? stop_ : idle_);
  }

 private:
  enum class Answer : std::uint8_t { met, ruled_out, open };

  bool stopped() {
    if (stop_ == StopReason::running)
      stop_ = clock_.seconds() >= end_ ? StopReason::time_limit : hooks_.stop_request();
    return stop_ != StopReason::running;
  }

  Result solve_on(const Instance& part, double slice) {
    Options options = options_;
    if (best_) options.start_from = {};
    options.time_limit = std::max(0.0, std::min(slice, end_ - clock_.seconds()));
    if (options.time_limit == kForever) options.time_limit.reset();
    Hooks hooks{.callbacks = {{}, hooks_.callbacks.cancelled, hooks_.callbacks.on_warning},
                .signalled = hooks_.signalled,
                .free_cores = hooks_.free_cores,
                .seconds_to_kill = hooks_.seconds_to_kill};
    if (!best_) hooks.naming = hooks_.naming;
    if (slice == kGreedy) {
      options.checkpoint = {};
      // Even the first schedule can take long, where the rules hardly hold on so few machines.
      const double latest = best_                        ? (3 * clock_.seconds() + end_) / 4
                            : options_.time_limit == 0.0 ? kForever
                                                         : end_;
      hooks.callbacks.cancelled = [&, latest] {
        return clock_.seconds() >= latest || hooks_.stop_request() != StopReason::running;
      };
      SoloTransport alone;
      return run_islands_once(alone, &part, options, hooks, {}).value();
    }
    if (!options.checkpoint.empty()) {
      std::error_code ignored;  // The trial's own folder then fails, with a message.
      std::filesystem::create_directory(options.checkpoint, ignored);
      options.checkpoint += "/" + fingerprint_text(part);
    }
    Result result = trial_(part, options, hooks).value();
    ranks_ = result.ranks;
    return result;
  }

  void meet_with_all_machines() {
    const Machines all = first_machines(ranking_.best_first, instance_.machine_count());
    Result whole = solve_on(instance_, kGreedy);
    if (whole.schedule.makespan > deadline_ && whole.bound.time <= deadline_ && !stopped())
      whole = solve_on(instance_, kForever);
    const auto shown_time = [&](Time time) { return fmt::format("{:.10g}", instance_.value(time)); };
    const std::string machines =
        hooks_.machines_invented ? "any number of machines" : "all of " + counted(all.size(), "machine");
    if (whole.bound.time > deadline_) {
      throw NoSchedule(fmt::format("no schedule meets the deadline {}: with {}, none ends before {}",
                                   shown_time(deadline_), machines, shown_time(whole.bound.time)));
    }
    if (whole.schedule.makespan > deadline_) {
      throw std::runtime_error(
          fmt::format("the deadline {} was neither met nor ruled out: with {}, the best schedule ends at {} "
                      "and none before {}; allow more time",
                      shown_time(deadline_), machines, shown_time(whole.schedule.makespan),
                      shown_time(whole.bound.time)));
    }
    bound_on_all_ = whole.certified_bound;
    keep(std::move(whole), all);
  }

  Answer attempt(const Machines& machines, double slice) {
    if (ruled_out_.contains(machines)) return Answer::ruled_out;
    if (stopped()) return Answer::open;
    if (const std::optional<Instance> part = on_machines(instance_, machines)) {
      try {
        Result found = solve_on(*part, slice);
        if (found.schedule.makespan <= deadline_) {
          keep(std::move(found), machines);
          return Answer::met;
        }
        cut_short_ |= found.stop_reason == StopReason::time_limit;
        if (found.bound.time <= deadline_) {
          idle_ = found.stop_reason;
          return Answer::open;
        }
      } catch (const NoSchedule&) {  // NOLINT(bugprone-empty-catch): the rules need more machines.
      } catch (const SharedUndecided&) {
        cut_short_ = true;
        return Answer::open;
      }
    }
    if (!ranking_.nested) ruled_out_.insert(machines);
    return Answer::ruled_out;
  }

  /// Gallops up from the bound, near which the answer mostly lies, and then bisects.
  void narrow(double slice) {
    const Machines order = ranking_.nested ? ranking_.best_first : busiest_first();
    for (std::uint32_t low = count_.lower_bound, step = 0; low < count_.used && !stopped();
         step = 2 * step + 1) {
      step = std::min(step, (count_.used - low) / 2);
      const std::uint32_t count = low + step;
      const Answer answer = attempt(first_machines(order, count), slice);
      if (answer != Answer::met) low = count + 1;
      if (answer == Answer::ruled_out && ranking_.nested) raise(low);
    }
  }

  void drop_one_machine(double slice) {
    const std::uint32_t used = count_.used;
    const SmallerSets smaller = ranking_.nested
                                    ? SmallerSets{{first_machines(ranking_.best_first, used - 1)}, true}
                                    : smaller_sets(busiest_first(), used);
    std::vector<const Machines*> open;
    for (const Machines& set : smaller.sets) {
      const Answer answer = attempt(set, kGreedy);
      if (answer == Answer::met) return;
      if (answer == Answer::open) open.push_back(&set);
    }
    bool all_ruled_out = smaller.complete;
    for (const Machines* set : open) {
      const Answer answer =
          attempt(*set, open.size() == 1 && used == count_.lower_bound + 1 ? kForever : slice);
      if (answer == Answer::met) return;
      all_ruled_out &= answer == Answer::ruled_out;
    }
    if (all_ruled_out) raise(used);
  }

  Machines busiest_first() const {
    std::vector<Load> work(instance_.machine_count(), -1);
    for (Job job = 0; job < instance_.job_count(); ++job) {
      Load& own = work[best_->schedule.assignment[job]];
      own = std::max<Load>(own, 0) + instance_.time(job);
    }
    Machines order = ranking_.best_first;
    std::stable_sort(order.begin(), order.end(), [&](Machine a, Machine b) { return work[a] > work[b]; });
    return order;
  }

  void keep(Result found, const Machines& machines) {
    std::vector<std::optional<Machine>> places(machines.size());
    count_.used = 0;
    for (Machine& machine : found.schedule.assignment) {
      if (!places[machine]) places[machine] = count_.used++;
      machine = hooks_.machines_invented ? *places[machine] : machines[machine];
    }
    // A bound for more machines is true, but its certificate is not for these.
    if (count_.used < machines.size()) found.bound = found.certified_bound = {};
    best_ = std::move(found);
    announce();
  }

  void raise(std::uint32_t lower_bound) {
    count_.lower_bound = lower_bound;
    announce();
  }

  void announce() {
    constexpr double kSaveInterval = 1;
    if (hooks_.on_count) hooks_.on_count(clock_.seconds(), count_);
    if (!hooks_.on_interim || clock_.seconds() < next_save_) return;
    hooks_.on_interim(result(StopReason::running));
    next_save_ = clock_.seconds() + kSaveInterval;
  }

  Result result(StopReason reason) const {
    Result result = *best_;
    result.schedule = evaluate(instance_, std::move(result.schedule.assignment));
    if (result.schedule.makespan > deadline_ || count_.lower_bound > count_.used)
      throw std::logic_error("internal error: the best schedule contradicts the deadline or the bound");
    if (!hooks_.machines_invented || result.bound.time == Time{})
      result.bound = result.certified_bound = bound_for_result();
    result.machines = count_;
    result.stop_reason = reason;
    result.seconds = clock_.seconds();
    result.earlier_seconds = 0;
    result.ranks = std::max(result.ranks, ranks_);
    result.options.time_limit =
        options_.time_limit || options_.generations ? options_.time_limit : kDefaultTimeLimit;
    result.options.checkpoint = options_.checkpoint;
    result.history = {
        {result.seconds, result.schedule.makespan, result.bound.time, result.source, result.island}};
    return result;
  }

  LowerBound bound_for_result() const {
    if (!hooks_.machines_invented) return bound_on_all_;
    const Instance used = on_first_machines(instance_, count_.used);
    return easy_bound(used);
  }

  const Instance& instance_;
  const Options& options_;
  const Hooks& hooks_;
  const Stopwatch& clock_;
  const Trial& trial_;
  Time deadline_;
  double end_;
  MachineRanking ranking_;
  MachineCount count_;
  std::optional<Result> best_;  ///< Of its trial, but with the machines of the whole instance.
  LowerBound bound_on_all_;
  std::set<Machines> ruled_out_;
  bool cut_short_ = false;  ///< A trial of this round might have ended otherwise with more time.
  StopReason stop_ = StopReason::running;
  StopReason idle_ = StopReason::stall;  ///< Why the last open trial ended.
  double next_save_ = 0;
  int ranks_ = 1;
};

}  // namespace

Result fewest_machines(const Instance& instance, const Options& options, const Hooks& hooks,
                       const Stopwatch& clock, const Trial& trial) {
  return MachineSearch(instance, options, hooks, clock, trial).run();
}

}  // namespace uniga
