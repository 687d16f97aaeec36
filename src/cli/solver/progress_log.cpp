#include "cli/solver/progress_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <set>

#include "problem/enum_names.hpp"
#include "problem/variant_settings.hpp"
#include "stats/text.hpp"

namespace uniga {
namespace {

// A log that cannot be written is no reason to stop.
void log_line(const std::string& line) { std::fputs((line + '\n').c_str(), stderr); }

std::string columns(const std::string& best, const std::string& bound) {
  return fmt::format("{:>16}  {:>16}  ", best, bound);
}

void log_row(const std::string& time, const std::string& values, const std::string& gap,
             const std::string& origin) {
  log_line(fmt::format("{:>10}  {}{:>12}  {}", time, values, gap, origin));
}

}  // namespace

void ProgressLog::start(const Options& options, int ranks, bool resumed) {
  variants_ = options.variants;
  std::set<std::uint32_t> sizes;
  for (const std::string& variant : variants_)
    sizes.insert(VariantSettings(variant, options).population_size());
  std::string line =
      fmt::format("{} on {}, {}, population {}{}, seed {}", counted(options.islands.value_or(1), "island"),
                  workers_text(ranks, options), algorithms_text(options), *sizes.begin(),
                  sizes.size() > 1 ? fmt::format(" to {}", *sizes.rbegin()) : "", options.seed);
  if (options.time_limit) line += fmt::format(", time limit {:g} s", *options.time_limit);
  if (options.generations) {
    line += ", " + (budgets_by_work(options) ? fmt::format("{} million units of work", *options.generations)
                                             : counted(*options.generations, "generation"));
  }
  log_line(line);
  if (resumed) log_line("resuming from the checkpoint " + options.checkpoint);
  if (options.deadline) return log_line(fmt::format("{:>10}  {:>16}  {:>16}", "time", "machines", "bound"));
  shows_tardiness_ = options.objective.is_tardiness();
  std::string values =
      columns(options.objective.is_sampled() ? "sampled " + options.objective.name() : "best", "bound");
  if (shows_tardiness_) values = columns("tardiness", "bound") + columns("makespan", "bound");
  log_row("time", values, "gap", "found by");
}

void ProgressLog::add(const Progress& progress) {
  pending_ = progress;
  tick(progress.seconds);
}

void ProgressLog::add(double seconds, MachineCount count) {
  log_line(fmt::format("{:>8.3f} s  {:>16}  {:>16}", seconds, count.used, count.lower_bound));
}

void ProgressLog::tick(double seconds) {
  constexpr double kShortestPause = 0.02;
  constexpr double kLongestPause = 60;
  if (!pending_ || seconds < next_line_) return;
  if (!first_seconds_) first_seconds_ = seconds;
  next_line_ = seconds + std::clamp((seconds - *first_seconds_) / 3, kShortestPause, kLongestPause);
  flush();
}

void ProgressLog::flush() {
  if (!pending_) return;
  const Progress& line = *pending_;
  std::string values = columns(time_text(instance_, line.makespan), time_text(instance_, line.bound));
  if (shows_tardiness_)
    values = columns(time_text(instance_.tardiness_value(line.tardiness)),
                     time_text(instance_.tardiness_value(line.tardiness_bound))) +
             values;
  log_row(fmt::format("{:.3f} s", line.seconds), values,
          gap_text(score_gap(line.score(), line.bound_score())),
          origin_text(line.source, line.island, variants_));
  pending_.reset();
}

}  // namespace uniga
