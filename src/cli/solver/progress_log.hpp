#pragma once

#include "support/text.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// The log on standard error. Lines come at growing intervals, so a run of any size logs a few dozen in its
/// first minutes and one a minute at most after that.
class ProgressLog {
 public:
  explicit ProgressLog(const Instance& instance) : instance_(instance) {}

  void start(const Options& options, int ranks, bool resumed);
  void add(const Progress& progress);
  /// Under a deadline, logs the count of machines in place of the progress.
  void add(double seconds, MachineCount count);
  /// Prints the line that was held back, once its time has come.
  void tick(double seconds);
  void flush();

 private:
  const Instance& instance_;
  std::vector<std::string> variants_;
  bool shows_tardiness_ = false;
  std::optional<Progress> pending_;
  std::optional<double> first_seconds_;
  double next_line_ = 0;
};

}  // namespace uniga
