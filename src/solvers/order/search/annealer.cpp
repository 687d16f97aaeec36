// Simulated annealing on some of the machines, from a warm start to a cold end within one budget. Its steps
// are small or large. A small step is one exchange, and many of those suit machines that share out their
// jobs. A large step kicks the schedule and descends from there, which a long sequence with set-ups needs to
// get anywhere new.
//
// No one temperature suits both a tardiness of 400 and one of 400,000, so each is steered by a *heat* that
// has no unit. With small steps that is the cost that they add, in temperatures for each step tried. With
// large steps it is the temperature over their median rise.

#include "solvers/order/search/annealer.hpp"

#include <cmath>

#include "solvers/order/search/descent.hpp"
#include "solvers/order/search/kicks.hpp"

namespace uniga {
namespace {

/// An anneal starts at a random heat between the first two, and ends at the last.
struct Heats {
  double least;
  double most;
  double last;
};

struct AnnealParams {
  int stages = 48;
  int warm_stages = 12;
  Heats small_heats{0.01, 0.2, 0.002};
  Heats large_heats{0.1, 0.5, 0.03};
  Heats large_heats_with_setups{0.2, 1, 0.1};
  double first_temperature = 0.1;  ///< Of small steps, in mean durations of a job.
  double steering = 0.45;          ///< It changes by this power of the ratio of wanted and measured heat.
  double median_step = 1.05;  ///< The estimate of the median rise moves towards each rise by this factor.
  double by_setups = 0.45;    ///< The share of small steps that go next to a neighbour.
  double own_machine = 0.15;  ///< The share of the others that stay on their machine in any case.
  double first_excess = 1.5;  ///< See LaneCost::Weights.
  double last_excess = 10.0;
  double tardiness_over_excess = 10;  ///< Where both count.
  double busy_beside_tardiness = 0.2;
  double busy_in_large_steps = 0.05;
  double drifts = 0.33;      ///< The chance that a drift comes before a kick.
  int drift_chains = 8;      ///< It looks for so many chains,
  double drift_slack = 0.1;  ///< and on average lets each add this share of a usual set-up.
  Work survey_share = 20;    ///< The steps get at least so many times the work of the surveys.
};
constexpr AnnealParams kAnneal;

/// How good some machines are. Less is better.
struct Merit {
  double tardiness = 0;
  double makespan = 0;
  double busy = 0;

  bool operator<(const Merit& other) const {
    constexpr double kRounding = 1e-13;
    if (std::abs(tardiness - other.tardiness) > kRounding * tardiness) return tardiness < other.tardiness;
    if (std::abs(makespan - other.makespan) > kRounding * makespan) return makespan < other.makespan;
    return busy < other.busy;
  }
};

double geometric_between(double first, double last, double share) {
  return first * std::pow(last / first, share);
}

class Annealer {
 public:
  Annealer(OrderFloor& floor, const AnnealGoal& goal, const Effort& effort)
      : floor_(floor),
        goal_(goal),
        effort_(effort),
        focus_(floor, goal.machines),
        scan_(floor, focus_, cost_, effort.random),
        kicks_(floor, focus_, cost_, effort.random),
        chains_(floor, focus_, cost_),
        descent_(floor, focus_, scan_, chains_, effort),
        temperature_(kAnneal.first_temperature * floor.shop().mean_duration()) {}

