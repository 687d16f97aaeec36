#include "islands/plan.hpp"

#include "comm/archive.hpp"
#include "islands/complete_options.hpp"
#include "problem/fingerprint.hpp"
#include "problem/variant_settings.hpp"
#include "solvers/make_problem.hpp"
#include "solvers/risk/assessment.hpp"
#include "support/random.hpp"

namespace uniga {
namespace {

void complete_and_resume(Preparation& preparation, const Instance& instance, Options options,
                         Hardware hardware, const EarlierRounding* earlier) {
  const CheckpointFolder folder(options.checkpoint);
  const bool checkpoints = !options.checkpoint.empty();
  std::optional<Manifest> saved = checkpoints ? folder.read_manifest(instance, earlier) : std::nullopt;
  if (saved && !options.islands) options.islands = saved->options.islands;
  if (saved && !options.population) options.population = saved->options.population;
  // A solver may replace the usual variants by its own, but not in a run that began with them.
  const bool keeps_variants = saved && options.variants == saved->options.variants;
  preparation.plan.options = complete_options(instance, std::move(options), hardware);
  if (keeps_variants) preparation.plan.options.variants = saved->options.variants;
  if (!checkpoints) return;
  const std::uint64_t own_fingerprint = fingerprint(instance);
  if (saved) {
    if (earlier == nullptr || saved->instance == own_fingerprint) {
      preparation.plan.resume = saved->files;
    } else {
      Options& completed = preparation.plan.options;
      saved->options.deadline = completed.deadline;  // The saved one is in another unit.
      // The saved islands are of another instance, so new ones start from the best schedule. A reproducible
      // run starts without it, to end as if never interrupted.
      preparation.warnings.push_back(
          "the checkpoint " + completed.checkpoint + " is of " + earlier->maker +
          "; its best schedule is kept, but the populations and the bound start anew");
      if (!completed.reproducible && !completed.compare && completed.start_from.empty()) {
        completed.start_from = saved->beyond.schedule.assignment;
        completed.start_sequence = saved->beyond.schedule.sequence;
      }
    }
    folder.check_resumable(*saved, preparation.plan.options);
    preparation.plan.generation = saved->generation;
    preparation.start = std::move(*saved);
    if (!preparation.plan.options.reproducible) preparation.start.incumbent.merge(preparation.start.beyond);
  }
  folder.prepare(saved.has_value());
  preparation.start.instance = own_fingerprint;
  preparation.start.options = preparation.plan.options;
  preparation.start.options.start_from = {};
  preparation.start.options.start_sequence = {};
  preparation.start.options.checkpoint = {};
  preparation.plan.run = mix_bits(std::chrono::system_clock::now().time_since_epoch().count()) >> 24;
}

/// A schedule that is known to keep the rules before the problem is prepared. May be empty.
Schedule known_schedule(const Manifest& start, const Options& options) {
  for (const Schedule* saved : {&start.fallback, &start.incumbent.schedule}) {
    if (!saved->assignment.empty()) return *saved;
  }
  return start_schedule(options);
}

/// A sampled score and its bound depend on how the release that saved them drew its sample, so a resumed run
/// keeps only the schedule, and scores it anew.
void score_anew(Incumbent& saved, const Problem& problem) {
  Incumbent anew;
  if (saved.has_schedule()) anew.offer(problem.evaluate(saved.schedule), saved.source, saved.island);
  saved = std::move(anew);
}

Incumbent first_incumbent(const Problem& problem, const Options& options, Meter& meter) {
  Incumbent first;
  if (!options.start_from.empty())
    first.offer(problem.evaluate(start_schedule(options)), Source::start_from, 0);
  first.offer(problem.first_bound(meter), 0);
  const bool wanted = !is_paper_run(options) && !options.compare;
  if ((wanted || meter.stopped()) && first.schedule.score() > first.bound.score()) {
    Schedule greedy = problem.first_schedule(first.bound.time, meter);
    if (greedy.score() < first.schedule.score()) {
      first.schedule = std::move(greedy);
      first.source = Source::greedy;
    }
  }
  return first;
}

/// Gathering and checking the result take about this long.
double closing_seconds(const Instance& instance, int ranks) {
  constexpr double kSecondsPerJob = 8e-9;
  constexpr std::size_t kJobsPerMachine = 10;
  const auto levels = static_cast<double>(std::bit_width(static_cast<unsigned>(ranks)));
  return kSecondsPerJob * (1 + levels) *
         static_cast<double>(instance.job_count() + kJobsPerMachine * instance.machine_count());
}

/// Tells the making of the first schedule when to give up. That is a moment after the run should have ended,
/// because the schedule seldom needs longer, and is far better than the crude one that would replace it.
class PreparationWatch {
 public:
  PreparationWatch(const Instance& instance, double deadline, const Hooks& hooks, const Stopwatch& clock,
                   Fault& fault)
      : grace_(kGrace - closing_seconds(instance, 1)),
        deadline_(deadline),
        hooks_(hooks),
        clock_(clock),
        fault_(fault) {}

