#pragma once

// An instance's rules of order as short texts, in the user's unit.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "read/reading.hpp"

namespace uniga::testing {

inline std::string time_text(const Instance& instance, Load time) {
  return (time < 0 ? "-" : "") + instance.exact({std::abs(time), 1});
}

/// "r4 d30 w2, -": each job's release, due date and weight.
inline std::string dates_of(const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  std::vector<std::string> all;
  for (Job job = 0; job < instance.job_count(); ++job) {
    std::vector<std::string> parts;
    if (instance.release(job) != 0) parts.push_back("r" + time_text(instance, instance.release(job)));
    if (instance.due(job) != kNeverDue) parts.push_back("d" + time_text(instance, instance.due(job)));
    if (const std::int64_t one = instance.rules().weight_divisor; instance.weight(job) != one)
      parts.push_back(
          fmt::format("w{}", static_cast<double>(instance.weight(job)) / static_cast<double>(one)));
    all.push_back(parts.empty() ? "-" : fmt::to_string(fmt::join(parts, " ")));
  }
  return fmt::to_string(fmt::join(all, ", "));
}

/// "1 0 | 0 2 | 3 0": the set-up before each job at the machine's start, and then after each job.
inline std::string setups_of(const LoadedInstance& loaded, Machine machine = 0) {
  const Instance& instance = loaded.instance;
  std::string text;
  for (Job before = 0; before <= instance.job_count(); ++before) {
    const Family family = before == 0 ? instance.first_family(machine) : instance.family(before - 1);
    for (Job job = 0; job < instance.job_count(); ++job)
      text += (job > 0      ? " "
               : before > 0 ? " | "
                            : "") +
              time_text(instance, instance.setup(machine, family, job));
  }
  return text;
}

/// "16-24 40-48": the machine's first breaks.
inline std::string breaks_of(const LoadedInstance& loaded, Machine machine = 0, std::size_t most = SIZE_MAX) {
  const Instance& instance = loaded.instance;
  std::vector<std::string> all;
  for (const Break& period : instance.breaks(machine)) {
    if (all.size() < most)
      all.push_back(time_text(instance, period.begin) + "-" + time_text(instance, period.end));
  }
  return fmt::to_string(fmt::join(all, " "));
}

inline LoadedInstance parsed(const std::string& text, const ReadOptions& options = kOneMachine) {
  return parse_instance(text, "in", options);
}

/// Gives the path of a file with this text.
struct TableFile {
  Folder folder;
  std::string operator()(const std::string& text) const {
    std::ofstream(folder / "table", std::ios::binary) << text;
    return folder / "table";
  }
};

}  // namespace uniga::testing
