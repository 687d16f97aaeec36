// The fewest machines that meet a deadline, by a series of trials. A trial that meets the deadline lowers the
// count, and one that rules it out may raise the bound. Greedy trials come first, as they are cheap. Then the
// islands search, for a time that doubles whenever a round of trials has settled nothing.

#include "drivers/deadline/fewest_machines.hpp"

#include <set>

#include "comm/collectives.hpp"
#include "drivers/deadline/first_answer.hpp"
#include "problem/instance_record.hpp"
#include "problem/unused_order.hpp"
#include "solvers/risk/assessment.hpp"

namespace uniga {
namespace {

/// In place of the seconds for a search, it asks for a greedy trial.
constexpr double kGreedy = 0;

class MachineSearch {
 public:
  MachineSearch(const DeadlineQuestion& question, RunOnAll run_on_all)
      : question_(question),
        ranking_(question.ranking),
        trials_(question, std::move(run_on_all)),
        best_(question, trials_, least_machines(question)),
        count_(best_.count()) {}

  Result run() {
    narrow(find_first_answer(question_, trials_, best_), kGreedy);
    for (double seconds = first_seconds(); !count_.proved() && !trials_.stopped();) {
      const std::uint32_t open = count_.used - count_.lower_bound;
      cut_short_ = false;
      if (open > 1) narrow(best_.assignment(), seconds);
      if (!count_.proved()) drop_one_machine(seconds);
      if (count_.used - count_.lower_bound < open) continue;
      if (!cut_short_) break;
      seconds *= 2;
    }
    if (const auto warning = assessment_warning(best_.trial())) trials_.warn(*warning);
    if (const auto warning = late_jobs_warning(question_.instance, best_.trial().schedule, question_.options))
      trials_.warn(*warning);
    if (count_.proved()) return best_.result(StopReason::deadline);
    trials_.warn_if_never_searched();
    return best_.result(trials_.stopped() ? trials_.stop_reason() : gave_up_);
  }

 private:
  enum class Answer : std::uint8_t { met, ruled_out, open };

  double first_seconds() const {
    constexpr double kFirstSeconds = 0.1;
    if (!trials_.has_time_limit()) return kForever;
    if (!question_.is_sampled()) return kFirstSeconds;
    return kFirstSeconds + 4 * assessment_reserve(question_.instance, question_.options);
  }

  /// Looks for a count under that of `start`. For the makespan it gallops up from the bound, near which the
  /// answer mostly lies, and then bisects. The bound of a sampled objective is weak, so there it only
  /// bisects.
  void narrow(const Assignment& start, double seconds) {
    if (trials_.stopped()) return;
    const Machines order = ranking_.nested ? ranking_.best_first : busiest_first(start);
    used_by_last_ = static_cast<std::uint32_t>(used_machines(start).size());
    for (std::uint32_t low = count_.lower_bound, step = 0;
         low < used_by_last_ && low <= count_.used && !trials_.stopped(); step = 2 * step + 1) {
      const std::uint32_t half = (used_by_last_ - low) / 2;
      step = question_.is_sampled() ? half : std::min(step, half);
      const Answer answer = attempt(first_machines(order, low + step), seconds);
      if (answer != Answer::met) low += step + 1;
      if (answer == Answer::ruled_out && ranking_.nested) best_.raise(low);
    }
  }

  /// Tries the sets of one machine fewer than the best schedule has. If none can do, the count is proved.
  void drop_one_machine(double seconds) {
    const std::uint32_t used = count_.used;
    const SmallerSets smaller = ranking_.nested
                                    ? SmallerSets{{first_machines(ranking_.best_first, used - 1)}, true}
                                    : smaller_sets(busiest_first(best_.assignment()), used);
    std::vector<const Machines*> open;
    for (const Machines& set : smaller.sets) {
      const Answer answer = attempt(set, kGreedy);
      if (answer == Answer::met) return;
      if (answer == Answer::open) open.push_back(&set);
    }
    const bool is_last_question = open.size() == 1 && used == count_.lower_bound + 1;
    bool all_ruled_out = smaller.complete;
    for (const Machines* set : open) {
      const Answer answer = attempt(*set, is_last_question ? kForever : seconds);
      if (answer == Answer::met) return;
      all_ruled_out &= answer == Answer::ruled_out;
    }
    if (all_ruled_out) best_.raise(used);
  }

  Answer attempt(const Machines& machines, double seconds) {
    if (ruled_out_.contains(machines)) return Answer::ruled_out;
    if (trials_.stopped()) return Answer::open;
    if (const std::optional<Instance> part = on_machines(question_.instance, machines)) {
      try {
        Result found = seconds == kGreedy ? trials_.greedy(*part, question_.options.objective)
                                          : trials_.search(*part, machines, seconds);
        if (question_.is_met_by(found)) {
          used_by_last_ = static_cast<std::uint32_t>(used_machines(found.schedule.assignment).size());
          best_.offer(std::move(found), machines);
          return Answer::met;
        }
        if (seconds != kGreedy) note_ending(found.stop_reason);
        if (!question_.is_ruled_out_by(found)) return Answer::open;
      } catch (const NoSchedule&) {  // NOLINT(bugprone-empty-catch): the rules need more machines.
      } catch (const SharedUndecided&) {
        cut_short_ |= seconds != kGreedy && seconds != kForever;
        return Answer::open;
      }
    }
    if (!ranking_.nested) ruled_out_.insert(machines);
    return Answer::ruled_out;
  }

  /// Notes why a search that has not met the deadline ended.
  void note_ending(StopReason reason) {
    cut_short_ |= reason == StopReason::time_limit;
    if (reason == StopReason::generations || reason == StopReason::stall ||
        (reason == StopReason::gap && question_.options.gap))
      gave_up_ = reason;
  }

  Machines busiest_first(const Assignment& assignment) const {
    std::vector<Load> work(question_.instance.machine_count(), -1);
    for (Job job = 0; job < assignment.size(); ++job) {
      Load& own = work[assignment[job]];
      own = std::max<Load>(own, 0) + question_.instance.time(job);
    }
    Machines order = ranking_.best_first;
    std::stable_sort(order.begin(), order.end(), [&](Machine a, Machine b) { return work[a] > work[b]; });
    return order;
  }

  const DeadlineQuestion& question_;
  const MachineRanking& ranking_;
  Trials trials_;
  BestCount best_;
  const MachineCount& count_;
  std::set<Machines> ruled_out_;
  std::uint32_t used_by_last_ = 0;  ///< The machines of the last trial that met the deadline.
  bool cut_short_ = false;          ///< A trial of this round might have ended otherwise with more time.
  StopReason gave_up_ = StopReason::exhausted;  ///< The user's own limit, if one has ended a trial.
};

}  // namespace

Result fewest_machines(const DeadlineQuestion& question, RunOnAll run_on_all) {
  return MachineSearch(question, std::move(run_on_all)).run();
}

}  // namespace uniga
