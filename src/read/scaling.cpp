// Brings times and speeds to the integers of an Instance, and bounds what any rounding on the way costs.
//
// A ready time or a time by machine becomes a load: the work that the machine does in that time. So it is
// multiplied by a speed, and the digits of the two add up. Three ways are tried in turn:
//
// 1. Keep the speeds, and round the times if the products do not fit. Version 1.3 knew no other way, and
//    stored results carry the fingerprint of these integers. So they are kept even if another way is taken.
// 2. Take each speed as the fraction of which it is the float, 4/3 for 1.3333333333333333, if all times then
//    stay exact.
// 3. Multiply first and round the loads, which keeps 17 digits of the largest load that a machine can have.
//
// A way is taken only if it moves no schedule's makespan by more than kMostMove. Then neither the optimum
// nor a bound on it moves by more. Millions of floats near 0 fail that test in every way, but only because
// all those that were rounded in one direction might share a machine. They are read with a warning.
//
// Set-ups, release dates, due dates and breaks are times to which no speed applies, too. But they hold for
// every machine, so they cannot be rounded as loads: each must be a whole number of the steps that a load of
// 1 takes at the integer speed 1. In the third way the speeds therefore give up some digits to them. Where
// both are floats, 60 bits cannot hold them to kMostMove. They then share the digits, and a warning says what
// that may cost: refusing the file, or leaving its rules out, would serve nobody.

#include "read/scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "problem/order_rules.hpp"
#include "problem/rules.hpp"
#include "read/tables/column_times.hpp"

namespace uniga::reading {
namespace {

/// A makespan that no schedule is under, in the user's unit.
long double least_makespan(const Instance& instance) {
  const std::span<const Speed> speeds = instance.speeds();
  Time first_ready = Time::never();
  long double all_speeds = 0;
  for (Machine machine = 0; machine < speeds.size(); ++machine) {
    first_ready = std::min(first_ready, instance.ready(machine));
    all_speeds += static_cast<long double>(speeds[machine]);
  }
  const Time longest{*std::max_element(instance.times().begin(), instance.times().end()),
                     *std::max_element(speeds.begin(), speeds.end())};
  return std::max<long double>(instance.value(std::max(first_ready, longest)),
                               instance.value({instance.total_work(), 1}) / all_speeds);
}

/// What rounding did to the loads.
struct LoadErrors {
  RoundingError of_jobs = {};                  ///< Of the times that any machine may get.
  std::vector<RoundingError> by_machine = {};  ///< Of each one's ready time and own times, or empty.

  /// The most by which a schedule's makespan moves, as a share of it.
  long double move(const Instance& instance) const {
    if (of_jobs.share() == 0 && by_machine.empty()) return 0;
    const long double least = least_makespan(instance);
    long double most = 0;
    for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
      RoundingError error = of_jobs;
      if (!by_machine.empty()) error.include(by_machine[machine]);
      most = std::max(most, error.move(least * instance.speed_value(machine)));
    }
    return most;
  }
};

long double value_at(const Scaled& numbers, std::size_t index) {
  return as_number(numbers.values[index], numbers.unit).value();
}

/// How many steps of `fine` make one of `coarse`. Neither has a numerator.
long double steps_in(Unit coarse, Unit fine) {
  return Number{.digits = fine.denominator,
                .denominator = coarse.denominator,
                .exponent = coarse.exponent - fine.exponent}
      .value();
}

/// The most by which the error moves a makespan, as a share of it. A finish has one release, a set-up for
/// each job and some breaks in it.
long double order_move(OrderError error, const Instance& instance) {
  if (error.share == 0) return 0;
  const Rules& rules = instance.rules();
  std::size_t most_breaks = 0;
  for (const std::vector<Break>& breaks : rules.breaks) most_breaks = std::max(most_breaks, breaks.size());
  const auto terms =
      static_cast<long double>(1 + (rules.has_setups() ? instance.job_count() : 0) + 2 * most_breaks);
  const long double least = least_makespan(instance);
  return least > 0 ? std::min(error.share, terms * error.largest / least) : error.share;
}

class Scaling {
 public:
  Scaling(Rules rules, OrderTimes order, Scaled times, Scaled speeds, const MachineTimes& machine_times,
          Document& document)
      : rules_(std::move(rules)),
        order_(std::move(order)),
        has_order_(order_.rules.has_order()),
        reach_(order_.reach(times.values.size(), document)),
        whole_reach_(reach_ + order_.hidden_reach()),
        times_(std::move(times)),
        speeds_(std::move(speeds)),
        machine_times_(machine_times.numbers),
        owners_(machine_times.owners),
        document_(document) {}

