#pragma once

// Uncertain times. Each job's time is its mean times a random factor of mean 1, independent of all others.

#include <optional>
#include <string>
#include <vector>

#include "uniga/schedule.hpp"

namespace uniga {

/// What to minimise.
struct Objective {
  enum class Kind : std::uint8_t {
    makespan,    ///< At the mean times.
    mean,        ///< The expected makespan.
    percentile,  ///< The time that the makespan keeps with a probability of `percent`.
    tardiness,   ///< The total weighted tardiness, and among schedules that tie in it the makespan.
  };
  Kind kind = Kind::makespan;
  double percent = 0;  ///< From 1 to 99.9.

  /// "makespan", "tardiness", "mean" or "p95". Throws InputError.
  static Objective parse(const std::string& text);
  std::string name() const;
  bool is_sampled() const { return kind == Kind::mean || kind == Kind::percentile; }
  bool is_tardiness() const { return kind == Kind::tardiness; }
  bool operator==(const Objective&) const = default;
};

enum class Distribution : std::uint8_t {
  lognormal,
  normal,    ///< Cut off at 0.
  observed,  ///< One of the job's observations; lognormal for a job that has none.
};

/// Each list is empty, or has an entry for each job.
struct Uncertainty {
  std::vector<double> cv = {};                     ///< The standard deviation over the mean.
  std::vector<std::vector<double>> observed = {};  ///< Each observation over their mean.

  bool operator==(const Uncertainty&) const = default;
};

/// How one schedule fares, in the user's units.
struct Outlook {
  double at_means = 0;  ///< Its makespan at the mean times.
  double estimate = 0;  ///< Of the objective,
  double low = 0;       ///< with a 95% interval.
  double high = 0;
  std::optional<double> on_time = {};    ///< The chance that it meets Options::deadline.
  std::vector<double> percentiles = {};  ///< Of its makespan: 1 to 99.

  struct Delay {
    Job job = 0;
    double mean = 0;  ///< Of the job's overrun, counted when its machine ends last.
  };
  std::vector<Delay> delays = {};  ///< The largest few.
};

/// From scenarios that the search never used.
struct Risk {
  Outlook chosen;
  Outlook plain;  ///< The best schedule that a short search found at the mean times.
  std::uint64_t scenarios = 0;

  /// The argument that no schedule's objective is under `lower_bound`. None rests on sampling.
  enum class Bound : std::uint8_t {
    mean_times,   ///< The expected makespan is at least the least makespan at the mean times.
    longest_job,  ///< No schedule ends before the job that turns out longest, on its fastest machine.
    total_work,   ///< None ends before the total work over the total speed, by Cantelli's inequality.
  };
  double lower_bound = 0;
  Bound bound_kind = Bound::mean_times;
};

}  // namespace uniga