  bool gives_up() {
    const double now = clock_.seconds();
    if (reason_ == StopReason::running) {
      fault_.guard([&] { reason_ = now >= deadline_ ? StopReason::time_limit : hooks_.stop_request(); });
      if (fault_.happened()) reason_ = StopReason::failure;
      asked_at_ = now;
    }
    return reason_ != StopReason::running && now >= asked_at_ + grace_;
  }
  StopReason reason() const { return reason_; }

 private:
  static constexpr double kGrace = 0.12;

  double grace_;
  double deadline_;
  const Hooks& hooks_;
  const Stopwatch& clock_;
  Fault& fault_;
  StopReason reason_ = StopReason::running;
  double asked_at_ = 0;
};

StopReason reason_not_to_search(const Plan& plan, const Hooks& hooks, double searching_from) {
  if (plan.first.assignment.empty() || !plan.options.checkpoint.empty()) return StopReason::running;
  if (const StopReason met = plan.known.verdict(plan.options); met != StopReason::running) return met;
  if (searching_from >= plan.deadline) return StopReason::time_limit;
  return hooks.callbacks.signalled ? hooks.callbacks.signalled() : StopReason::running;
}

}  // namespace

Preparation prepare_run(const Instance& instance, const Options& options, const Transport& processes,
                        const Hooks& hooks, Stopwatch& clock, Fault& fault) {
  if (options.threads > 1U && !processes.allows_threads()) {
    throw InputError("several threads need MPI_Init_thread with MPI_THREAD_FUNNELED or more");
  }
  Preparation preparation;
  Plan& plan = preparation.plan;
  plan.processes = processes.size();
  complete_and_resume(preparation, instance, options,
                      {static_cast<std::uint32_t>(plan.processes), hooks.host.free_cores}, hooks.earlier);
  if (options.objective.is_tardiness() && instance.rules().due.empty()) {
    preparation.warnings.emplace_back(
        "the objective is the tardiness, but no job has a due date, so only the makespan counts; "
        "--due-column names their column");
  }
  clock.set(preparation.start.seconds + clock.seconds());
  plan.deadline = preparation.start.seconds + plan.options.time_limit.value_or(kForever) -
                  hooks.host.reserved_seconds - closing_seconds(instance, plan.ranks()) -
                  assessment_reserve(instance, plan.options);
  if (hooks.callbacks.on_start) hooks.callbacks.on_start(plan.options, plan.resume.has_value());

  const Stopwatch building;
  // A limit of 0 asks for the first schedule.
  PreparationWatch watch(instance, plan.options.time_limit == 0.0 ? kForever : plan.deadline, hooks, clock,
                         fault);
  Meter meter([&] { return watch.gives_up(); });
  preparation.problem = make_problem(instance, plan.options, hooks.naming);
  Problem& problem = *preparation.problem;
  plan.fallback = problem.prepare(known_schedule(preparation.start, plan.options), meter);
  if (!plan.options.checkpoint.empty()) preparation.start.fallback = plan.fallback;
  Incumbent first = first_incumbent(problem, plan.options, meter);
  Incumbent& start = preparation.start.incumbent;
  if (plan.options.objective.is_sampled()) {
    score_anew(start, problem);
    score_anew(preparation.start.beyond, problem);
    // If there was no time for the sample, these are scores at the mean times, by which a first schedule
    // would seem better than the saved one.
    if (start.has_schedule() && meter.stopped()) first.schedule = {};
  }
  plan.first = std::exchange(first.schedule, {});
  start.merge(first.beyond(start.standing()));
  plan.known = {std::min(start.schedule.score(), plan.first.score()), start.bound.score()};
  // Making the islands takes about as long as the first schedule did, and cannot be interrupted.
  plan.stop = watch.reason() != StopReason::running
                  ? watch.reason()
                  : reason_not_to_search(plan, hooks, clock.seconds() + building.seconds());
  plan.search = plan.stop == StopReason::running || (plan.first.assignment.empty() && !meter.stopped());
  if (plan.first.score() < start.schedule.score()) {
    start.schedule = plan.search ? Schedule(plan.first) : std::exchange(plan.first, {});
    start.source = first.source;
    start.island = 0;
  }
  if (!plan.search) plan.first = plan.fallback = {};
  return preparation;
}

void share_preparation(Transport& processes, Preparation& preparation, const Options& own_options,
                       Stopwatch& clock) {
  if (processes.size() == 1) return;
  Plan& plan = preparation.plan;
  InstanceRecord record;
  if (processes.rank() == 0) {
    plan.seconds = clock.seconds();
    broadcast(processes,
              pack(plan, plan.search ? InstanceRecord::of(preparation.problem->instance()) : record));
  } else {
    unpack(broadcast(processes, {}), plan, record);
    clock.set(plan.seconds);
    plan.options.crossovers = own_options.crossovers;
    plan.options.allocations = own_options.allocations;
  }
  if (!plan.search) return;
  on_all(processes, [&] {
    if (preparation.problem) return;
    preparation.copy = std::make_unique<Instance>(std::move(record).to_instance());
    preparation.problem = make_problem(*preparation.copy, plan.options);
    Meter unlimited;
    preparation.problem->prepare(plan.fallback, unlimited);
  });
}

}  // namespace uniga