  LoadedInstance run() && {
    Instance instance = first_close_way();
    if (!instance.rules().breaks.empty() && (is_rounded_ || times_.is_rounded || speeds_.is_rounded)) {
      document_.warn(
          0,
          "the numbers are rounded, so a job that ends very near a break's beginning may "
          "end before the break in the result and after it in fact; fewer digits need no rounding");
    }
    return {.instance = std::move(instance), .earlier = std::move(earlier_)};
  }

 private:
  Instance first_close_way() {
    if (owners_.empty() && !has_order_) return as_given();
    if (std::optional<Instance> instance = with_speeds(speeds_, true)) return std::move(*instance);
    if (!has_order_ && binds_nothing()) return as_given();
    if (std::optional<Instance> instance = with_simple_speeds()) return std::move(*instance);
    return with_rounded_loads();
  }

  /// Whether there are only ready times of 0.
  bool binds_nothing() const {
    for (std::size_t place = 0; place < owners_.size(); ++place) {
      if (owners_[place].job != MachineTimes::kReady || machine_times_[place].digits != 0) return false;
    }
    return true;
  }

  Instance as_given() {
    Instance instance = build(std::move(rules_), std::move(times_.values), std::move(speeds_.values),
                              times_.unit, speeds_.unit);
    require_small(instance, 0);
    return instance;
  }

  std::optional<Instance> with_speeds(const Scaled& speeds, bool may_round) {
    const std::size_t jobs = times_.values.size();
    NumberList all(document_, Quantity::time, {}, LonePoint::decimal);
    for (const Load time : times_.values) all.add(as_number(time, times_.unit), "", 0);
    for (std::size_t place = 0; place < owners_.size(); ++place) all.add(machine_times_[place], "", 0);
    if (has_order_) {
      all.add(as_number(reach_, order_.unit), "", 0);
      all.add(as_number(1, order_.unit), "", 0);
    }
    const Wide growth = load_growth(speeds.values, speeds.unit);
    const std::optional<Scaled> scaled = all.scale_with_room(growth);
    if (!scaled || (scaled->is_rounded && !may_round)) return std::nullopt;
    // The instance checks its own limit, but the times must not overflow on their way there.
    if (static_cast<long double>(whole_reach_) * steps_in(order_.unit, scaled->unit) > 4.0L * kMaxTotalWork)
      return std::nullopt;

    const std::span<const Load> values = scaled->values;
    const std::span<const Load> times = values.first(jobs);
    // The tables of set-ups can be large, so they are copied only if another way might do better.
    const bool is_only_way = has_order_ && growth == 1 && !scaled->is_rounded && !times_.is_rounded &&
                             !speeds_.is_rounded && order_.error.share == 0;
    OrderTimes order = is_only_way ? std::exchange(order_, {}) : order_;
    if (scaled->is_rounded) {
      order.multiply_and_round(steps_in(order.unit, scaled->unit));
    } else if (has_order_) {
      order.multiply(values.back());
    }
    const OrderError order_error = order.error;
    std::optional<Instance> instance;
    try {
      instance.emplace(rules_with(values.subspan(jobs), std::move(order)),
                       std::vector(times.begin(), times.end()), speeds.values, scaled->unit, speeds.unit);
    } catch (const InputError& error) {
      if (is_only_way) document_.fail(0, error.what());
      return std::nullopt;  // The unit passes a limit. Any other fault comes up again in the last way.
    }
    LoadErrors errors;
    if (scaled->is_rounded) {
      for (Job job = 0; job < jobs; ++job) errors.of_jobs.add(value_at(times_, job), value_at(*scaled, job));
      errors.by_machine.resize(speeds.values.size());
      for (std::size_t place = 0; place < owners_.size(); ++place) {
        const Machine machine = owners_[place].machine;
        errors.by_machine[machine].add(exact_load(place),
                                       value_at(*scaled, jobs + place) * value_at(speeds, machine));
      }
    }
    if (const long double move =
            lists_move(*instance) + errors.move(*instance) + order_move(order_error, *instance);
        move > kMostMove) {
      if (may_round) {
        earlier_ = {std::move(*instance), static_cast<double>(move),
                    "version 1.3, which rounded the times more coarsely"};
      }
      return std::nullopt;
    }
    is_rounded_ = scaled->is_rounded || order_error.share > 0;
    if (is_rounded_) note_rounding(document_, "times", scaled->is_rounded ? scaled->unit : order_.unit);
    return instance;
  }

