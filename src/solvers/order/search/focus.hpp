#pragma once

#include <bit>

#include "solvers/order/search/order_floor.hpp"
#include "support/random.hpp"

namespace uniga {

/// From 1 to `most`, with each power of two about as likely as the next.
inline Place draw_size(Place most, Random& random) {
  return 1 + random.index(std::min(most, Place{2} << random.below(std::bit_width(most))));
}

/// The machines on which a search works, their jobs, and which of those follow each other cheaply.
class Focus {
 public:
  /// The machines must have a job, and outlive it.
  Focus(const OrderFloor& floor, std::span<const Machine> machines)
      : floor_(floor), machines_(machines), index_of_(floor.shop().job_count()) {}

  /// Finds the jobs and their neighbours anew. Unless it `balances`, all prices are 0.
  Work survey(bool balances, Random& random);

  std::span<const Machine> machines() const { return machines_; }
  std::span<const Job> jobs() const { return jobs_; }
  /// Of the jobs that ran at about the same time, those with the shortest set-ups before this job or after
  /// it, less their prices, the shortest first. None without set-ups.
  std::span<const Job> neighbours(Job job, bool before) const {
    return std::span(neighbours_)
        .subspan((2 * index_of_[job] + (before ? 0 : 1)) * neighbour_count_, neighbour_count_);
  }

  /// The jobs that ended first.
  std::span<const Job> first_jobs() const { return window(0); }
  /// The part of any set-up before the job that no order is likely to avoid, less a constant.
  double entry_price(Job job) const { return prices_[index_of_[job]].entry; }
  /// The same for a set-up after it.
  double exit_price(Job job) const { return prices_[index_of_[job]].exit; }
  /// The mean time of the set-ups that the machines had, or 0 if they had none.
  double usual_setup() const { return usual_setup_; }

  /// A place on one of the machines, or on the spot's own, that is mostly near the spot in time. It may be
  /// just past the end.
  OrderFloor::Spot draw_spot_by_time(OrderFloor::Spot spot, bool on_own_machine, Random& random) const {
    const Lane& own = floor_.lane(spot.machine);
    const Lane& lane = on_own_machine ? own : floor_.lane(machines_[random.below(machines_.size())]);
    const Place near = &lane == &own ? spot.place - 1 : lane.place_at(own.time_after(spot.place - 1));
    const Place distance = draw_size(lane.size() + 1, random);
    return {lane.machine(), 1 + (random.chance(0.5) ? std::min(lane.size(), near + distance)
                                                    : near - std::min(near, distance - 1))};
  }

 private:
  struct Prices {
    double entry = 0;
    double exit = 0;
  };

  /// The jobs that ended nearest to the one with that index.
  std::span<const Job> window(std::size_t index) const;
  Work balance_prices();
  void list_neighbours(std::size_t index, Random& random);

  const OrderFloor& floor_;
  std::span<const Machine> machines_;
  std::vector<Job> jobs_;  ///< By their finishes.
  std::vector<std::uint32_t> index_of_;
  std::vector<Prices> prices_;  ///< In the order of `jobs_`.
  double usual_setup_ = 0;
  std::vector<Job> neighbours_;
  std::size_t neighbour_count_ = 0;  ///< On each side.
  std::vector<std::pair<double, Job>> ranking_;
};

}  // namespace uniga
