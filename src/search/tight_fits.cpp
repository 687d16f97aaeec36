#include "search/tight_fits.hpp"

#include <algorithm>

namespace uniga {
namespace {

class FitLister {
 public:
  FitLister(const GroupedInstance& grouped, std::size_t most, const Effort& effort)
      : grouped_(grouped), most_(most), effort_(effort) {
    for (std::uint32_t group = 0; group < grouped.times.size(); ++group) {
      if (grouped.job_counts[group] == 0) continue;
      groups_.push_back(group);
      times_.push_back(grouped.times[group]);
    }
    if (times_.empty()) return;
    while ((times_.front() >> bucket_bits_) > static_cast<Load>(16 * times_.size())) ++bucket_bits_;
    first_in_bucket_.resize(static_cast<std::size_t>(times_.front() >> bucket_bits_) + 1);
    std::uint32_t next = 0;
    for (std::size_t bucket = first_in_bucket_.size(); bucket-- > 0;) {
      while (next < times_.size() && (times_[next] >> bucket_bits_) > static_cast<Load>(bucket)) ++next;
      first_in_bucket_[bucket] = next;
    }
    times_.push_back(0);  // Ends every scan.
    effort.meter.charge(2 * first_in_bucket_.size());
  }

  std::vector<TightFit> list(Load window) {
    window_ = window;
    for (std::uint32_t count = 1; count <= TightFit::kMaxJobs && !groups_.empty() && window_ == window;
         ++count) {
      level_start_ = fits_.size();
      const Work before = effort_.meter.spent();
      if (!list_level(count)) {
        fits_.resize(level_start_);
        break;
      }
      // One more job multiplies the work; a level that cannot end is not worth starting.
      const Work growth = count == 1 ? 1 : groups_.size() / (4 * count);
      if ((effort_.meter.spent() - before) * growth > effort_.left()) break;
    }
    return std::move(fits_);
  }

 private:
  bool list_level(std::uint32_t count) {
    for (std::uint32_t kind = 0; kind < grouped_.capacities.size(); ++kind) {
      TightFit fit{.kind = kind, .count = count};
      if (grouped_.machine_counts[kind] > 0 && !extend(fit, 0, 0, grouped_.capacities[kind])) return false;
    }
    return true;
  }

  /// The first time that is at most `room`, which is not negative.
  std::uint32_t first_within(Load room) const {
    if (room >= times_.front()) return 0;
    std::uint32_t next = first_in_bucket_[room >> bucket_bits_];
    while (times_[next] > room) ++next;
    return next;
  }

  bool finish(TightFit& fit, std::uint32_t from, Load room) {
    const std::uint32_t depth = fit.count - 1;
    for (std::uint32_t next = std::max(from, first_within(room));
         next < groups_.size() && room - times_[next] <= window_; ++next) {
      fit.jobs[depth] = groups_[next];
      fit.waste = room - times_[next];
      if (!grouped_.has_job(fit.jobs, depth)) continue;
      fits_.push_back(fit);
      effort_.meter.charge(30);
      if (fits_.size() > most_ && !narrow()) return false;
    }
    return true;
  }

  bool extend(TightFit& fit, std::uint32_t depth, std::uint32_t from, Load room) {
    const std::uint32_t left = fit.count - depth;
    if (left == 1) return finish(fit, from, room);
    const Load longest = room - (left - 1) * times_[groups_.size() - 1];
    if (longest <= 0) return true;
    const std::uint32_t first = std::max(from, first_within(longest));
    std::uint32_t next = first;
    for (; next < groups_.size() && times_[next] * left >= room - window_; ++next) {
      fit.jobs[depth] = groups_[next];
      if (!grouped_.has_job(fit.jobs, depth)) continue;
      if (!(left == 2 ? finish(fit, next, room - times_[next])
                      : extend(fit, depth + 1, next, room - times_[next])))
        return false;
    }
    effort_.meter.charge(10 + 5 * (next - first));
    return !effort_.spent();
  }

  bool narrow() {
    while (fits_.size() > most_) {
      if (window_ == 0) return false;
      window_ /= 2;
      const auto level = fits_.begin() + static_cast<std::ptrdiff_t>(level_start_);
      fits_.erase(
          std::remove_if(level, fits_.end(), [&](const TightFit& fit) { return fit.waste > window_; }),
          fits_.end());
      effort_.meter.charge(5 * most_);
    }
    return true;
  }

  const GroupedInstance& grouped_;
  std::size_t most_;
  const Effort& effort_;
  std::vector<std::uint32_t> groups_;  ///< Those with a job left.
  std::vector<Load> times_;
  std::vector<std::uint32_t> first_in_bucket_;
  int bucket_bits_ = 0;
  std::vector<TightFit> fits_;
  std::size_t level_start_ = 0;
  Load window_ = 0;
};

}  // namespace

std::vector<TightFit> list_tight_fits(const GroupedInstance& grouped, Load window, std::size_t most,
                                      const Effort& effort) {
  return FitLister(grouped, most, effort).list(window);
}

}  // namespace uniga