  std::optional<Instance> with_simple_speeds() {
    const long double slack = kFloatRoundOff + speeds_.error.share();
    NumberList fractions(document_, Quantity::speed, {}, LonePoint::decimal);
    for (Machine machine = 0; machine < speeds_.values.size(); ++machine) {
      const long double speed = value_at(speeds_, machine);
      const Number fraction = simplest_fraction(speed * (1 - slack), speed * (1 + slack));
      if (fraction.digits == 0) return std::nullopt;
      fractions.add(fraction, "", 0);
    }
    const std::optional<Scaled> speeds = fractions.scale_with_room(1);
    if (!speeds || speeds->is_rounded) return std::nullopt;
    std::optional<Instance> instance = with_speeds(*speeds, false);
    if (!instance || lists_move(*instance) + slack > kMostMove) return std::nullopt;
    document_.note(
        0, fmt::format("the speeds have more digits than fit, and are rounded to the simplest fractions "
                       "within {:.0e} of them; the result holds for the rounded values",
                       static_cast<double>(slack)));
    return instance;
  }

  struct RoundedLoads {
    Instance instance;
    Unit step;
    long double move;
    long double of_order;  ///< The part of `move` that comes from the times of order.
  };

  Instance with_rounded_loads() {
    RoundedLoads best = round_loads(speeds_);
    // Due dates alone bind nothing, so the makespan must not pay for them.
    const bool has_delays = most_delay(order_.rules, 1) > 0;
    int speed_digits = 0;
    for (int digits = kMostSpeedDigits; has_order_ && digits >= kLeastSpeedDigits; --digits) {
      if (digits < kCloseSpeedDigits && (!has_delays || best.move <= kMostMove)) break;
      const std::optional<Scaled> speeds = speeds_to(digits);
      if (!speeds) continue;
      RoundedLoads other = round_loads(*speeds);
      other.move += speeds->error.share();
      if (other.move >= best.move) continue;
      best = std::move(other);
      speed_digits = digits;
    }
    const long double move = lists_move(best.instance) + best.move;
    if (has_order_ && move > kMostMove && move <= kMostOrderMove &&
        (has_delays || move - best.of_order <= kMostMove)) {
      document_.warn(
          0, fmt::format(
                 "rounding could move {} by {:.1e} of the makespan; speeds with fewer digits need less of it",
                 has_delays ? "a finish" : "a job's lateness", static_cast<double>(move)));
    } else {
      require_small(best.instance, best.move);
    }
    note_rounding(document_, "times, as work at speed 1,", best.step);
    if (speed_digits > 0)
      document_.note(0, fmt::format("the speeds are rounded too, each to {} digits or more", speed_digits));
    is_rounded_ = true;
    return std::move(best.instance);
  }

