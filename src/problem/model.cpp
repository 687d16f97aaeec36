#include "problem/model.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace uniga {
namespace {

// A stable radix sort: at millions of jobs a comparison sort would be most of the solve.
void sort_longest_first(std::vector<Load>& times, std::vector<Job>& jobs, Meter& meter) {
  if (times.empty()) return;
  const auto bits = static_cast<int>(
      std::bit_width(static_cast<std::uint64_t>(*std::max_element(times.begin(), times.end()))));
  const int passes = (bits + 10) / 11;
  const int digit_bits = (bits + passes - 1) / passes;
  const Load mask = (Load{1} << digit_bits) - 1;
  std::vector<Load> moved_times(times.size());
  meter.charge(4 * times.size());
  if (meter.stopped()) return;
  std::vector<Job> moved_jobs(jobs.size());
  for (int shift = 0; shift < bits && !meter.stopped(); shift += digit_bits) {
    const auto digit = [&](Load time) { return mask - ((time >> shift) & mask); };
    std::vector<std::uint32_t> starts(mask + 2);
    for (const Load time : times) ++starts[digit(time) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t from = 0; from < times.size() && !meter.stopped(); ++from) {
      meter.charge(4);
      const std::uint32_t to = starts[digit(times[from])]++;
      moved_times[to] = times[from];
      moved_jobs[to] = jobs[from];
    }
    times.swap(moved_times);
    jobs.swap(moved_jobs);
  }
}

Load load_by(Time time, Speed speed, Load most) {
  return static_cast<Load>(std::min<Wide>(Wide{time.load} * speed / time.speed, most));
}

}  // namespace

Model::Model(const Instance& instance) : instance_(&instance) {
  Meter meter;
  sort(meter);
}

Model::Model(const Instance& instance, Meter& meter) : instance_(&instance) { sort(meter); }

void Model::sort(Meter& meter) {
  const Instance& instance = *instance_;
  longest_first_.reserve(instance.job_count());
  sorted_times_.reserve(instance.job_count());
  for (Job job = 0; job < instance.job_count() && !meter.stopped(); ++job) {
    meter.charge(4);
    if (instance.time(job) == 0) continue;
    longest_first_.push_back(job);
    sorted_times_.push_back(instance.time(job));
  }
  if (!meter.stopped()) sort_longest_first(sorted_times_, longest_first_, meter);
  if (meter.stopped()) return;
  for (std::size_t place = 0; place < sorted_times_.size(); ++place)
    time_count_ += place == 0 || sorted_times_[place] != sorted_times_[place - 1] ? 1 : 0;

  slowest_first_.resize(instance.machine_count());
  std::iota(slowest_first_.begin(), slowest_first_.end(), Machine{0});
  const Speed fastest = *std::max_element(instance.speeds().begin(), instance.speeds().end());
  std::vector<Load> slowness;
  slowness.reserve(instance.machine_count());
  for (const Speed speed : instance.speeds()) slowness.push_back(fastest + 1 - speed);
  sort_longest_first(slowness, slowest_first_, meter);
  for (const Machine machine : slowest_first_) {
    if (distinct_speeds_.empty() || distinct_speeds_.back() != instance.speed(machine)) {
      distinct_speeds_.push_back(instance.speed(machine));
    }
  }
}

std::vector<Load> Model::capacities(Time target) const {
  std::vector<Load> capacities(instance_->machine_count());
  Speed speed = 0;
  Load capacity = 0;
  for (const Machine machine : slowest_first_) {
    if (instance_->speed(machine) != speed) {
      speed = instance_->speed(machine);
      capacity = load_by(target, speed, instance_->total_work());
    }
    capacities[machine] = capacity;
  }
  return capacities;
}

Time Model::just_before(Time time) const {
  Time latest;
  for (const Speed speed : distinct_speeds_) {
    const Wide load = (Wide{time.load} * speed - 1) / time.speed;
    latest = std::max(latest, Time{static_cast<Load>(std::min<Wide>(load, instance_->total_work())), speed});
  }
  return latest;
}

Time Model::just_after(Time time) const {
  Time earliest = Time::never();
  for (const Speed speed : distinct_speeds_) {
    const Time next{load_by(time, speed, instance_->total_work()) + 1, speed};
    if (next > time) earliest = std::min(earliest, next);
  }
  return earliest;
}

Time Model::between(Time low, Time high, double share) const {
  // Steps of a speed as large as the integers allow are finer than any machine's.
  const Speed fastest = distinct_speeds_.back();
  const Load top = std::max<Load>(1, load_by(high, fastest, kMaxTotalWork));
  const Speed fine = fastest * std::max<Load>(1, std::min(kMaxSpeed / fastest, kMaxTotalWork / (top + 1)));
  const Load from = load_by(low, fine, kMaxTotalWork);
  const Load to = load_by(high, fine, kMaxTotalWork);
  if (to - from <= 2 && low < high && share < 1) return finish_between(low, high, share);
  return std::clamp(Time{from + static_cast<Load>(static_cast<double>(to - from) * share), fine}, low, high);
}

// Nearly equal speeds finish closer together than any step can tell apart, so this picks among their
// finishes.
Time Model::finish_between(Time low, Time high, double share) const {
  std::vector<Time> finishes{low};
  for (const Speed speed : distinct_speeds_) {
    const Time next{load_by(low, speed, instance_->total_work()) + 1, speed};
    if (low < next && next <= high) finishes.push_back(next);
  }
  const auto chosen =
      finishes.begin() + static_cast<std::ptrdiff_t>(static_cast<double>(finishes.size() - 1) * share);
  std::nth_element(finishes.begin(), chosen, finishes.end());
  return *chosen;
}

Time Model::target_between(Time bound, Time makespan, double share) const {
  return std::min(between(bound, makespan, share), just_before(makespan));
}

}  // namespace uniga
