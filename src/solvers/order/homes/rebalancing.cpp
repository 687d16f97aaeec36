// A tightly packed schedule has no room for jobs to go home one by one. So this begins at the other end, with
// every job at home, and takes the makespan as given. A machine that passes it gives a job away, or swaps one
// for a shorter one, whichever removes the most overflow for each move. Where nothing removes any, the
// least harmful step hands the overflow to another machine, which may have better partners.

#include "solvers/order/homes/rebalancing.hpp"

#include <array>
#include <utility>

namespace uniga {
namespace {

class Rebalancing {
 public:
  Rebalancing(const Instance& instance, const PlanOrigins& origins, const Schedule& schedule,
              const Effort& effort)
      : instance_(instance),
        home_(origins.home),
        effort_(effort),
        assignment_(schedule.assignment),
        jobs_(instance.machine_count()) {
    for (Machine machine = 0; machine < jobs_.size(); ++machine) {
      const Wide capacity = Wide{schedule.makespan.load} * instance.speed(machine) / schedule.makespan.speed;
      const Wide room = std::min<Wide>(capacity, kMaxTotalWork) - instance.ready_load(machine);
      room_.push_back(static_cast<Load>(std::max<Wide>(room, 0)));
    }
    for (Job job = 0; job < home_.size(); ++job) {
      Machine& machine = assignment_[job];
      if (home_[job] < jobs_.size() && instance.load(job, home_[job])) machine = home_[job];
      jobs_[machine].emplace_back(instance.time(job), job);
      room_[machine] -= instance.load(job, machine).value();
    }
    for (std::vector<Entry>& jobs : jobs_) std::sort(jobs.begin(), jobs.end());
    spare_moves_ = static_cast<std::int64_t>(origins.moved_jobs(schedule.assignment)) -
                   static_cast<std::int64_t>(origins.moved_jobs(assignment_));
  }

  std::optional<Assignment> run() && {
    // Steps that gain nothing could go on for ever.
    for (std::size_t steps = 4 * home_.size(); steps > 0 && spare_moves_ > 0; --steps) {
      const auto from = static_cast<Machine>(std::min_element(room_.begin(), room_.end()) - room_.begin());
      if (room_[from] >= 0) return std::move(assignment_);
      const std::optional<Step> step = best_step(from);
      if (!step) break;
      shift(step->job, step->to);
      if (step->back) shift(*step->back, from);
    }
    return std::nullopt;
  }

 private:
  using Entry = std::pair<Load, Job>;
  struct Step {
    Job job;
    Machine to;
    std::optional<Job> back;
    double merit = 0;
  };

  std::int64_t added_moves(Job job, Machine to) const {
    return (is_moved(home_[job], to) ? 1 : 0) - (is_moved(home_[job], assignment_[job]) ? 1 : 0);
  }

  bool is_resting(Job job) const {
    return std::find(resting_.begin(), resting_.end(), job) != resting_.end();
  }

  std::optional<Step> best_step(Machine from) const {
    std::optional<Step> best;
    for (Machine to = 0; to < jobs_.size(); ++to) {
      effort_.meter.charge(10 + (room_[to] < 0 ? 0 : 60 * jobs_[from].size()));
      if (effort_.spent()) return std::nullopt;
      if (room_[to] < 0) continue;
      const std::vector<Entry>& partners = jobs_[to];
      for (const auto& [time, job] : jobs_[from]) {
        consider({job, to, {}}, best);
        // These are the two partners with which the swap comes nearest to filling the room.
        const auto fitting = std::lower_bound(partners.begin(), partners.end(), Entry{time - room_[to], 0});
        if (fitting != partners.end()) consider({job, to, fitting->second}, best);
        if (fitting != partners.begin()) consider({job, to, std::prev(fitting)->second}, best);
      }
    }
    return best;
  }

  void consider(Step step, std::optional<Step>& best) const {
    if (is_resting(step.job) || (step.back && is_resting(*step.back))) return;
    const Machine from = assignment_[step.job];
    const std::optional<Load> arriving = instance_.load(step.job, step.to);
    const std::optional<Load> returning = step.back ? instance_.load(*step.back, from) : 0;
    if (!arriving || !returning) return;
    const Load freed = instance_.load(step.job, from).value() - *returning;
    const Load taken = *arriving - (step.back ? instance_.load(*step.back, step.to).value() : 0);
    const Load gain = std::min(freed, -room_[from]) - std::max<Load>(0, taken - room_[step.to]);
    if (freed <= 0) return;
    const std::int64_t moves =
        added_moves(step.job, step.to) + (step.back ? added_moves(*step.back, from) : 0);
    const double worth = static_cast<double>(gain) + effort_.random.fraction() / 8;
    const double price = 0.5 + static_cast<double>(std::max<std::int64_t>(moves, 0));
    step.merit = gain < 0 ? worth * price : worth / price;
    if (!best || step.merit > best->merit) best = step;
  }

  void shift(Job job, Machine to) {
    spare_moves_ -= added_moves(job, to);
    resting_[shifts_++ % resting_.size()] = job;
    const Machine from = std::exchange(assignment_[job], to);
    const Entry entry{instance_.time(job), job};
    std::erase(jobs_[from], entry);
    jobs_[to].insert(std::lower_bound(jobs_[to].begin(), jobs_[to].end(), entry), entry);
    room_[from] += instance_.load(job, from).value();
    room_[to] -= instance_.load(job, to).value();
  }

  const Instance& instance_;
  const std::vector<Machine>& home_;
  const Effort& effort_;
  Assignment assignment_;
  std::vector<std::vector<Entry>> jobs_;  ///< By machine, the shortest first.
  std::vector<Load> room_;                ///< By machine. It is negative for an overflow.
  /// The jobs that moved last. They stay for a while, or a step would at once be undone.
  std::array<std::optional<Job>, 6> resting_;
  std::size_t shifts_ = 0;
  std::int64_t spare_moves_ = 0;  ///< How many fewer it has than the given schedule.
};

}  // namespace

std::optional<Assignment> rebalanced(const Instance& instance, const PlanOrigins& origins,
                                     const Schedule& schedule, const Effort& effort) {
  return Rebalancing(instance, origins, schedule, effort).run();
}

}  // namespace uniga
