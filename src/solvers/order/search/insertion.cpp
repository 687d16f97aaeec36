// Builds and repairs schedules by cheapest insertion. The missing jobs take their turns in the order of their
// dates, and family by family where those are equal. Each tries every place on every machine, or in a large
// instance a few places on each, which from an empty floor amounts to dispatching. No one order of turns
// suits both loose and tight due dates, so a small schedule for the tardiness is built in three ways.

#include "solvers/order/search/insertion.hpp"

#include <algorithm>

#include "solvers/rules/search/shop_floor.hpp"

namespace uniga {
namespace {

struct InsertionParams {
  LaneCost::Weights weights{.tardiness = 1, .busy = 1, .excess = 0.5};
  LaneCost::Weights weights_for_tardiness{.tardiness = 1, .busy = 0.05, .excess = 0.01};
  std::size_t most_rebuilt_jobs = 300;
  std::size_t tries = 1'000'000;       ///< The places that all missing jobs together compare,
  std::size_t least_machines = 128;    ///< but each compares this many machines,
  std::size_t most_tries = 8'000'000;  ///< as long as that makes no more places than this.
};
constexpr InsertionParams kInsertion;

/// What decides the order of the turns: the middle between release and due date, the due date alone, or the
/// time for a unit of weight. The last two go with a cost that minds little but the tardiness.
enum class TurnOrder : std::uint8_t { dates, due_dates, weighted_times };

class Insertion {
 public:
  Insertion(OrderFloor& floor, TurnOrder order, Random& random, Meter& meter)
      : order_(order),
        shop_(floor.shop()),
        lots_(shop_.shop().lots()),
        floor_(floor),
        rules_(shop_.shop()),
        random_(random),
        meter_(meter) {}

  bool run(const Schedule& chromosome) {
    if (!keep_begun_jobs()) return false;
    keep_genes(lots_.by_lot(chromosome.assignment));
    const std::vector<Turn> turns = keep_order(chromosome.sequence);
    if (turns.empty()) return true;
    appends_ = turns.size() + begun_ == shop_.job_count();
    tries_ =
        std::max({kInsertion.tries / turns.size(),
                  std::min(kInsertion.least_machines, kInsertion.most_tries / turns.size()), std::size_t{2}});
    const double total_speed = shop_.mean_speed() * static_cast<double>(shop_.machine_count());
    for (auto turn = turns.begin(); turn != turns.end();) {
      // The jobs of one date may fill the machines up to the level that they would reach together.
      double work = 0;
      auto end = turn;
      for (; end != turns.end() && end->date == turn->date; ++end)
        work += static_cast<double>(shop_.instance().time(end->job));
      cost_ =
          LaneCost(shop_, order_ == TurnOrder::dates ? kInsertion.weights : kInsertion.weights_for_tardiness,
                   (finishes_ + work) / total_speed);
      for (; turn != end; ++turn) {
        if (!insert(turn->job)) return false;
      }
    }
    return true;
  }

 private:
  struct Turn {
    double date;
    std::uint64_t family_rank;
    Load shortness;
    Job job;

    auto operator<=>(const Turn&) const = default;
  };

  bool admits(Lot lot, Machine machine) const {
    meter_.charge_if_long(std::min(shop_.shop().clash_count(lot), rules_.lots(machine).size()));
    return shop_.shop().load(lot, machine) != Shop::kBarred && rules_.admits(lot, machine) &&
           shop_.move_budget().price(lot, machine) <= spare_moves_;
  }

  void add(Lot lot, Machine machine) {
    rules_.add(lot, machine);
    spare_moves_ -= shop_.move_budget().price(lot, machine);
  }

  bool keep_begun_jobs() {
    rules_.clear();
    const std::vector<std::vector<Job>>& begun = shop_.commitments().begun;
    for (Machine machine = 0; machine < begun.size(); ++machine) {
      begun_ += begun[machine].size();
      for (const Job job : begun[machine]) {
        const Lot lot = lots_.of(job);
        if (rules_.assignment()[lot] == machine) continue;
        if (!admits(lot, machine)) return false;
        add(lot, machine);
      }
    }
    return true;
  }

  void keep_genes(const Assignment& genes) {
    const std::size_t first = random_.below(genes.size());
    for (std::size_t step = 0; step < genes.size(); ++step) {
      const auto lot = static_cast<Lot>((first + step) % genes.size());
      if (genes[lot] != kUnassigned && rules_.assignment()[lot] == kUnassigned && admits(lot, genes[lot]))
        add(lot, genes[lot]);
      meter_.charge(10);
    }
  }

  double date_of(Job job) const {
    const Instance& instance = shop_.instance();
    const Load due = shop_.objective().is_tardiness() ? instance.due(job) : 0;
    if (order_ == TurnOrder::due_dates) return static_cast<double>(due);
    if (order_ == TurnOrder::dates)
      return static_cast<double>(std::max(instance.release(job), instance.release(job) / 2 + due / 2));
    return instance.weight(job) == 0 || due == kNeverDue
               ? std::numeric_limits<double>::infinity()
               : static_cast<double>(instance.time(job)) / static_cast<double>(instance.weight(job));
  }