  void run() {
    keep_as_best(merit());
    const Merit first_merit = best_merit_;
    const Sequence first = best_;
    if (goal_.restarts) {
      survey_if_due();
      set_cost(kAnneal.first_excess);
      kicks_.scramble(effort_.meter);
      keep_as_best(merit());
    }
    const Heats& large_heats =
        floor_.shop().instance().rules().has_setups() ? kAnneal.large_heats_with_setups : kAnneal.large_heats;
    const Heats& heats = goal_.kicks ? large_heats : kAnneal.small_heats;
    const double first_heat = geometric_between(heats.least, heats.most, effort_.random.fraction());
    for (int stage = 0; stage < kAnneal.stages && !effort_.spent(); ++stage) {
      // By now it has left its start behind, and must find its own best.
      if (stage == kAnneal.warm_stages && !(best_merit_ < first_merit)) keep_as_best(merit());
      survey_if_due();
      const double done = static_cast<double>(stage) / (kAnneal.stages - 1);
      set_cost(geometric_between(kAnneal.first_excess, kAnneal.last_excess, done));
      const double heat = geometric_between(first_heat, heats.last, done);
      const Effort own = effort_.at_most(effort_.left() / static_cast<Work>(kAnneal.stages - stage));
      if (stage + 1 == kAnneal.stages) temperature_ = 0;
      if (goal_.kicks) {
        take_large_steps(heat, own);
      } else {
        take_small_steps(heat, own);
      }
    }
    const bool reverts = first_merit < best_merit_ && (!goal_.may_worsen || effort_.meter.stopped());
    for (std::size_t index = 0; index < best_.size(); ++index)
      effort_.meter.charge(floor_.replace_from(goal_.machines[index], 1, (reverts ? first : best_)[index]));
    floor_.commit();
  }

 private:
  void survey_if_due() {
    if (effort_.meter.spent() < next_survey_) return;
    const Work work = focus_.survey(goal_.kicks, effort_.random);
    effort_.meter.charge(work);
    next_survey_ = effort_.meter.spent() + kAnneal.survey_share * work;
  }

  void take_small_steps(double heat, const Effort& effort) {
    Random& random = effort.random;
    double steps = 0;
    double rises = 0;
    for (; !effort.spent(); ++steps) {
      // Metropolis's rule, with the draw made first, so that the pricing can stop once a bound passes it.
      scan_.allow_rise(-temperature_ * std::log(1 - random.fraction()));
      const Job job = focus_.jobs()[random.below(focus_.jobs().size())];
      if (random.chance(0.5) ? take_small_step<true>(job) : take_small_step<false>(job)) {
        rises += std::max(0.0, scan_.last_change());
        keep_if_best();
      }
      effort.meter.charge(30 + scan_.take_work());
    }
    if (temperature_ == 0) return;
    temperature_ *=
        std::clamp(std::pow((steps * heat + 1) / (rises / temperature_ + 1), kAnneal.steering), 0.5, 2.0);
  }

  template <bool kForwards>
  bool take_small_step(Job job) {
    using View = GapView<kForwards>;
    Random& random = effort_.random;
    const OrderFloor::Spot spot = floor_.spot(job);
    const View from = View::before(floor_.lane(spot.machine), spot.place);
    const std::span<const Job> neighbours = focus_.neighbours(job, kForwards);
    if (!neighbours.empty() && random.chance(kAnneal.by_setups)) {
      const OrderFloor::Spot next_to = floor_.spot(neighbours[random.below(neighbours.size())]);
      return scan_.exchange_at(from, View::behind(floor_.lane(next_to.machine), next_to.place), true);
    }
    const OrderFloor::Spot near = focus_.draw_spot_by_time(spot, random.chance(kAnneal.own_machine), random);
    return scan_.exchange_at(from, View{floor_.lane(near.machine), near.place - 1}, false);
  }

  void take_large_steps(double heat, const Effort& effort) {
    settle();
    double cost = total_cost();
    while (!effort.spent()) {
      effort.meter.charge(100 + 10 * goal_.machines.size());
      if (focus_.usual_setup() > 0 && effort.random.chance(kAnneal.drifts)) {
        drift();
        cost = total_cost();
      }
      if (!kicks_.kick(effort.meter)) {
        take_back();
        continue;
      }
      descent_.run();
      keep_if_best();
      if (const double after = total_cost(); accepts_large_step(after - cost, heat)) {
        floor_.commit();
        cost = after;
      } else {
        take_back();
      }
    }
  }