  /// The speeds, rounded so that the slowest has this many digits. Nothing if the fastest then has too many.
  std::optional<Scaled> speeds_to(int digits) const {
    const Speed slowest = *std::min_element(speeds_.values.begin(), speeds_.values.end());
    const long double magnitude = std::floor(std::log10(as_number(slowest, speeds_.unit).value()));
    Scaled speeds{{}, {.exponent = static_cast<int>(magnitude) + 1 - digits}};
    const long double ratio = steps_in(speeds_.unit, speeds.unit);
    for (const Speed speed : speeds_.values) {
      const long double exact = static_cast<long double>(speed) * ratio;
      if (exact > kMaxSpeed) return std::nullopt;
      speeds.error.add(exact, static_cast<long double>(speeds.values.emplace_back(std::llround(exact))));
    }
    return speeds;
  }

  RoundedLoads round_loads(const Scaled& speeds) const {
    const Unit step = rounding_step();
    const long double step_value = as_number(1, step).value();
    const auto rounded = [&](long double load, RoundingError& error) {
      const Load steps = std::llround(load / step_value);
      error.add(load, static_cast<long double>(steps) * step_value);
      return steps;
    };
    LoadErrors errors{.by_machine = std::vector<RoundingError>(speeds_.values.size())};
    std::vector<Load> times(times_.values.size());
    for (Job job = 0; job < times.size(); ++job) times[job] = rounded(value_at(times_, job), errors.of_jobs);
    std::vector<Load> loads(owners_.size());
    for (std::size_t place = 0; place < loads.size(); ++place)
      loads[place] = rounded(exact_load(place), errors.by_machine[owners_[place].machine]);

    const Instance machines = build({}, {0}, speeds.values, {}, speeds.unit);
    const Unit speed_unit = machines.speed_unit();
    OrderTimes order = order_;
    order.multiply_and_round(steps_in(order.unit, {.denominator = step.denominator,
                                                   .exponent = step.exponent - speed_unit.exponent}) *
                             static_cast<long double>(speed_unit.numerator) /
                             static_cast<long double>(speed_unit.denominator));
    const OrderError order_error = order.error;

    // On machines of speed 1 a time is its own load, so the constructor leaves these as they are.
    InstanceRecord record = InstanceRecord::of(build(rules_with(loads, std::move(order)), std::move(times),
                                                     std::vector<Speed>(speeds_.values.size(), 1), step, {}));
    record.speeds.assign(machines.speeds().begin(), machines.speeds().end());
    record.speed_unit = speed_unit;
    Instance instance = std::move(record).to_instance();
    const long double of_order = order_move(order_error, instance);
    const long double move = errors.move(instance) + of_order;
    return {std::move(instance), step, move, of_order};
  }

  /// The step that suits OrderTimes::reach(), or a coarser one if a later break would then pass the limit.
  Unit rounding_step() const {
    constexpr long double kMostSteps = 0.999L * kMaxTotalWork;  // Rounding may raise a speed a little.
    // With this denominator, minutes stay whole where the unit is the hour.
    const std::int64_t parts = order_.unit.denominator;
    const auto step_for = [&](long double load) {
      return Unit{.denominator = parts, .exponent = finest_step(load * static_cast<long double>(parts))};
    };
    const Unit usual = step_for(heaviest_load(reach_));
    const long double heaviest = heaviest_load(whole_reach_);
    return heaviest / as_number(1, usual).value() <= kMostSteps ? usual : step_for(heaviest);
  }

  /// With times of order up to `reach`, no machine's load can be larger, and neither can the sum of the jobs'
  /// times.
  long double heaviest_load(Load reach) const {
    std::vector<long double> most(times_.values.size());
    for (Job job = 0; job < most.size(); ++job) most[job] = value_at(times_, job);
    long double most_ready = 0;
    for (std::size_t place = 0; place < owners_.size(); ++place) {
      long double& known = owners_[place].job == MachineTimes::kReady ? most_ready : most[owners_[place].job];
      known = std::max(known, exact_load(place));
    }
    const Speed fastest = *std::max_element(speeds_.values.begin(), speeds_.values.end());
    const long double delay =
        as_number(reach, order_.unit).value() * as_number(fastest, speeds_.unit).value();
    const long double heaviest = std::accumulate(most.begin(), most.end(), most_ready + delay);
    return heaviest > 0 ? heaviest : 1;
  }

