// The makespan itself is a poor guide, as it ignores all machines but one. The energy here is the sum of the
// machines' lengths, plus a penalty above a knee near their mean. Cooling lowers the temperature only a
// little. Mostly it stiffens that penalty, so the search first finds short set-ups, and then evens out the
// machines.

#include "solvers/order/arcs/arc_annealer.hpp"

#include <numeric>

namespace uniga {
namespace {

/// A value that changes by a constant factor as the anneal goes on.
struct Course {
  double hot;
  double cold;

  float at(double cooled) const { return static_cast<float>(hot * std::pow(cold / hot, cooled)); }
};

/// Lengths and energies are in units of Promise::excess().
struct ArcAnnealParams {
  Course worm_temperature{0.92, 0.57};
  Course piece_temperature{1.05, 0.405};
  Course fault_cost{2.7, 2.8};
  Course slope{1, 0.75};
  Course curve{0.24, 2.6};
  Course open_curve{0.09, 0.5};
  Course knee_below_mean{0.7, 0.42};
  float knee_towards_longest = 0.8F;  ///< The share of that way, once it is cold.
  double usual_excess =
      0.35;  ///< Over a job's mean length. With less, the curves are milder by a power of the ratio.
  Course mildness_power{2, 1};
  float steepest = 4;
  float open_steepest = 1.15F;
  float gap_length = 0.39F;
  float learning = 0.003F;  ///< In temperatures.
  float least_cost = 0.6F;
  float most_extra = 4;
  float smoothing = 0.1F;  ///< The weight of each stage in the mean and the longest length.

  int worm_steps = 1000;  ///< In a stage, which has one setting of all these.
  int piece_tries = 900;
  Work step_work = 60;
  Work try_work = 40;

  float promise_knee = 1.7F;  ///< Below the best makespan.
  float promise_curve = 1.2F;
};
constexpr ArcAnnealParams kArcAnneal;

}  // namespace

Promise::Promise(const ArcCosts& costs, Ticks makespan) {
  double excess = 1.0 * makespan * costs.machine_count();
  for (Node job = 0; job < costs.job_count(); ++job) excess -= costs.least_time(job);
  excess_ = static_cast<float>(std::clamp(excess / costs.job_count(), 0.1, std::max(1.0, 1.0 * makespan)));
  ramp_ = {static_cast<float>(makespan) - std::max(1.0F, kArcAnneal.promise_knee * excess_), 1,
           kArcAnneal.promise_curve / excess_, UINT16_MAX};
}

double Promise::operator()(std::span<const Ticks> lengths) const {
  double sum = 0;
  for (const Ticks length : lengths) sum += ramp_(static_cast<float>(length));
  return sum;
}

/// One anneal.
class ArcAnnealer::Run {
 public:
  Run(ArcAnnealer& owner, Ticks best, const Effort& effort)
      : owner_(owner), tours_(owner.tours_), effort_(effort), best_(best), promise_(tours_.costs(), best) {}

  /// Returns any schedule that ends before the best one so far.
  Sequence stage(double cooled) {
    configure(cooled);
    Sequence record;
    int steps = 0;
    while (steps < kArcAnneal.worm_steps) {
      steps += 1 + owner_.worm_.crawl(effort_.random);
      if (tours_.commit()) look(record);
    }
    const int tries = kArcAnneal.piece_tries * steps / kArcAnneal.worm_steps;
    for (int tried = 0; tried < tries; ++tried) {
      if (owner_.pieces_.attempt(effort_.random) && tours_.commit()) look(record);
    }
    effort_.meter.charge(steps * kArcAnneal.step_work + tries * kArcAnneal.try_work);
    return record;
  }

  /// From now on it keeps the most promising schedule.
  void start_keeping() { keeps_ = true; }
  Sequence take_kept() { return kept_.empty() ? tours_.sequence() : std::move(kept_); }

 private:
  void configure(double cooled) {
    const ArcAnnealParams& params = kArcAnneal;
    const std::span<const Ticks> lengths = tours_.lengths();
    const float weight = mean_ == 0 ? 1 : params.smoothing;
    mean_ +=
        weight *
        (std::accumulate(lengths.begin(), lengths.end(), 0.0F) / static_cast<float>(lengths.size()) - mean_);
    longest_ += weight * (static_cast<float>(*std::max_element(lengths.begin(), lengths.end())) - longest_);

    const float unit = promise_.excess();
    const float headroom = std::max(0.0F, std::min(longest_, static_cast<float>(best_)) - mean_);
    const float knee = mean_ - unit * params.knee_below_mean.at(cooled) +
                       params.knee_towards_longest * static_cast<float>(cooled) * headroom;
    // Where set-ups are short beside the jobs, a penalty on their scale would keep every job where it is.
    const double mean_job =
        std::max(1.0, 1.0 * mean_ * static_cast<double>(lengths.size()) / tours_.costs().job_count());
    const auto mildness = static_cast<float>(
        std::pow(std::min(1.0, unit / (params.usual_excess * mean_job)), params.mildness_power.at(cooled)));
    const auto ramp = [&](float slope, float curve, float steepest) {
      curve *= mildness;
      return Ramp{knee, slope, curve / unit, steepest * unit / (2 * curve)};
    };
    tours_.set_energy({ramp(params.slope.at(cooled), params.curve.at(cooled), params.steepest),
                       ramp(1, params.open_curve.at(cooled), params.open_steepest),
                       unit * params.gap_length});
    const float temperature = unit * params.worm_temperature.at(cooled);
    owner_.worm_.configure({temperature, unit * params.fault_cost.at(cooled), temperature * params.learning});
    owner_.pieces_.configure({unit * params.piece_temperature.at(cooled), unit * params.least_cost,
                              static_cast<Ticks>(unit * params.most_extra)});
  }

  void look(Sequence& record) {
    const std::span<const Ticks> lengths = tours_.lengths();
    if (const Ticks makespan = *std::max_element(lengths.begin(), lengths.end()); makespan < best_) {
      best_ = makespan;
      promise_ = Promise(tours_.costs(), makespan);
      record = tours_.sequence();
      if (!kept_.empty()) kept_promise_ = promise_(kept_lengths_);
    }
    if (!keeps_) return;
    if (const double promise = promise_(lengths); kept_.empty() || promise < kept_promise_) {
      kept_ = tours_.sequence();
      kept_lengths_.assign(lengths.begin(), lengths.end());
      kept_promise_ = promise;
    }
  }

  ArcAnnealer& owner_;
  Tours& tours_;
  const Effort& effort_;
  Ticks best_;
  Promise promise_;
  float mean_ = 0;
  float longest_ = 0;
  bool keeps_ = false;
  Sequence kept_;
  std::vector<Ticks> kept_lengths_;
  double kept_promise_ = 0;
};

Sequence ArcAnnealer::anneal(const Sequence& start, Ticks best, Cooling cooling, const Effort& effort,
                             const Observer& observer) {
  tours_.load(start);
  worm_.reset();
  Run run(*this, best, effort);
  const auto budget = static_cast<double>(effort.left());
  while (!effort.spent()) {
    const double done = 1 - static_cast<double>(effort.left()) / budget;
    if (done > 0.5) run.start_keeping();
    Sequence record = run.stage(std::lerp(cooling.from, cooling.to, done));
    if (!record.empty() && !observer(std::move(record))) break;
  }
  return run.take_kept();
}

}  // namespace uniga
