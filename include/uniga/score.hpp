#pragma once

#include "uniga/time.hpp"

namespace uniga {

/// The value that a search minimises: the makespan, or with a sampled objective its mean or a percentile.
/// Where the objective is the tardiness, that comes first and the makespan breaks ties. The GA and the
/// islands compare schedules by this alone, so they serve any objective.
class Score {
 public:
  constexpr Score() = default;
  constexpr explicit Score(Time time) : Score(0, time) {}
  constexpr Score(Tardiness tardiness, Time time)
      : tardiness_(time.load == Time::never().load ? time.load : tardiness), time_(time) {}

  /// Worse than that of any schedule.
  static constexpr Score worst() { return Score(Time::never()); }

  /// 0 unless it is the objective.
  constexpr Tardiness tardiness() const { return tardiness_; }
  /// The moment that it stands for.
  constexpr Time time() const { return time_; }

  friend constexpr bool operator==(Score a, Score b) {
    return a.tardiness_ == b.tardiness_ && a.time_ == b.time_;
  }
  friend constexpr std::weak_ordering operator<=>(Score a, Score b) {
    if (a.tardiness_ != b.tardiness_) return a.tardiness_ <=> b.tardiness_;
    return a.time_ <=> b.time_;
  }

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    time_.serialize(archive, version);
    if (version >= 1) {
      archive& tardiness_;
    } else {
      *this = Score(time_);
    }
  }

 private:
  Tardiness tardiness_ = 0;
  Time time_;
};

/// The relative gap of the tardiness while that is open, and then that of the time.
inline double score_gap(Score best, Score bound) {
  return best.tardiness() == bound.tardiness() ? relative_gap(best.time(), bound.time())
                                               : relative_gap({best.tardiness(), 1}, {bound.tardiness(), 1});
}

}  // namespace uniga