  void settle() {
    descent_.run();
    keep_if_best();
    floor_.commit();
  }

  /// Makes chains that cost little or nothing. They lead to the many orders with about equally short set-ups,
  /// which a kick seldom reaches.
  void drift() {
    Random& random = effort_.random;
    for (int tried = 0; tried < kAnneal.drift_chains; ++tried) {
      const Job job = focus_.jobs()[random.below(focus_.jobs().size())];
      const double slack = -kAnneal.drift_slack * focus_.usual_setup() * std::log(1 - random.fraction());
      if (chains_.relink(job, slack, effort_.meter)) keep_if_best();
    }
    settle();
  }

  bool accepts_large_step(double rise, double heat) {
    if (rise <= 1e-9 * floor_.shop().mean_duration()) return true;
    if (median_rise_ == 0) median_rise_ = rise;
    median_rise_ *= rise > median_rise_ ? kAnneal.median_step : 1 / kAnneal.median_step;
    return effort_.random.chance(std::exp(-rise / (heat * median_rise_)));
  }

  void take_back() {
    changed_.assign(floor_.changed().begin(), floor_.changed().end());
    effort_.meter.charge(floor_.roll_back());
    for (const Machine machine : changed_) descent_.accept(machine);
  }

  double total_cost() const {
    double sum = 0;
    for (const Machine machine : goal_.machines) sum += cost_(floor_.lane(machine));
    return sum;
  }

  void set_cost(double excess) {
    double loads = 0;
    double speeds = 0;
    for (const Machine machine : goal_.machines) {
      const Lane& lane = floor_.lane(machine);
      loads += lane.finish() * lane.speed();
      speeds += lane.speed();
    }
    const LaneCost::Weights weights =
        goal_.minds_makespan
            ? LaneCost::Weights{kAnneal.tardiness_over_excess * excess, 1, excess}
            : LaneCost::Weights{1, goal_.kicks ? kAnneal.busy_in_large_steps : kAnneal.busy_beside_tardiness,
                                0};
    cost_ = LaneCost(floor_.shop(), weights, loads / speeds);
  }

  Merit merit() const {
    Merit sum;
    for (const Machine machine : goal_.machines) {
      const Lane& lane = floor_.lane(machine);
      sum.tardiness += lane.outcome().tardiness * lane.pace();
      sum.makespan = std::max(sum.makespan, lane.finish());
      sum.busy += static_cast<double>(lane.outcome().busy);
    }
    return sum;
  }

  void keep_as_best(const Merit& merit) {
    best_merit_ = merit;
    best_.resize(goal_.machines.size());
    for (std::size_t index = 0; index < best_.size(); ++index) {
      const Lane& lane = floor_.lane(goal_.machines[index]);
      best_[index].clear();
      lane.list_jobs(1, lane.size() + 1, best_[index]);
    }
  }

  void keep_if_best() {
    effort_.meter.charge(30 + 2 * goal_.machines.size());
    if (const Merit now = merit(); now < best_merit_) {
      keep_as_best(now);
      effort_.meter.charge(focus_.jobs().size());
    }
  }

  OrderFloor& floor_;
  const AnnealGoal& goal_;
  const Effort& effort_;
  LaneCost cost_;
  Focus focus_;
  GapScan scan_;
  Kicks kicks_;
  ChainSearch chains_;
  Descent descent_;
  Work next_survey_ = 0;    ///< The meter's reading from which one is due.
  double temperature_;      ///< Of small steps.
  double median_rise_ = 0;  ///< Of large steps.
  Merit best_merit_;
  Sequence best_;  ///< For each of the goal's machines.
  std::vector<Machine> changed_;
};

}  // namespace

void anneal(OrderFloor& floor, const AnnealGoal& goal, const Effort& effort) {
  Annealer(floor, goal, effort).run();
}

}  // namespace uniga
