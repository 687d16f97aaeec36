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

/// An instance's times have no common factor, unless due dates share their unit. As those change no finish,
/// they must not make the grid of targets finer, which would weaken every bound.
Load common_step(const Instance& instance) {
  if (instance.rules().due.empty() || instance.rules().binds()) return 1;
  Load step = 0;
  for (Job job = 0; job < instance.job_count() && step != 1; ++job) step = std::gcd(step, instance.time(job));
  return std::max<Load>(step, 1);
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
  std::vector<Line> speeds;
  for (const Machine machine : slowest_first_) {
    if (speeds.empty() || speeds.back().speed != instance.speed(machine))
      speeds.push_back({instance.speed(machine)});
  }
  const Work work = 2 * slowest_first_.size() + 20 * speeds.size();
  const Load step = common_step(instance);
  lay_out(std::move(speeds), step, instance.total_work() / step, work);
}

std::vector<Load> Model::capacities(Time target) const {
  std::vector<Load> capacities(instance_->machine_count());
  Speed speed = 0;
  Load capacity = 0;
  for (const Machine machine : slowest_first_) {
    if (instance_->speed(machine) != speed) {
      speed = instance_->speed(machine);
      capacity = finish_of({speed}, steps_by(target, {speed})).load;
    }
    capacities[machine] = capacity;
  }
  return capacities;
}

}  // namespace uniga
