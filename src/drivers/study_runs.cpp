// A run of a study is one island on its own, as in a comparison: it has no migrants, no prover and no greedy
// schedule to start from. It goes through the instance's Problem, so every solver can be studied.

#include "drivers/study_runs.hpp"

#include "generate/generate.hpp"
#include "solvers/make_problem.hpp"
#include "solvers/uniform/search/greedy.hpp"
#include "support/random.hpp"
#include "uniga/solve.hpp"

namespace uniga {
namespace {

/// Seeds follow from names, not from places in a list, so a smaller study repeats the same runs.
std::uint64_t run_seed(std::uint64_t seed, const StudyProblem& problem, const std::string& variant) {
  for (const std::uint64_t part : {problem.machines, problem.jobs, problem.replication})
    seed = mix_bits(mix_bits(seed) + part);
  for (const char letter : problem.instance + ' ' + variant)
    seed = mix_bits(seed + static_cast<unsigned char>(letter));
  return seed;
}

class StudiedInstance {
 public:
  StudiedInstance(const StudyPlan& plan, const StudyBlock& block, const Instance& instance,
                  const std::function<bool()>& cancelled)
      : plan_(plan), instance_(instance), cancelled_(cancelled), options_(plan.ga) {
    options_.uncertainty = block.uncertainty;
    options_.compare = true;
    options_.prove = false;
    const Result reference = solve_in_full();
    Meter meter;
    problem_ = make_problem(instance, options_);
    problem_->prepare({}, meter);
    first_bound_ = problem_->first_bound(meter).score();
    if (options_.objective.is_sampled()) {
      // The reference's bound is of the mean times, and no sample proves a schedule optimal.
      bound_ = first_bound_;
    } else {
      bound_ = reference.bound.score();
      is_proved_ = options_.objective.is_tardiness()
                       ? reference.schedule.score().tardiness() == bound_.tardiness()
                       : reference.optimal();
    }
    baseline_ = problem_->evaluate(plan.lpt_baseline ? lpt_schedule(Model(instance))
                                                     : problem_->first_schedule(first_bound_.time(), meter));
  }

  StudyProblem replicate(const std::string& file, std::uint64_t replication) {
    StudyProblem problem{
        file, instance_.machine_count(), instance_.job_count(), replication, value_of(bound_), is_proved_, {},
        {}};
    std::vector<Schedule> schedules;
    Score least = Score::worst();
    for (const std::string& variant : plan_.ga.variants) {
      options_.seed = run_seed(plan_.ga.seed, problem, variant);
      options_.variants = {variant};
      least = std::min(least, schedules.emplace_back(run_island()).score());
    }
    const auto scored = [&](const Schedule& schedule) {
      const Score score = schedule.score();
      return StudyRun{instance_.value(schedule.makespan), percent_above(score, least),
                      percent_above(score, bound_), value_of(score)};
    };
    for (const Schedule& schedule : schedules) problem.runs.push_back(scored(schedule));
    problem.baseline = scored(baseline_);
    return problem;
  }

 private:
  bool is_cancelled() const { return cancelled_ && cancelled_(); }
  void throw_if_cancelled() const {
    if (is_cancelled()) throw std::runtime_error("the study was cancelled");
  }

  Result solve_in_full() const {
    if (options_.objective.is_sampled()) return {};
    const Options full{.generations = plan_.optimum_generations,
                       .reproducible = true,
                       .memory_limit = options_.memory_limit,
                       .objective = options_.objective};
    Result result = solve(instance_, full, {.cancelled = cancelled_});
    throw_if_cancelled();
    return result;
  }

  Schedule run_island() const {
    constexpr Work kBookkeeping = 100;
    const Schedule no_start;
    const std::unique_ptr<IslandSearch> island =
        std::move(problem_->make_islands({0, 1}, {0, 1}, options_, no_start).front());
    Meter meter([&] { return (plan_.work && meter.spent() >= *plan_.work) || is_cancelled(); });
    const auto has_budget = [&] {
      return plan_.work ? meter.spent() < *plan_.work : island->counts().generations < options_.generations;
    };
    // The search aims at the bound that any run has. The better one only ends a run that cannot improve.
    while (has_budget() && island->best().score() > bound_ && !meter.stopped()) {
      island->advance(first_bound_, meter);
      // A budget of work must run out even if the generations count nothing.
      if (plan_.work) meter.charge(kBookkeeping);
    }
    throw_if_cancelled();
    return problem_->evaluate(island->best());
  }

  double value_of(Score score) const {
    return options_.objective.is_tardiness() ? instance_.tardiness_value(score.tardiness())
                                             : instance_.value(score.time());
  }

  double percent_above(Score score, Score base) const {
    return options_.objective.is_tardiness() ? tardiness_percent(value_of(score), value_of(base))
                                             : 100 * relative_gap(score.time(), base.time());
  }

  const StudyPlan& plan_;
  const Instance& instance_;
  const std::function<bool()>& cancelled_;
  Options options_;  ///< Of the current run.
  std::unique_ptr<Problem> problem_;
  Score first_bound_;
  Score bound_;
  bool is_proved_ = false;
  Schedule baseline_;
};

}  // namespace

std::vector<StudyProblem> run_replications(const StudyPlan& plan, const StudyBlock& block,
                                           std::uint64_t first, std::uint64_t last,
                                           const std::function<bool()>& cancelled) {
  const Instance instance = block.instance ? InstanceRecord(*block.instance).to_instance()
                                           : paper_instance(block.machines, block.jobs, first, plan.ga.seed);
  try {
    StudiedInstance studied(plan, block, instance, cancelled);
    std::vector<StudyProblem> problems;
    for (std::uint64_t replication = first; replication <= last; ++replication)
      problems.push_back(studied.replicate(block.file, replication));
    return problems;
  } catch (const NoSchedule& error) {
    throw NoSchedule(block.file + ": " + error.what());
  }
}

}  // namespace uniga