  long double exact_load(std::size_t place) const {
    return machine_times_[place].value() * value_at(speeds_, owners_[place].machine);
  }

  /// `values` has one for each of the machine times.
  Rules rules_with(std::span<const Load> values, OrderTimes order) const {
    Rules rules = std::move(order.rules);
    rules.max_jobs = rules_.max_jobs;
    rules.only_on = rules_.only_on;
    rules.together = rules_.together;
    rules.apart = rules_.apart;
    for (std::size_t place = 0; place < owners_.size(); ++place) {
      const auto [job, machine] = owners_[place];
      if (job == MachineTimes::kReady) {
        rules.ready.resize(speeds_.values.size());
        rules.ready[machine] = values[place];
      } else {
        rules.times.resize(times_.values.size());
        rules.times[job].push_back({machine, values[place]});
      }
    }
    return rules;
  }

  Instance build(Rules rules, std::vector<Load> times, std::vector<Speed> speeds, Unit time_unit,
                 Unit speed_unit) const {
    try {
      return {std::move(rules), std::move(times), std::move(speeds), time_unit, speed_unit};
    } catch (const InputError& error) {
      document_.fail(0, error.what());
    }
  }

  /// What it cost to make the lists of times and of speeds whole, each by itself.
  long double lists_move(const Instance& instance) const {
    return speeds_.error.share() + LoadErrors{times_.error}.move(instance);
  }

  void require_small(const Instance& instance, long double later_move) const {
    const long double move = lists_move(instance) + later_move;
    if (move <= kMostMove) return;
    const std::span<const Speed> speeds = instance.speeds();
    const auto slowest =
        static_cast<Machine>(std::min_element(speeds.begin(), speeds.end()) - speeds.begin());
    const long double least_load = least_makespan(instance) * instance.speed_value(slowest);
    if (speeds_.error.share() + times_.error.net_move(least_load) + later_move <= kMostMove) {
      return document_.warn(
          0, fmt::format("rounding could move the makespan by {:.1e} of it, but only if one machine got very "
                         "many of the shortest jobs; times with fewer digits need no rounding",
                         static_cast<double>(move)));
    }
    document_.fail(
        0,
        "the times have more digits than fit, and rounding them could move the result by more than a "
        "billionth; give the times and speeds fewer digits, and leave out any huge time that stands "
        "for 'never'");
  }

  /// A spreadsheet keeps 15 digits, and a double one or two more.
  static constexpr long double kFloatRoundOff = 1e-14L;

  /// A speed with ten digits is off by half of kMostMove at most.
  static constexpr int kCloseSpeedDigits = 10;
  static constexpr int kLeastSpeedDigits = 5;
  static constexpr int kMostSpeedDigits = 13;
  /// What rounding may cost, with a warning, where speeds and times of order share the digits.
  static constexpr long double kMostOrderMove = 1e-4L;

  Rules rules_;
  OrderTimes order_;
  bool has_order_;
  Load reach_;
  Load whole_reach_;  ///< With OrderTimes::hidden_reach().
  Scaled times_;
  Scaled speeds_;
  const NumberList& machine_times_;
  const std::vector<MachineTimes::Owner>& owners_;
  Document& document_;
  std::optional<EarlierRounding> earlier_;
  bool is_rounded_ = false;
};

}  // namespace

LoadedInstance scale_instance(Rules rules, OrderTimes order, Scaled times, Scaled speeds,
                              const MachineTimes& machine_times, Document& document) {
  return Scaling(std::move(rules), std::move(order), std::move(times), std::move(speeds), machine_times,
                 document)
      .run();
}

}  // namespace uniga::reading
