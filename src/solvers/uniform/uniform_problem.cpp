// Q||Cmax: any job fits any machine, and a faster machine is roomier.

#include "solvers/uniform/uniform_problem.hpp"
#include "solvers/common/ga_island.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "solvers/uniform/bounds/uniform_proof.hpp"
#include "solvers/uniform/fitness.hpp"
#include "solvers/uniform/search/greedy.hpp"
#include "solvers/uniform/uniform_landscape.hpp"

namespace uniga {
namespace {

class UniformProblem final : public Problem {
 public:
  explicit UniformProblem(const Instance& instance) : instance_(instance) {}

  const Instance& instance() const override { return instance_; }
  Schedule evaluate(Schedule chromosome) const override {
    return uniga::evaluate(instance_, std::move(chromosome.assignment));
  }
  Schedule tidy(Schedule schedule, Makespan makespan) const override {
    return spread_jobs(instance_, std::move(schedule), makespan);
  }

  Schedule prepare(const Schedule& /*known*/, Meter& meter) override {
    model_.emplace(instance_, meter);
    return {};
  }
  LowerBound first_bound(Meter& meter) const override {
    return meter.stopped() ? volume_bound(instance_) : easy_bound(*model_, meter);
  }
  Schedule first_schedule(Time bound, Meter& meter) const override {
    Schedule greedy = meter.stopped() ? Schedule() : greedy_schedule(*model_, bound, meter);
    if (greedy.assignment.empty()) return next_fit_schedule(instance_);
    return greedy;
  }

  EliteTerms elite_terms() const override { return {UniformLandscape::elite_size(instance_)}; }
  FitnessFunction fitness(const Standing& known) const override { return Fitness(*model_, known); }

  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first_schedule) const override {
    return make_ga_islands(
        {*this, std::make_shared<UniformLandscape>(*model_), uniform_proof_method(*model_)}, own, neighbours,
        options, first_schedule);
  }

 private:
  const Instance& instance_;
  std::optional<Model> model_;
};

}  // namespace

std::unique_ptr<Problem> make_uniform_problem(const Instance& instance) {
  return std::make_unique<UniformProblem>(instance);
}

}  // namespace uniga
