#pragma once

#include <chrono>
#include <limits>

namespace uniga {

inline constexpr double kForever = std::numeric_limits<double>::infinity();

/// Seconds since it was made or set.
class Stopwatch {
 public:
  double seconds() const {
    return offset_ + std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// Makes it show `seconds` now.
  void set(double seconds) { offset_ += seconds - this->seconds(); }

 private:
  double offset_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Adds the time of a scope to a total. Nested scopes count once.
class Timed {
 public:
  explicit Timed(double& total) : total_(total), before_(total) {}
  Timed(const Timed&) = delete;
  Timed& operator=(const Timed&) = delete;
  ~Timed() { total_ = before_ + watch_.seconds(); }

 private:
  double& total_;
  double before_;
  Stopwatch watch_;
};

}  // namespace uniga
