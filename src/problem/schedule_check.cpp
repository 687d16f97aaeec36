#include "problem/schedule_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "problem/order.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

/// The name in quotes, or the number from 1 where there is none.
std::string name_or_number(const Names& names, std::size_t index) {
  return index < names.size() && !names[index].empty() ? shown(names[index]) : std::to_string(index + 1);
}

}  // namespace

void ScheduleCheck::check_shape() const {
  if (assignment.size() != instance.job_count()) {
    throw InputError(
        fmt::format("the schedule has {} jobs, the instance {}", assignment.size(), instance.job_count()));
  }
  // The GA checks every offspring. A loop without an early exit is vectorised, and so costs it next to
  // nothing.
  const auto machines = static_cast<Machine>(instance.machine_count());
  unsigned strays = 0;
  for (const Machine machine : assignment) strays |= machine >= machines ? 1U : 0U;
  if (strays == 0) return;
  Job job = 0;
  while (assignment[job] < machines) ++job;
  throw InputError(fmt::format("job {} is on machine {}, but the instance has {}",
                               name_or_number(job_names, job), std::uint64_t{assignment[job]} + 1, machines));
}

void ScheduleCheck::check_sequence(const Sequence& sequence) const {
  if (sequence.empty()) return;
  if (sequence.size() != instance.machine_count()) {
    throw InputError(fmt::format("the sequence has {}, the instance {}", counted(sequence.size(), "machine"),
                                 instance.machine_count()));
  }
  std::vector<bool> listed(assignment.size());
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    for (const Job job : sequence[machine]) {
      if (job >= assignment.size()) {
        throw InputError(fmt::format("the sequence has job {}, but the instance has {}",
                                     std::uint64_t{job} + 1, assignment.size()));
      }
      if (assignment[job] != machine) {
        throw InputError(fmt::format("job {} is on machine {} in the sequence, but on {} in the assignment",
                                     name_or_number(job_names, job), name_or_number(machine_names, machine),
                                     name_or_number(machine_names, assignment[job])));
      }
      if (listed[job]) throw InputError("the sequence has job " + name_or_number(job_names, job) + " twice");
      listed[job] = true;
    }
  }
  if (const auto missing = std::find(listed.begin(), listed.end(), false); missing != listed.end())
    throw InputError("the sequence lacks job " + name_or_number(job_names, missing - listed.begin()));
}

void ScheduleCheck::check_caps_and_groups() const {
  const Rules& rules = instance.rules();
  const auto job_name = [&](Job job) { return name_or_number(job_names, job); };
  const auto machine_of = [&](Job job) { return name_or_number(machine_names, assignment[job]); };
  std::vector<std::uint32_t> counts(rules.max_jobs.size());
  for (Job job = 0; !counts.empty() && job < assignment.size(); ++job) {
    const std::uint32_t most = rules.max_jobs[assignment[job]];
    if (++counts[assignment[job]] > most)
      throw InputError(fmt::format("machine {} has more than its max_jobs of {}", machine_of(job), most));
  }
  for (const auto& [label, jobs] : rules.together) {
    for (const Job job : jobs) {
      if (assignment[job] == assignment[jobs[0]]) continue;
      throw InputError(fmt::format("jobs {} and {} must be together ({}), but are on machines {} and {}",
                                   job_name(jobs[0]), job_name(job), shown(label), machine_of(jobs[0]),
                                   machine_of(job)));
    }
  }
  std::vector<std::optional<Job>> holders(rules.apart.empty() ? 0 : instance.machine_count());
  for (const auto& [label, jobs] : rules.apart) {
    for (const Job job : jobs) {
      if (const std::optional<Job> other = std::exchange(holders[assignment[job]], job)) {
        throw InputError(fmt::format("jobs {} and {} must be apart ({}), but share machine {}",
                                     job_name(*other), job_name(job), shown(label), machine_of(job)));
      }
    }
    for (const Job job : jobs) holders[assignment[job]].reset();
  }
}

void ScheduleCheck::check_commitments(const Sequence& sequence) const {
  const Commitments& kept = instance.rules().commitments;
  for (Machine machine = 0; machine < kept.begun.size(); ++machine) {
    for (std::size_t place = 0; place < kept.begun[machine].size(); ++place) {
      const Job job = kept.begun[machine][place];
      if (!sequence.empty() && place < sequence[machine].size() && sequence[machine][place] == job) continue;
      throw InputError(fmt::format("job {} began before --now, so it must be number {} on machine {}",
                                   name_or_number(job_names, job), place + 1,
                                   name_or_number(machine_names, machine)));
    }
  }
  std::size_t moves = 0;
  for (Job job = 0; job < kept.home.size(); ++job) moves += is_moved(kept.home[job], assignment[job]) ? 1 : 0;
  if (moves > kept.max_moves)
    throw InputError(
        fmt::format("the schedule moves {}, but --max-moves is {}", counted(moves, "job"), kept.max_moves));
}

Load ScheduleCheck::load_of(Job job) const {
  if (const std::optional<Load> load = instance.load(job, assignment[job])) return *load;
  throw InputError(fmt::format("job {} {}may not run on machine {}", name_or_number(job_names, job),
                               has_begun(instance, job) ? "began elsewhere before --now, so it " : "",
                               name_or_number(machine_names, assignment[job])));
}

}  // namespace uniga
