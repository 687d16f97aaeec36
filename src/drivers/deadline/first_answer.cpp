// The first answer to a deadline. A greedy schedule on all the machines shows that the rules can be kept, and
// first fit then packs the jobs. A sampled objective starts from that plain answer: it packs again with a
// reserve on each machine, and the scenarios tell whether the reserve was enough.

#include "drivers/deadline/first_answer.hpp"

#include <algorithm>
#include <cmath>

#include "checkpoint/folder.hpp"
#include "comm/collectives.hpp"
#include "drivers/deadline/backward_fit.hpp"
#include "drivers/deadline/first_fit.hpp"
#include "drivers/deadline/refusal.hpp"
#include "islands/complete_options.hpp"
#include "problem/instance_record.hpp"
#include "problem/order.hpp"
#include "solvers/risk/assessment.hpp"
#include "solvers/risk/factor.hpp"
#include "solvers/risk/risk_bound.hpp"
#include "solvers/risk/scenario_floor.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ReserveParams {
  /// Times have a longer upper tail than the normal distribution, so the first try takes this much more.
  double first_excess = 1.25;
  double least_deviations = 0.5;
  int most_doublings = 5;
  double first_cut = 1.0 / 16;  ///< Of a reserve that was enough. The cut doubles after each success.
  int most_cuts = 10;
  /// The expected maximum of many finishes lies near this percentile of it, as in Gumbel's distribution.
  double share_of_mean = 0.57;
};
constexpr ReserveParams kReserve;

/// Sets the lower bound of a sampled objective, from one on the makespan at the mean times.
void set_bound(Risk& risk, const Instance& part, const Options& options, Time at_means) {
  const RiskBound bound = risk_bound(part, options, at_means);
  risk.lower_bound = part.value(score_of_steps(bound.steps).time());
  risk.bound_kind = bound.kind;
}

/// The reserve, in standard deviations, with which so many machines should all be on time often enough.
double first_reserve(Objective objective, std::size_t machines) {
  const double share =
      objective.kind == Objective::Kind::mean ? kReserve.share_of_mean : objective.percent / 100;
  const double of_each = std::pow(share, 1 / static_cast<double>(machines));
  return std::max(kReserve.least_deviations, kReserve.first_excess * normal_quantile(of_each));
}

class FirstAnswer {
 public:
  FirstAnswer(const DeadlineQuestion& question, Trials& trials, BestCount& best)
      : question_(question),
        options_(question.options),
        trials_(trials),
        best_(best),
        all_(first_machines(question.ranking.best_first, question.instance.machine_count())),
        whole_(trials.greedy(question.instance, {})) {}

  Assignment for_makespan() {
    search_on_all_machines();
    offer_saved();
    offer(question_.instance.rules().order_delays()
              ? Schedule{.assignment = {}, .sequence = pack_backwards(question_)}
              : Schedule{make_first_fit().pack(whole_.schedule.assignment, 0)},
          Source::greedy);
    offer(start_schedule(options_), Source::start_from);
    offer_whole();
    return std::move(whole_.schedule.assignment);
  }

  Assignment for_sampled_objective() {
    whole_.options.objective = options_.objective;
    set_bound(whole_.risk.emplace(), question_.instance, options_, whole_.bound.time);
    take_bounds();
    offer_saved();
    offer(start_schedule(options_), Source::start_from);
    pack_with_reserves();
    if (!best_.has_schedule()) {
      whole_ = trials_.greedy(question_.instance, options_.objective);
      search_on_all_machines();
      offer_whole();
    }
    return best_.assignment();
  }

 private:
  void search_on_all_machines() {
    if (!question_.is_met_by(whole_) && !question_.is_ruled_out_by(whole_) && !trials_.stopped())
      whole_ = trials_.search(question_.instance, all_, kForever);
    take_bounds();
  }

  void take_bounds() {
    if (question_.is_ruled_out_by(whole_)) throw NoSchedule(ruled_out_text(question_, whole_));
    best_.take_bounds(whole_);
  }

  FirstFit make_first_fit() {
    return {question_, [this] { return trials_.must_hurry(); }};
  }

  /// A reproducible run without a clock retraces its steps instead, so that it ends as if never interrupted.
  void offer_saved() {
    if (options_.checkpoint.empty() || (options_.reproducible && !trials_.has_time_limit())) return;
    const CheckpointFolder folder(options_.checkpoint);
    FewestMachines saved = folder.read_fewest_machines(question_.instance);
    if (saved.schedule.assignment.empty() && question_.hooks.earlier != nullptr)
      saved = folder.read_fewest_machines(question_.hooks.earlier->instance);
    offer(std::move(saved.schedule), saved.source);
  }

  void offer_whole() {
    if (question_.is_met_by(whole_)) best_.offer(whole_, all_);
    if (!best_.has_schedule()) throw std::runtime_error(still_open_text(question_, whole_));
  }

