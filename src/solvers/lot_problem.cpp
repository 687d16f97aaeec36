// Jobs that must stay together are searched as one lot. This problem hands the search to one whose jobs are
// the lots, and translates every schedule that goes in or comes out.

#include "solvers/lot_problem.hpp"

#include "ga/own_operators.hpp"
#include "solvers/risk/risk_problem.hpp"
#include "solvers/rules/shop_problem.hpp"
#include "solvers/uniform/uniform_problem.hpp"

namespace uniga {
namespace {

Schedule by_job(const Lots& lots, const Schedule& schedule) {
  return {lots.by_job(schedule.assignment), schedule.makespan, {}, schedule.objective};
}
Schedule by_lot(const Lots& lots, const Schedule& schedule) {
  return {lots.by_lot(schedule.assignment), schedule.makespan, {}, schedule.objective};
}

/// What the inner islands of one rank refer to.
struct LotSetting {
  Options options;
  Schedule first_schedule;
};

class LotIsland final : public IslandSearch {
 public:
  LotIsland(const Lots& lots, std::shared_ptr<const LotSetting> setting, std::unique_ptr<IslandSearch> inner)
      : lots_(lots), setting_(std::move(setting)), inner_(std::move(inner)) {}

  void advance(Score bound, Meter& meter) override { inner_->advance(bound, meter); }
  const Schedule& best() const override {
    if (inner_->best().score() != best_.score()) best_ = by_job(lots_, inner_->best());
    return best_;
  }
  IslandCounts counts() const override { return inner_->counts(); }

  std::vector<Schedule> emigrants(std::size_t count) const override {
    std::vector<Schedule> chosen = inner_->emigrants(count);
    for (Schedule& emigrant : chosen) emigrant = by_job(lots_, emigrant);
    return chosen;
  }
  bool receive(Schedule migrant, Score bound) override {
    return inner_->receive(by_lot(lots_, migrant), bound);
  }
  void charge(Work work) override { inner_->charge(work); }

  Findings prove(Work island_work, const Standing& known, Meter& meter) override {
    Findings findings = inner_->prove(island_work, known, meter);
    if (findings.schedule) findings.schedule = by_job(lots_, *findings.schedule);
    return findings;
  }

  std::string take_prover_message() override { return inner_->take_prover_message(); }
  void receive_prover_message(std::string_view message) override { inner_->receive_prover_message(message); }

  void save(PortableWriter& archive) const override { inner_->save(archive); }
  void load(PortableReader& archive, const Standing& known) override { inner_->load(archive, known); }

 private:
  const Lots& lots_;
  std::shared_ptr<const LotSetting> setting_;
  std::unique_ptr<IslandSearch> inner_;
  mutable Schedule best_;
};

class LotProblem final : public Problem {
 public:
  LotProblem(const Instance& instance, const Options& options, const Naming& naming)
      : instance_(instance), shop_(instance) {
    inner_ = has_only_lots(instance.rules()) ? make_uniform_problem(shop_.relaxed().instance())
                                             : make_shop_problem(shop_, naming);
    if (options.objective.is_sampled()) inner_ = make_risk_problem(shop_, std::move(inner_), options);
  }

  const Instance& instance() const override { return instance_; }
  Schedule evaluate(Schedule chromosome) const override {
    check_rules(chromosome);
    return by_job(lots(), inner_->evaluate(by_lot(lots(), chromosome)));
  }
  Work evaluation_work() const override { return Problem::evaluation_work() + inner_->evaluation_work(); }
  Schedule tidy(Schedule schedule, Makespan makespan) const override {
    return by_job(lots(), inner_->tidy(by_lot(lots(), schedule), makespan));
  }

  void conclude(Result& result, Meter& meter) const override {
    inner_->conclude(result, meter);
    // The inner problem has only the lots, which have no due dates.
    Problem::conclude(result, meter);
  }

  Schedule prepare(const Schedule& known, Meter& meter) override {
    if (!known.assignment.empty()) check_rules(known);
    return by_job(lots(), inner_->prepare(by_lot(lots(), known), meter));
  }
  LowerBound first_bound(Meter& meter) const override { return inner_->first_bound(meter); }
  Schedule first_schedule(Time bound, Meter& meter) const override {
    return by_job(lots(), inner_->first_schedule(bound, meter));
  }

  EliteTerms elite_terms() const override { return inner_->elite_terms(); }
  FitnessFunction fitness(const Standing& known) const override {
    return [this, inner = inner_->fitness(known)](const Schedule& schedule) {
      return inner(by_lot(lots(), schedule));
    };
  }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    const auto setting = std::make_shared<LotSetting>(LotSetting{options, by_lot(lots(), first_schedule)});
    translate_operators(setting->options, instance_, lots());
    std::vector<std::unique_ptr<IslandSearch>> islands =
        inner_->make_islands(own, neighbours, setting->options, setting->first_schedule);
    for (std::unique_ptr<IslandSearch>& island : islands)
      island = std::make_unique<LotIsland>(lots(), setting, std::move(island));
    return islands;
  }

 private:
  const Lots& lots() const { return shop_.lots(); }
  /// A group that is split does not show in the lots, so this looks at the jobs.
  void check_rules(const Schedule& schedule) const { machine_loads(instance_, schedule.assignment); }

  const Instance& instance_;
  Shop shop_;
  std::unique_ptr<Problem> inner_;
};

}  // namespace

std::unique_ptr<Problem> make_lot_problem(const Instance& instance, const Options& options,
                                          const Naming& naming) {
  return std::make_unique<LotProblem>(instance, options, naming);
}

}  // namespace uniga
