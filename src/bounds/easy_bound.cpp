#include "bounds/easy_bound.hpp"

#include <numeric>

#include "bounds/counting.hpp"

namespace uniga {

Time raise_bound(const Model& model, Time bound, Time makespan, const std::function<bool(Time)>& refutes,
                 Meter& meter) {
  // The answer is often just above the bound, so targets gallop up from there until one withstands the test.
  constexpr double kFirstShare = 0x1p-24;
  constexpr double kGrowth = 16;
  constexpr double kBisection = 0.5;
  Time withstands = makespan;
  double share = 0;
  while (bound < withstands && !meter.stopped()) {
    const Time target = model.target_between(bound, withstands, share);
    if (refutes(target)) {
      bound = model.just_after(target);
      share = std::min(kBisection, share * kGrowth + kFirstShare);
    } else if (target == bound) {
      break;
    } else {
      withstands = model.just_before(model.just_after(target));
      share = kBisection;
    }
    if (model.target_work() > Meter::kPollInterval / 4) meter.charge(4 * model.target_work());
  }
  return bound;
}

LowerBound volume_bound(const Instance& instance) {
  const Wide total_speed = std::accumulate(instance.speeds().begin(), instance.speeds().end(), Wide{0});
  if (total_speed > kMaxSpeed) return {};
  return {{instance.total_work(), static_cast<Speed>(total_speed)}, Proof::counting, {}};
}

LowerBound easy_bound(const Model& model) {
  Meter meter;
  return easy_bound(model, meter);
}

LowerBound easy_bound(const Model& model, Meter& meter) {
  const Instance& instance = model.instance();
  if (instance.total_work() == 0) return {};
  const CountingTests tests(model);
  const auto refutes = [&](Time target) { return tests.refute(model.capacities(target)); };
  const Time all_on_fastest{instance.total_work(), instance.speed(model.slowest_first().back())};

  const Time volume = volume_bound(instance).time;
  const Time start = model.just_after(volume == Time{} ? volume : model.just_before(volume));
  return {raise_bound(model, start, all_on_fastest, refutes, meter), Proof::counting, {}};
}

}  // namespace uniga
