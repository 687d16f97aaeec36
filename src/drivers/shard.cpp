#include "uniga/shard.hpp"

#include <algorithm>

#include "problem/variant_settings.hpp"
#include "support/text.hpp"
#include "uniga/error.hpp"

namespace uniga {

Shard Shard::parse(const std::string& text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const std::uint64_t number = whole_number(text.substr(0, slash)).value_or(0);
  const std::uint64_t count = whole_number(text.substr(std::min(slash + 1, text.size()))).value_or(0);
  if (number < 1 || number > count || count > kMaxMachines)
    throw InputError("must be K/N with K from 1 to N, not " + shown(text));
  return {static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(count)};
}

void Shard::settle(ReadOptions& read) const {
  if (!read.speeds.empty() || (!read.machines.empty() && read.machines != std::to_string(count)))
    throw InputError("--shard " + text() + " gives the machines, so --machines and --speeds do not apply");
  read.machines = std::to_string(count);
  read.merge_names = read.sort_tests = true;
}

// Neither the clock, the number of cores nor the LP solver's version may have a say in the schedule.
void Shard::settle(Options& options) {
  constexpr std::uint64_t kGenerations = 6;
  constexpr double kGap = 1e-4;
  if (options.time_limit)
    throw InputError("--shard counts its work, so it takes --generations and no time limit");
  if (options.deadline) throw InputError("--shard gives the machines, so --deadline does not apply");
  if (options.objective.is_tardiness())
    throw InputError("--shard leaves the order of the jobs open, so --objective tardiness does not apply");
  options.reproducible = true;
  options.prove = false;
  // The GA's covers call the system's exp(), whose last digit differs between processors.
  if (options.algorithm == Algorithm::memetic) options.algorithm = Algorithm::local_search;
  for (const std::string& variant : options.variants) {
    if (VariantSettings(variant, options).algorithm == Algorithm::memetic)
      throw InputError("--shard must agree on every processor, so it cannot run the variant " + variant);
  }
  options.islands = options.islands.value_or(1);
  options.threads = std::min(options.threads.value_or(1), *options.islands);
  options.generations = options.generations.value_or(kGenerations);
  options.gap = options.gap.value_or(kGap);
}

std::vector<Job> shard_jobs(const LoadedInstance& loaded, const Result& result, Shard shard) {
  if (result.stop_reason >= StopReason::cancelled)
    throw std::runtime_error("the search was cut short, so this shard would not match the others");
  std::vector<Job> jobs;
  for (Job place = 0; place < loaded.instance.job_count(); ++place) {
    const Job job = loaded.listed_order.empty() ? place : loaded.listed_order.at(place);
    if (result.schedule.assignment.at(job) + 1 == shard.number) jobs.push_back(job);
  }
  return jobs;
}

std::string shard_text(const LoadedInstance& loaded, const Result& result, Shard shard) {
  std::string text;
  for (const Job job : shard_jobs(loaded, result, shard))
    text.append(loaded.job_names.label(job)).append("\n");
  return text;
}

}  // namespace uniga
