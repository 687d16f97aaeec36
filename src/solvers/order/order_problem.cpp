// An instance in which the order of a machine's jobs matters. The rules on where a job may run are those of
// a Shop, so its problem decides whether any schedule exists. Every score comes from timed().

#include "solvers/order/order_problem.hpp"

#include "ga/variant.hpp"
#include "problem/order.hpp"
#include "problem/schedule_check.hpp"
#include "solvers/common/ga_island.hpp"
#include "solvers/order/annealing_landscape.hpp"
#include "solvers/order/arcs/arc_landscape.hpp"
#include "solvers/order/bounds/order_proof.hpp"
#include "solvers/rules/shop_problem.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct OrderIslandParams {
  /// The search of arcs keeps its members apart by itself, so its islands never turn away from the elite.
  EliteTerms arc_elite{.size = 32, .intake = 8, .patience = UINT64_MAX};
  std::uint32_t most_members = 64;  ///< See OrderLandscape::crowding().
  // The variants repeat in a round of as many islands as there are, within these limits.
  std::uint32_t least_round = 8;
  std::uint32_t longest_round = 16;
};
constexpr OrderIslandParams kOrderIslands;

class OrderProblem final : public Problem {
 public:
  OrderProblem(const Instance& instance, Objective objective, Naming naming)
      : naming_(std::move(naming)), shop_(instance, objective), model_(instance) {}

  const Instance& instance() const override { return shop_.instance(); }
  Schedule evaluate(Schedule chromosome) const override {
    if (chromosome.sequence.empty()) {
      ScheduleCheck{instance(), chromosome.assignment, {}, {}}.check_shape();
      chromosome.sequence = by_due_date(instance(), chromosome.assignment);
    }
    return timed(instance(), std::move(chromosome), shop_.objective());
  }
  Work evaluation_work() const override { return shop_.timing_work(); }
  Schedule tidy(Schedule schedule, Makespan /*makespan*/) const override { return schedule; }

  Schedule prepare(const Schedule& known, Meter& meter) override {
    const Lots& lots = shop_.shop().lots();
    if (!known.assignment.empty()) machine_loads(instance(), known.assignment);
    Schedule placed =
        make_shop_problem(shop_.shop(), naming_)->prepare({lots.by_lot(known.assignment)}, meter);
    if (!shop_.commitments().home.empty()) {
      const Assignment first = known.assignment.empty() ? placed.assignment : lots.by_lot(known.assignment);
      placed = shop_.shop().schedule_of(shop_.move_budget().placement(first, naming_, meter));
    }
    fallback_ = evaluate({lots.by_job(placed.assignment)});
    const Rules& rules = instance().rules();
    if (!rules.max_jobs.empty() || !rules.apart.empty())
      prices_.emplace(shop_.shop(), placed.makespan, meter);
    if (ArcCosts::suits(instance(), shop_.objective())) {
      const Schedule& first = first_.emplace(build_first(meter));
      if (ArcCosts::setups_dominate(instance(), first)) arcs_.emplace(instance(), first.makespan, meter);
    }
    return fallback_;
  }
  LowerBound first_bound(Meter& meter) const override {
    return first_order_bound(instance(), shop_.objective(), meter);
  }
  Schedule first_schedule(Time /*bound*/, Meter& meter) const override {
    return first_ ? *first_ : build_first(meter);
  }

  EliteTerms elite_terms() const override { return arcs_ ? kOrderIslands.arc_elite : EliteTerms(); }
  Work fitness_work() const override { return 3 * shop_.job_count(); }
  FitnessFunction fitness(const Standing& known) const override {
    return arcs_ ? ArcLandscape::promise_fitness(*arcs_, known) : cost_by_score;
  }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    std::shared_ptr<Landscape> landscape;
    if (arcs_) {
      landscape = std::make_shared<ArcLandscape>(setting(), *arcs_);
    } else {
      landscape = std::make_shared<AnnealingLandscape>(setting());
    }
    return make_ga_islands({*this, landscape, order_proof_method(instance(), shop_.objective())}, own,
                           neighbours, options, first_schedule);
  }

 private:
  OrderSetting setting() const { return {shop_, model_, prices_ ? &*prices_ : nullptr, fallback_}; }

  Schedule build_first(Meter& meter) const {
    if (meter.stopped()) return fallback_;
    OrderFloor floor(shop_);
    Random random;
    Schedule built =
        repair_order(setting(), {Assignment(shop_.job_count(), kUnassigned)}, floor, random, meter);
    return built.score() < fallback_.score() ? built : fallback_;
  }

  Naming naming_;
  OrderShop shop_;
  Model model_;
  std::optional<MachinePrices> prices_;
  Schedule fallback_;
  /// Only where prepare() needs it to choose the search. Otherwise no process but the first builds it.
  std::optional<Schedule> first_;
  std::optional<ArcCosts> arcs_;  ///< Where the search for set-ups between single jobs serves.
};

}  // namespace

// The crossover of whole machines gains soonest and the backbone's cuts too many arcs. So the first has all
// islands of a small run, and all but the paper's four in each round of a larger one.
std::optional<BreedingDefaults> order_breeding_defaults(const Instance& instance, Objective objective,
                                                        std::uint32_t islands) {
  if (!ArcCosts::suits(instance, objective)) return std::nullopt;
  const std::string by_machines = "machine/greedy";
  BreedingDefaults defaults{{by_machines}, kOrderIslands.most_members};
  if (islands < kOrderIslands.least_round) return defaults;
  const std::vector<std::string> paper = paper_variants();
  defaults.variants.resize(std::min(islands, kOrderIslands.longest_round) - paper.size(), by_machines);
  defaults.variants.insert(defaults.variants.end(), paper.begin(), paper.end());
  return defaults;
}

std::unique_ptr<Problem> make_order_problem(const Instance& instance, Objective objective,
                                            const Naming& naming) {
  return std::make_unique<OrderProblem>(instance, objective, naming);
}

}  // namespace uniga
