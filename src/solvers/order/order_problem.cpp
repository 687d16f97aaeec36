// An instance in which the order of a machine's jobs matters. The rules on where a job may run are those of
// a Shop, so its problem decides whether any schedule exists. Every score comes from timed().

#include "solvers/order/order_problem.hpp"

#include "problem/order.hpp"
#include "solvers/common/ga_island.hpp"
#include "solvers/order/bounds/order_proof.hpp"
#include "solvers/order/order_landscape.hpp"
#include "solvers/rules/shop_problem.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

class OrderProblem final : public Problem {
 public:
  OrderProblem(const Instance& instance, Objective objective, Naming naming)
      : objective_(objective), naming_(std::move(naming)), shop_(instance), model_(instance) {}

  const Instance& instance() const override { return shop_.instance(); }
  Schedule evaluate(Schedule chromosome) const override {
    if (chromosome.sequence.empty()) {
      machine_loads(instance(), chromosome.assignment);
      chromosome.sequence = by_due_date(instance(), chromosome.assignment);
    }
    return timed(instance(), std::move(chromosome), objective_);
  }
  Work evaluation_work() const override { return 10 * Problem::evaluation_work(); }
  Schedule tidy(Schedule schedule, Makespan /*makespan*/) const override { return schedule; }

  Schedule prepare(const Schedule& known, Meter& meter) override {
    const Lots& lots = shop_.lots();
    if (!known.assignment.empty()) machine_loads(instance(), known.assignment);
    const Schedule placed =
        make_shop_problem(shop_, naming_)->prepare({lots.by_lot(known.assignment)}, meter);
    fallback_ = evaluate({lots.by_job(placed.assignment)});
    prices_.emplace(shop_, placed.makespan, meter);
    return fallback_;
  }
  LowerBound first_bound(Meter& meter) const override {
    return first_order_bound(instance(), objective_, meter);
  }
  Schedule first_schedule(Time /*bound*/, Meter& /*meter*/) const override { return fallback_; }

  std::size_t elite_size() const override { return 0; }
  FitnessFunction fitness(const Standing& /*known*/) const override { return cost_by_score; }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    const auto landscape = std::make_shared<OrderLandscape>(model_, shop_, *prices_, objective_, fallback_);
    return make_ga_islands({*this, landscape, order_proof_method(instance(), objective_)}, own, neighbours,
                           options, first_schedule);
  }

 private:
  Objective objective_;
  Naming naming_;
  Shop shop_;
  Model model_;
  std::optional<MachinePrices> prices_;
  Schedule fallback_;
};

}  // namespace

std::unique_ptr<Problem> make_order_problem(const Instance& instance, Objective objective,
                                            const Naming& naming) {
  return std::make_unique<OrderProblem>(instance, objective, naming);
}

}  // namespace uniga
