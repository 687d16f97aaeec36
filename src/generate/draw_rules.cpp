#include <algorithm>

#include "generate/generate.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

struct RuleShares {
  double waiting_machines = 0.7;
  std::int64_t most_spare_places = 1;
  double restricted_jobs = 0.7;
  std::int64_t most_other_machines = 7;
  double together_jobs = 0.15;  ///< This share of jobs joins the one before it on its machine.
  std::size_t jobs_per_apart_label = 5;
  std::int64_t most_apart = 8;
};
constexpr RuleShares kShares;

using JobLists = std::vector<std::vector<Job>>;

std::vector<std::vector<Machine>> draw_only_on(const std::vector<Machine>& schedule, std::size_t machines,
                                               Random& random) {
  std::vector<std::vector<Machine>> only_on(schedule.size());
  for (Job job = 0; job < schedule.size(); ++job) {
    if (!random.chance(kShares.restricted_jobs)) continue;
    std::vector<Machine>& allowed = only_on[job] = {schedule[job]};
    for (auto others = random.between(0, kShares.most_other_machines); others > 0; --others)
      allowed.push_back(random.index(machines));
    std::sort(allowed.begin(), allowed.end());
    allowed.erase(std::unique(allowed.begin(), allowed.end()), allowed.end());
  }
  return only_on;
}

std::vector<JobGroup> draw_together(const JobLists& by_machine, Random& random) {
  std::vector<JobGroup> groups;
  for (const std::vector<Job>& jobs : by_machine) {
    for (std::size_t place = 1; place < jobs.size(); ++place) {
      if (!random.chance(kShares.together_jobs)) continue;
      if (groups.empty() || groups.back().jobs.back() != jobs[place - 1])
        groups.push_back({"kit" + std::to_string(groups.size() + 1), {jobs[place - 1]}});
      groups.back().jobs.push_back(jobs[place]);
    }
  }
  return groups;
}

std::vector<JobGroup> draw_apart(const std::vector<Machine>& schedule, Random& random) {
  std::vector<JobGroup> groups;
  for (std::size_t label = 0; label <= schedule.size() / kShares.jobs_per_apart_label; ++label) {
    std::vector<Job> jobs;
    for (auto draws = random.between(2, kShares.most_apart); draws > 0; --draws) {
      const Job job = random.index(schedule.size());
      if (std::none_of(jobs.begin(), jobs.end(), [&](Job other) { return schedule[other] == schedule[job]; }))
        jobs.push_back(job);
    }
    if (jobs.size() > 1) groups.push_back({"tool" + std::to_string(groups.size() + 1), std::move(jobs)});
  }
  return groups;
}

}  // namespace

Rules draw_rules(const std::vector<std::string>& keys, const std::vector<Machine>& schedule,
                 std::size_t machines, Load latest_ready, Random& random) {
  for (const std::string& key : keys) {
    if (!is_among(key, "ready max_jobs only_on together apart release due breaks"))
      throw InputError("--rules " + shown(key) +
                       " is none of ready, max_jobs, only_on, together, apart, release, due and breaks");
  }
  const auto wanted = [&](const char* key) { return std::find(keys.begin(), keys.end(), key) != keys.end(); };
  JobLists by_machine(machines);
  for (Job job = 0; job < schedule.size(); ++job) by_machine[schedule[job]].push_back(job);
  Rules rules;
  for (const std::vector<Job>& jobs : by_machine) {
    if (wanted("ready"))
      rules.ready.push_back(random.chance(kShares.waiting_machines) ? random.between(0, latest_ready) : 0);
    if (wanted("max_jobs"))
      rules.max_jobs.push_back(
          static_cast<std::uint32_t>(jobs.size() + random.between(0, kShares.most_spare_places)));
  }
  if (wanted("only_on")) rules.only_on = draw_only_on(schedule, machines, random);
  if (wanted("together")) rules.together = draw_together(by_machine, random);
  if (wanted("apart")) rules.apart = draw_apart(schedule, random);
  return rules;
}

}  // namespace uniga
