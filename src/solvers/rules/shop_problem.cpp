// An instance with rules beyond `together`: a lot may not fit every machine, and a faster one may not be
// roomier.

#include "solvers/rules/shop_problem.hpp"
#include "comm/collectives.hpp"
#include "solvers/common/ga_island.hpp"
#include "solvers/rules/bounds/conflicts.hpp"
#include "solvers/rules/bounds/lagrangian.hpp"
#include "solvers/rules/bounds/price_bound.hpp"
#include "solvers/rules/bounds/shop_proof.hpp"
#include "solvers/rules/search/placement.hpp"
#include "solvers/rules/search/shop_search.hpp"

namespace uniga {
namespace {

constexpr std::size_t kShopElite = 6;
constexpr std::size_t kMostEliteLots =
    5000;  // With more, a generation is too short for its members to differ.

class ShopProblem final : public Problem {
 public:
  ShopProblem(const Shop& shop, Naming naming) : shop_(shop), naming_(std::move(naming)) {}

  const Instance& instance() const override { return shop_.relaxed().instance(); }
  Schedule evaluate(Schedule chromosome) const override {
    Assignment& assignment = chromosome.assignment;
    if (assignment.size() != shop_.lot_count()) throw InputError("the schedule is of another instance");
    const Time makespan = uniga::evaluate(shop_.instance(), shop_.lots().by_job(assignment)).makespan;
    return {std::move(assignment), makespan};
  }
  Schedule tidy(Schedule schedule, Makespan /*makespan*/) const override { return schedule; }

  Schedule prepare(const Schedule& known, Meter& meter) override {
    refuse_plain_conflicts(shop_, naming_, meter);
    bound_ = easy_bound(shop_, meter);
    prices_.emplace(shop_, bound_.time, meter);
    first_ = keep_rules(known, meter);
    bound_ = raise_by_rough_prices(shop_, bound_, prices_->prices(), meter);
    return first_;
  }
  LowerBound first_bound(Meter& /*meter*/) const override { return bound_; }
  Schedule first_schedule(Time /*bound*/, Meter& /*meter*/) const override { return first_; }

  EliteTerms elite_terms() const override { return {shop_.lot_count() <= kMostEliteLots ? kShopElite : 0}; }
  FitnessFunction fitness(const Standing& known) const override {
    return ShopSearch::overflow_fitness(shop_, *prices_, known);
  }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    GaProblem setting{*this, std::make_shared<ShopSearch>(shop_, *prices_, first_, placing_), {}};
    if (Lagrangian::suits(shop_)) setting.proof_method = shop_proof_method(shop_, prices_->prices());
    return make_ga_islands(setting, own, neighbours, options, first_schedule);
  }

 private:
  /// Whether any schedule exists is itself a hard question, so greedy placements and a complete search take
  /// turns, with ever more work. Where a schedule is `known`, they get a single turn to find their own. Only
  /// that first turn chooses `placing_`, which is therefore the same whether or not one is known.
  Schedule keep_rules(const Schedule& known, Meter& meter) {
    constexpr Work kMostWork = Work{1} << 50;
    Random random;
    ShopFloor floor(shop_);
    const Assignment no_genes(shop_.lot_count(), kUnassigned);
    for (Work budget = placement_work(shop_);; budget = std::min(2 * budget, kMostWork)) {
      const auto places = [&](Placing placing) {
        if (budget == placement_work(shop_)) placing_ = placing;
        return place_lots(shop_, *prices_, no_genes,
                          {prices_->even_finish(), placing, !known.assignment.empty()}, floor,
                          {random, meter, budget});
      };
      if (places(Placing::longest_first)) return {floor.assignment(), floor.makespan()};
      RuleSearch search = search_rules(shop_, {random, meter, budget});
      if (search.verdict == Verdict::feasible) return shop_.schedule_of(std::move(search.assignment));
      if (search.verdict == Verdict::refuted) refuse_conflict(shop_, naming_, search.conflict);
      if ((!meter.stopped() && places(Placing::hardest_first)) || places(Placing::best_fit))
        return {floor.assignment(), floor.makespan()};
      if (!known.assignment.empty()) return evaluate(known);
      if (meter.stopped())
        throw Undecided(
            "the run ended before a schedule that keeps the rules was found or ruled out; allow more time, "
            "or loosen a rule");
    }
  }

  const Shop& shop_;
  Naming naming_;
  std::optional<MachinePrices> prices_;
  LowerBound bound_;
  Placing placing_ = Placing::longest_first;
  Schedule first_;
};

}  // namespace

std::unique_ptr<Problem> make_shop_problem(const Shop& shop, const Naming& naming) {
  return std::make_unique<ShopProblem>(shop, naming);
}

}  // namespace uniga