  /// Doubles the reserve until a packing meets the deadline, and then cuts it back while there is time.
  void pack_with_reserves() {
    const FirstFit first_fit = make_first_fit();
    const Assignment& spread = whole_.schedule.assignment;
    const std::size_t spread_over = used_machines(spread).size();
    const std::size_t plain_answer = used_machines(first_fit.pack(spread, 0)).size();
    std::size_t too_few = plain_answer - 1;
    double too_little = 0;
    double enough = first_reserve(options_.objective, plain_answer);
    for (int doublings = 0;; ++doublings, enough *= 2) {
      const Assignment packed = first_fit.pack(spread, enough);
      const std::size_t used = used_machines(packed).size();
      if (doublings == kReserve.most_doublings || used >= spread_over) return;
      if (used >= best_.count().used || offer({packed}, Source::greedy)) break;
      too_few = used;
      too_little = enough;
    }
    double cut = kReserve.first_cut * enough;
    for (int cuts = 0; cuts < kReserve.most_cuts && !trials_.stopped(); ++cuts) {
      const double reserve = std::max(enough - cut, (too_little + enough) / 2);
      const Assignment packed = first_fit.pack(spread, reserve);
      const std::size_t used = used_machines(packed).size();
      // An assessment is slow, so it is spent only on a number of machines that is still open.
      if (used >= best_.count().used || (used > too_few && offer({packed}, Source::greedy))) {
        enough = reserve;
        cut *= 2;
      } else {
        too_little = reserve;
        too_few = std::max(too_few, used);
      }
    }
  }

  /// Offers a schedule that no trial has judged. Returns whether it meets the deadline.
  bool offer(Schedule schedule, Source source) {
    if (schedule.assignment.empty() && schedule.sequence.empty()) return false;
    if (schedule.assignment.empty()) schedule = timed(question_.instance, std::move(schedule));
    if (!question_.instance.rules().order_delays()) {
      schedule.sequence = {};
    } else if (schedule.sequence.empty()) {
      schedule.sequence = by_due_date(question_.instance, schedule.assignment);
    }
    std::erase(schedule.sequence, std::vector<Job>());
    const Machines machines = used_machines(schedule.assignment);
    for (Machine& machine : schedule.assignment)
      machine = static_cast<Machine>(std::lower_bound(machines.begin(), machines.end(), machine) -
                                     machines.begin());
    const Instance part = on_machines(question_.instance, machines).value();
    Result found = whole_;
    found.schedule = timed(part, std::move(schedule));
    found.bound = found.certified_bound = {};
    found.source = source;
    found.island = 0;
    if (question_.is_sampled()) add_risk(found, part);
    if (!question_.is_met_by(found)) return false;
    best_.offer(std::move(found), machines);
    return true;
  }

  /// Like a trial, it assesses the schedule beside the plain one on the same machines, and keeps the better.
  void add_risk(Result& found, const Instance& part) {
    Schedule plain = found.schedule;
    Time bound;
    try {
      Result greedy = trials_.greedy(part, {});
      bound = greedy.bound.time;
      if (greedy.schedule.makespan < plain.makespan) plain = std::move(greedy.schedule);
    } catch (const SharedUndecided&) {  // NOLINT(bugprone-empty-catch): the packing is then the best known.
    }
    Meter meter([&] { return trials_.stopped(); });
    Risk& risk = found.risk.emplace(assess(part, options_, found.schedule.assignment, plain.assignment,
                                           assessment_scenarios(part, options_.objective), meter));
    set_bound(risk, part, options_, bound);
    if (risk.plain.estimate >= risk.chosen.estimate) return;
    risk.chosen = risk.plain;
    found.schedule = std::move(plain);
    found.source = Source::greedy;
  }

  const DeadlineQuestion& question_;
  const Options& options_;
  Trials& trials_;
  BestCount& best_;
  Machines all_;
  Result whole_;  ///< Of the last trial on all the machines.
};

}  // namespace

// A percentile may lie under the makespan at the mean times, so counting says little about it. Its bound from
// the total work takes that place wherever the best few machines are known. That bound falls in inverse
// proportion to their total speed, so it is computed only once.
std::uint32_t least_machines(const DeadlineQuestion& question) {
  const Instance& instance = question.instance;
  const MachineRanking& ranking = question.ranking;
  std::uint32_t least = ranking.least;
  if (!ranking.nested || question.options.objective.kind != Objective::Kind::percentile ||
      least >= instance.machine_count())
    return least;
  const Instance part = on_machines(instance, first_machines(ranking.best_first, least)).value();
  Risk risk;
  set_bound(risk, part, question.options, {});
  if (risk.bound_kind != Risk::Bound::total_work) return least;
  const auto speed_at = [&](std::uint32_t place) {
    return static_cast<double>(instance.speed(ranking.best_first[place]));
  };
  double speed = 0;
  for (std::uint32_t place = 0; place < least; ++place) speed += speed_at(place);
  const double work = risk.lower_bound * speed;
  while (least < instance.machine_count() && work > question.deadline_value * speed)
    speed += speed_at(least++);
  return least;
}

Assignment find_first_answer(const DeadlineQuestion& question, Trials& trials, BestCount& best) {
  FirstAnswer answer(question, trials, best);
  return question.is_sampled() ? answer.for_sampled_objective() : answer.for_makespan();
}

}  // namespace uniga
