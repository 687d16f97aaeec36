// A sampled objective. A short search at the mean times gives a first schedule and a bound. From there the
// islands minimise the objective in a fixed sample of scenarios, and new scenarios judge the result.

#include "solvers/risk/risk_problem.hpp"
#include "solvers/common/ga_island.hpp"
#include "solvers/risk/assessment.hpp"
#include "solvers/risk/risk_bound.hpp"
#include "solvers/risk/risk_search.hpp"

namespace uniga {
namespace {

constexpr Work kPlainWork = 30'000'000;

/// The best that one island finds in a short, counted search: the same on every process.
Incumbent solve_briefly(const Problem& problem, const Options& given, Meter& meter) {
  Incumbent found;
  found.offer(problem.first_bound(meter), 0);
  const Schedule first = problem.first_schedule(found.bound.time, meter);
  found.offer(first, Source::greedy, 0);
  if (meter.stopped()) return found;
  const Options options{.population = std::min(4U, given.population.value_or(4)),
                        .islands = 1,
                        .prove = given.prove,
                        .memory_limit = given.memory_limit};
  const std::unique_ptr<IslandSearch> island =
      std::move(problem.make_islands({0, 1}, {0, 1}, options, first).front());
  Meter own([&] {
    meter.charge(Meter::kPollInterval);
    return meter.stopped() || own.spent() >= kPlainWork;
  });
  while (found.bound.time < found.schedule.makespan && !own.stopped()) {
    const Work before = own.spent();
    island->advance(found.bound.score(), own);
    found.offer(island->best(), Source::island, 0);
    const Findings findings = island->prove(own.spent() - before, found.standing(), own);
    if (findings.bound) found.offer(*findings.bound, 0);
    if (findings.schedule) found.offer(*findings.schedule, findings.source, 0);
  }
  return found;
}

class RiskProblem final : public Problem {
 public:
  RiskProblem(const Shop& shop, std::unique_ptr<Problem> plain, Options options)
      : shop_(shop), plain_problem_(std::move(plain)), options_(std::move(options)) {}

  const Instance& instance() const override { return shop_.relaxed().instance(); }
  Schedule evaluate(Schedule chromosome) const override {
    Meter meter;
    return value_of(plain_problem_->evaluate(std::move(chromosome)), meter);
  }
  Work evaluation_work() const override {
    return Problem::evaluation_work() + (shop_.lot_count() + shop_.machine_count()) * scenarios_->count() / 4;
  }
  Schedule tidy(Schedule schedule, Makespan /*makespan*/) const override { return schedule; }

  Schedule prepare(const Schedule& known, Meter& meter) override {
    Schedule fallback = plain_problem_->prepare(known, meter);
    plain_ = solve_briefly(*plain_problem_, options_, meter);
    plain_.schedule = plain_problem_->tidy(std::move(plain_.schedule), Makespan::may_fall);
    bound_ = risk_bound(shop_.instance(), options_, plain_.bound.time);
    prices_.emplace(shop_, plain_.schedule.makespan, meter);
    scenarios_.emplace(shop_, options_, meter);
    if (meter.stopped()) return fallback;
    const double unit = plain_.schedule.makespan > Time{} ? steps_of(plain_.schedule.makespan) : 1;
    model_.emplace(RiskModel{shop_, *scenarios_, options_.objective, unit, score_of_steps(bound_.steps)});
    return fallback;
  }
  LowerBound first_bound(Meter& /*meter*/) const override {
    LowerBound bound = plain_.certified;
    bound.objective = score_of_steps(bound_.steps);
    return bound;
  }
  Schedule first_schedule(Time /*bound*/, Meter& meter) const override {
    return value_of(plain_.schedule, meter);
  }

  void conclude(Result& result, Meter& meter) const override {
    const Instance& whole = shop_.instance();
    result.schedule = uniga::evaluate(whole, std::move(result.schedule.assignment));
    result.bound = plain_.bound;
    result.certified_bound = plain_.certified;
    Risk& risk = result.risk.emplace(assess(whole, options_, result.schedule.assignment,
                                            shop_.lots().by_job(plain_.schedule.assignment),
                                            assessment_scenarios(whole, options_.objective), meter));
    risk.lower_bound = whole.value(score_of_steps(bound_.steps).time());
    risk.bound_kind = bound_.kind;
    // A sample's value that meets the bound proves nothing.
    if (result.stop_reason == StopReason::optimal) result.stop_reason = StopReason::gap;
  }

  EliteTerms elite_terms() const override { return {}; }
  FitnessFunction fitness(const Standing& /*known*/) const override { return cost_by_score; }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    return make_ga_islands({*this, std::make_shared<RiskSearch>(*model_, *prices_, plain_.schedule), {}}, own,
                           neighbours, options, first_schedule);
  }

 private:
  /// If the run ended before there were scenarios, the makespan at the mean times stands in.
  Schedule value_of(Schedule at_means, Meter& meter) const {
    if (model_) return model_->judge(std::move(at_means.assignment), meter);
    at_means.objective = std::max(at_means.score(), score_of_steps(bound_.steps));
    return at_means;
  }

  const Shop& shop_;
  std::unique_ptr<Problem> plain_problem_;
  Options options_;
  Incumbent plain_;
  RiskBound bound_;
  std::optional<MachinePrices> prices_;
  std::optional<Scenarios> scenarios_;
  std::optional<RiskModel> model_;
};

}  // namespace

std::unique_ptr<Problem> make_risk_problem(const Shop& shop, std::unique_ptr<Problem> plain,
                                           const Options& options) {
  return std::make_unique<RiskProblem>(shop, std::move(plain), options);
}

}  // namespace uniga