  /// Returns the jobs that are still missing.
  std::vector<Turn> keep_order(const Sequence& sequence) {
    std::vector<bool> is_kept(shop_.job_count());
    for (Machine machine = 0; machine < shop_.machine_count(); ++machine) {
      const std::span<const Job> begun = begun_jobs(shop_.instance(), machine);
      jobs_.assign(begun.begin(), begun.end());
      for (const Job job : begun) is_kept[job] = true;
      for (const Job job : sequence.empty() ? std::span<const Job>() : sequence[machine]) {
        if (rules_.assignment()[lots_.of(job)] != machine || is_kept[job]) continue;
        jobs_.push_back(job);
        is_kept[job] = true;
      }
      meter_.charge(floor_.replace_from(machine, 1, jobs_));
      finishes_ += static_cast<double>(floor_.lane(machine).outcome().clock.now);
    }
    const Instance& instance = shop_.instance();
    const std::uint64_t salt = random_.next();
    std::vector<Turn> turns;
    for (Job job = 0; job < is_kept.size(); ++job) {
      if (is_kept[job]) continue;
      turns.push_back({date_of(job), mix_bits(salt + instance.family(job)), -instance.time(job), job});
    }
    std::sort(turns.begin(), turns.end());
    meter_.charge(50 * turns.size());
    return turns;
  }

  bool insert(Job job) {
    const Lot lot = lots_.of(job);
    const Machine given = rules_.assignment()[lot];
    const std::size_t tries = meter_.stopped() ? 1 : tries_;
    PricedSpot best;
    if (given != kUnassigned) {
      compare_places(job, given, tries, best);
    } else {
      const Shop& shop = shop_.shop();
      const std::size_t count = shop.is_free(lot) ? shop.machine_count() : shop.choices(lot).size();
      if (count == 0) return false;
      const std::size_t first = random_.below(count);
      for (std::size_t step = 0; step < count && (step < tries || best.spot.machine == kUnassigned); ++step) {
        const auto index = static_cast<Machine>((first + step) % count);
        const Machine machine = shop.is_free(lot) ? index : shop.choices(lot)[index].machine;
        meter_.charge(10);
        if (admits(lot, machine)) compare_places(job, machine, std::max<std::size_t>(1, tries / count), best);
      }
      if (best.spot.machine == kUnassigned) return false;
      add(lot, best.spot.machine);
    }
    const Lane& lane = floor_.lane(best.spot.machine);
    finishes_ -= static_cast<double>(lane.outcome().clock.now);
    meter_.charge(floor_.splice(best.spot.machine, best.spot.place, best.spot.place, {&job, 1}));
    finishes_ += static_cast<double>(lane.outcome().clock.now);
    return true;
  }

  /// Tries so many places in a row, which end at the job's due date or with the lane.
  void compare_places(Job job, Machine machine, std::size_t count, PricedSpot& best) const {
    const Lane& lane = floor_.lane(machine);
    const LaneTask task = shop_.task(job, machine);
    const auto width = static_cast<Place>(std::min<std::size_t>(count, lane.size() + 1));
    const Place last = appends_ || meter_.stopped()
                           ? lane.size()
                           : std::max(width - 1, lane.place_at(static_cast<double>(task.due) * lane.pace()));
    meter_.charge(find_cheaper_spot(lane, task, last + 2 - width, last + 1, cost_, best));
  }

  TurnOrder order_;
  const OrderShop& shop_;
  const Lots& lots_;
  OrderFloor& floor_;
  ShopFloor rules_;
  Random& random_;
  Meter& meter_;
  LaneCost cost_;
  std::int64_t spare_moves_ = shop_.move_budget().spare();
  std::size_t begun_ = 0;  ///< The number of those jobs.
  double finishes_ = 0;    ///< The sum of the machines' clocks.
  bool appends_ = false;   ///< No other job was kept, so the ends of the lanes follow the dates.
  std::size_t tries_ = 0;  ///< For each job.
  std::vector<Job> jobs_;
};

}  // namespace

Work find_cheaper_spot(const Lane& lane, const LaneTask& task, Place first, Place last, const LaneCost& cost,
                       PricedSpot& best) {
  const double before = cost(lane);
  const Place end = lane.size() + 1;
  Work work = 10;
  const Place free = lane.begun() + 1;
  for (Place place = std::max(first, free); place <= std::max(last, free); ++place) {
    work += 14;
    const double most = cost.most_tardiness(lane, before + best.cost);
    LaneState state = lane.after(place - 1);
    lane.run(state, task);
    if (state.tardiness > most) break;  // A later place would hardly make the job end earlier.
    LaneState bound = state;
    if (!lane.run<LaneTiming::lower_bound>(bound, lane, place, end, most) ||
        cost(lane, bound) - before >= best.cost)
      continue;
    work += 10 + 2 * Work{end - place};
    if (!lane.run<LaneTiming::exact>(state, lane, place, end, most)) continue;
    if (const double change = cost(lane, state) - before; change < best.cost)
      best = {change, {lane.machine(), place}};
  }
  return work;
}

bool insert_missing_jobs(const Schedule& chromosome, OrderFloor& floor, Random& random, Meter& meter) {
  if (!Insertion(floor, TurnOrder::dates, random, meter).run(chromosome)) return false;
  const OrderShop& shop = floor.shop();
  if (!shop.objective().is_tardiness() || shop.job_count() > kInsertion.most_rebuilt_jobs ||
      std::ranges::any_of(chromosome.assignment, [](Machine gene) { return gene != kUnassigned; }))
    return true;
  Schedule best = floor.schedule(meter);
  for (const TurnOrder order : {TurnOrder::due_dates, TurnOrder::weighted_times}) {
    if (meter.stopped() || !Insertion(floor, order, random, meter).run(chromosome)) continue;
    if (Schedule built = floor.schedule(meter); built.score() < best.score()) best = std::move(built);
  }
  meter.charge(floor.load(best.sequence));
  return true;
}

}  // namespace uniga
