// Whether a limit on the moves can be kept. Without `max_jobs` and `apart`, each lot simply takes its
// cheapest machine. With them the question is NP-hard, and a depth-first search answers it: the lots that can
// stay take their turns first, and each tries its cheapest machines first.

#include "solvers/order/homes/move_budget.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "comm/collectives.hpp"
#include "solvers/rules/search/shop_floor.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

class PlacementSearch {
 public:
  PlacementSearch(const Shop& shop, const MoveBudget& budget, Meter& meter)
      : shop_(shop), budget_(budget), meter_(meter), floor_(shop), spare_(budget.spare()) {}

  /// Nothing if there is no placement, or if the meter stops.
  std::optional<Assignment> run() {
    const std::vector<Lot> turns = order_lots();
    floor_.clear();
    std::vector<Choice> path;
    for (Choice after = kNoChoice; path.size() < turns.size();) {
      const Lot lot = turns[path.size()];
      if (const std::optional<Choice> next = next_choice(lot, after)) {
        floor_.add(lot, next->second);
        spare_ -= next->first;
        path.push_back(*next);
        after = kNoChoice;
        continue;
      }
      if (path.empty() || meter_.stopped()) return std::nullopt;
      after = path.back();
      path.pop_back();
      floor_.remove(turns[path.size()]);
      spare_ += after.first;
    }
    return floor_.assignment();
  }

 private:
  using Choice = std::pair<std::int64_t, Machine>;  ///< The price comes first.
  static constexpr Choice kNoChoice{-1, 0};

  std::optional<Choice> next_choice(Lot lot, Choice after) {
    std::optional<Choice> next;
    shop_.for_each_choice(lot, [&](Machine machine, Load /*load*/) {
      const Choice choice{budget_.price(lot, machine), machine};
      meter_.charge(10 + static_cast<Work>(shop_.size(lot)));
      if (choice > after && choice.first <= spare_ && (!next || choice < *next) &&
          floor_.admits(lot, machine))
        next = choice;
    });
    return next;
  }

  /// Lots that have no choice come first, then those with a home, and last those that are free to go
  /// anywhere.
  std::vector<Lot> order_lots() const {
    const std::vector<Machine>& home = shop_.instance().rules().commitments.home;
    const auto rank = [&](Lot lot) {
      const std::size_t choices = shop_.is_free(lot) ? shop_.machine_count() : shop_.choices(lot).size();
      return std::tuple(choices > 1, home[shop_.lots().jobs(lot).front()] >= shop_.machine_count(), choices,
                        -shop_.size(lot), lot);
    };
    std::vector<Lot> lots(shop_.lot_count());
    std::iota(lots.begin(), lots.end(), Lot{0});
    std::sort(lots.begin(), lots.end(), [&](Lot a, Lot b) { return rank(a) < rank(b); });
    return lots;
  }

  const Shop& shop_;
  const MoveBudget& budget_;
  Meter& meter_;
  ShopFloor floor_;
  std::int64_t spare_;
};

/// So many jobs must leave homes that have more than their `max_jobs`.
std::int64_t crowded_out(const Shop& shop) {
  const std::vector<Machine>& home = shop.instance().rules().commitments.home;
  std::vector<std::int64_t> staying(shop.machine_count());
  std::int64_t leaving = 0;
  for (Job job = 0; job < home.size(); ++job) {
    if (home[job] == kNewJob) continue;
    const bool stays = home[job] < staying.size() &&
                       shop.load(shop.lots().of(job), home[job]) != Shop::kBarred &&
                       ++staying[home[job]] <= shop.places(home[job]);
    leaving += stays ? 0 : 1;
  }
  return leaving;
}

}  // namespace

MoveBudget::MoveBudget(const Shop& shop) : shop_(shop), kept_(shop.instance().rules().commitments) {
  if (kept_.home.empty()) return;
  spare_ = kept_.max_moves;
  for (Lot lot = 0; lot < shop.lot_count(); ++lot) {
    std::map<Machine, std::int64_t> at_home;
    std::int64_t old_jobs = 0;
    std::int64_t staying = 0;
    for (const Job job : shop.lots().jobs(lot)) {
      const Machine home = kept_.home[job];
      old_jobs += home == kNewJob ? 0 : 1;
      if (home < shop.machine_count() && shop.load(lot, home) != Shop::kBarred)
        staying = std::max(staying, ++at_home[home]);
    }
    spare_ -= forced_.emplace_back(old_jobs - staying);
  }
}

std::int64_t MoveBudget::price(Lot lot, Machine machine) const {
  if (forced_.empty()) return 0;
  const std::span<const Job> jobs = shop_.lots().jobs(lot);
  return std::count_if(jobs.begin(), jobs.end(),
                       [&](Job job) { return is_moved(kept_.home[job], machine); }) -
         forced_[lot];
}

Assignment MoveBudget::placement(Assignment first, const Naming& naming, Meter& meter) const {
  std::int64_t spent = 0;
  for (Lot lot = 0; lot < forced_.size(); ++lot) spent += price(lot, first[lot]);
  if (spent <= spare_) return first;

  const std::string limit = fmt::format("--max-moves {} cannot be kept: ", kept_.max_moves);
  if (spare_ < 0) {
    const auto lot = static_cast<Lot>(std::ranges::find_if(forced_, [](auto moves) { return moves > 0; }) -
                                      forced_.begin());
    const std::span<const Job> jobs = shop_.lots().jobs(lot);
    const Job job = *std::ranges::find_if(jobs, [&](Job one) { return kept_.home[one] != kNewJob; });
    const char* cause = kept_.home[job] >= shop_.machine_count() ? "was on a machine that is gone"
                        : !shop_.instance().load(job, kept_.home[job])
                            ? "may no longer run on its machine"
                            : "must be together with a job that cannot stay on its machine";
    throw NoSchedule(fmt::format("{}at least {} must change machine; job {}, for one, {}", limit,
                                 counted(kept_.max_moves - spare_, "job"), shown(naming.jobs.label(job)),
                                 cause));
  }
  if (const std::int64_t least = crowded_out(shop_); least > kept_.max_moves)
    throw NoSchedule(
        fmt::format("{}with max_jobs, at least {} must change machine", limit, counted(least, "job")));
  if (std::optional<Assignment> found = PlacementSearch(shop_, *this, meter).run()) return std::move(*found);
  if (!meter.stopped())
    throw NoSchedule(limit + "every schedule that keeps max_jobs and apart moves more jobs");
  throw Undecided(
      fmt::format("found no schedule that keeps the rules with --max-moves {}, nor a proof that there is "
                  "none; allow more "
                  "moves or more time",
                  kept_.max_moves));
}

}  // namespace uniga
