// Q||Cmax: any job fits any machine, and a faster machine is roomier.

#include "bounds/easy_bound.hpp"
#include "bounds/prover.hpp"
#include "checkpoint/validation.hpp"
#include "comm/archive.hpp"
#include "ga/fitness.hpp"
#include "ga/island.hpp"
#include "ga/memetic_ga.hpp"
#include "islands/problem.hpp"
#include "search/greedy.hpp"

namespace uniga {
namespace {

/// A GA island, and on some a prover beside it.
class UniformIsland final : public IslandSearch {
 public:
  UniformIsland(const Model& model, const Options& options, std::uint32_t index,
                const Schedule& first_schedule, std::shared_ptr<Workspace> workspace,
                std::unique_ptr<Prover> prover)
      : instance_(model.instance()),
        options_(options),
        first_schedule_(first_schedule),
        island_(model, options, index),
        workspace_(std::move(workspace)),
        prover_(std::move(prover)) {}

  void advance(Time bound, Meter& meter) override {
    // The published GA and the variants under comparison start from their own allocations.
    const bool seeded = options_.algorithm != Algorithm::paper && !options_.compare;
    if (seeded && island_.state().generations == 0 && first_schedule_.makespan < best().makespan)
      island_.receive(first_schedule_, bound);
    if (prover_ && prover_->takes_generation()) {
      island_.sit_out();
    } else {
      island_.advance(bound, *workspace_, meter);
    }
  }
  const Schedule& best() const override { return island_.best(); }
  IslandCounts counts() const override {
    const IslandState& state = island_.state();
    const Work work = state.work + (prover_ ? prover_->state().work() : 0);
    return {state.generations, state.evaluations, work, state.evaluations_to_best, state.work_to_best};
  }

  std::vector<Assignment> emigrants(std::size_t count) const override { return island_.emigrants(count); }
  bool receive(Schedule migrant, Time bound) override { return island_.receive(std::move(migrant), bound); }

  Findings prove(Work island_work, const Bracket& known, Meter& meter) override {
    if (!prover_ || best().assignment.empty()) return {};
    return prover_->advance(island_work, best(), known.makespan, known.bound, meter);
  }

  void save(PortableWriter& archive) const override {
    const std::optional<ProverState> prover = prover_ ? std::optional(prover_->state()) : std::nullopt;
    archive << island_.state() << prover;
  }

  void load(PortableReader& archive, const Bracket& known) override {
    IslandState state;
    std::optional<ProverState> prover;
    archive >> state >> prover;
    expect_saved(state.population.size() <= options_.population, "population");
    validate(state.best, instance_);
    for (const Schedule& member : state.population) {
      validate(member, instance_);
      expect_saved(!member.assignment.empty() && member.makespan >= state.best.makespan, "chromosome");
    }
    island_.restore(std::move(state));
    if (!prover_ || !prover) return;
    // A prover that is ahead would never find again what the run has lost, so it starts afresh.
    const Bracket kept{std::min(known.makespan, best().makespan), known.bound};
    if (!Bracket{prover->proof.makespan, prover->proof.bound}.improves(kept))
      prover_->restore(std::move(*prover));
  }

 private:
  const Instance& instance_;
  const Options& options_;
  const Schedule& first_schedule_;
  Island island_;
  std::shared_ptr<Workspace> workspace_;
  std::unique_ptr<Prover> prover_;
};

class UniformProblem final : public Problem {
 public:
  explicit UniformProblem(const Instance& instance) : instance_(instance) {}

  const Instance& instance() const override { return instance_; }
  Schedule evaluate(Assignment assignment) const override {
    return uniga::evaluate(instance_, std::move(assignment));
  }
  Schedule tidy(Schedule schedule, Makespan makespan) const override {
    return spread_jobs(instance_, std::move(schedule), makespan);
  }

  void prepare(Meter& meter) override { model_.emplace(instance_, meter); }
  LowerBound first_bound(Meter& meter) const override {
    return meter.stopped() ? volume_bound(instance_) : easy_bound(*model_, meter);
  }
  Schedule first_schedule(Time bound, Meter& meter) const override {
    Schedule greedy = meter.stopped() ? Schedule() : greedy_schedule(*model_, bound, meter);
    if (greedy.assignment.empty()) return next_fit_schedule(instance_);
    return greedy;
  }

  std::size_t elite_size() const override { return uniga::elite_size(instance_); }
  FitnessCost fitness(const Assignment& chromosome, const Bracket& known) const override {
    return Fitness(*model_, known.bound, known.makespan).cost(evaluate(chromosome));
  }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    const std::uint32_t all = options.islands.value_or(1);
    // A reproducible run must not depend on which provers share a process.
    Options for_provers = options;
    std::uint64_t provers = 0;
    for (std::uint32_t place = 0; place < neighbours.count; ++place)
      provers += Prover::hosted_by(neighbours.first + place, all) ? 1 : 0;
    if (!options.reproducible && provers > 1)
      for_provers.memory_limit = std::max<std::uint64_t>(1, options.memory_limit / provers);

    const auto workspace = std::make_shared<Workspace>(*model_);
    std::vector<std::unique_ptr<IslandSearch>> islands;
    for (std::uint32_t index = own.first; index < own.first + own.count; ++index) {
      auto prover = options.prove && Prover::hosted_by(index, all)
                        ? std::make_unique<Prover>(*model_, for_provers, index, all)
                        : nullptr;
      islands.push_back(std::make_unique<UniformIsland>(*model_, options, index, first_schedule, workspace,
                                                        std::move(prover)));
    }
    return islands;
  }

 private:
  const Instance& instance_;
  std::optional<Model> model_;
};

}  // namespace

std::unique_ptr<Problem> make_problem(const Instance& instance) {
  return std::make_unique<UniformProblem>(instance);
}

}  // namespace uniga
