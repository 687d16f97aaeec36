// The bound from the heaviest sequences, its certificate and the search for a cover, against enumeration.

#include "solvers/order/bounds/sequence_proof.hpp"

#include <bit>
#include <map>

#include "solvers/order/bounds/attempts.hpp"
#include "solvers/order/bounds/exact_order.hpp"
#include "solvers/order/bounds/sequence_cover.hpp"
#include "solvers/order/bounds/sequence_weights.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

constexpr std::uint64_t kAmpleBytes = 1 << 28;

Weights any_weights(const Instance& instance, Random& random) {
  Weights weights;
  for (Job job = 0; job < instance.job_count(); ++job) weights.push_back(random.between(0, 9));
  return weights;
}

SequenceModel model_of(const Instance& instance, Time horizon, Ticks ticks) {
  Meter meter;
  return SequenceModel::make(instance, horizon, SequenceModel::steps_for(instance, horizon, ticks),
                             kAmpleBytes, meter)
      .value();
}

/// The heaviest walk of a machine as docs/proofs.md defines it. Stored certificates rely on this value.
class DefinedWalks {
 public:
  DefinedWalks(const SequenceModel& model, Machine machine, const Weights& weights)
      : model_(model),
        instance_(model.instance()),
        machine_(machine),
        weights_(weights),
        step_(model.steps()[machine]),
        last_(model.working_time(machine, model.horizon()) / step_) {
    for (Job job = 0; job < instance_.job_count(); ++job) {
      if (!instance_.load(job, machine)) continue;
      jobs_.push_back(job);
      last_ += instance_.load(job, machine) < step_ ? 1 : 0;
    }
  }

  /// `batch` has a bit for each job of the last batch, and `barred` is the job that may not come next.
  std::int64_t heaviest(Load tick = 0, unsigned batch = 0, Job barred = kNoJob) {
    const auto [entry, is_new] = known_.try_emplace({tick, batch, barred}, 0);
    const auto member = static_cast<Job>(std::countr_zero(batch));
    const Family family = batch == 0 ? instance_.first_family(machine_) : instance_.family(member);
    for (std::size_t place = 0; is_new && place < jobs_.size(); ++place) {
      const Job job = jobs_[place];
      if ((batch >> job & 1U) != 0 || job == barred) continue;
      const Load release = model_.working_time(machine_, {instance_.release(job), 1}) / step_;
      const Load end = std::max(tick + setup(family, job), release) +
                       std::max<Load>(1, *instance_.load(job, machine_) / step_);
      if (end > last_) continue;
      const bool bars = batch != 0 && is_single(member) && is_single(job);
      const unsigned next = (instance_.family(job) == family ? batch : 0) | 1U << job;
      entry->second = std::max(entry->second, weights_[job] + heaviest(end, next, bars ? member : kNoJob));
    }
    return entry->second;
  }

 private:
  static constexpr Job kNoJob = UINT32_MAX;

  bool is_single(Job job) const {
    return std::ranges::count(instance_.rules().family, instance_.family(job)) == 1;
  }

  Load setup(Family before, Job job) const {
    Load least = kMaxTotalWork;
    for (const Job other : jobs_) {
      if (instance_.family(other) == instance_.family(job))
        least = std::min(least, instance_.setup(machine_, before, other));
    }
    return least * instance_.speed(machine_) / step_;
  }

  const SequenceModel& model_;
  const Instance& instance_;
  Machine machine_;
  const Weights& weights_;
  Load step_;
  Load last_;
  std::vector<Job> jobs_;
  std::map<std::tuple<Load, unsigned, Job>, std::int64_t> known_;
};

/// Times by machine and a table of set-ups for each machine, all drawn from 1 to 99.
Instance unrelated_instance(Job jobs, Machine machines, Random& random) {
  Rules rules;
  rules.times.resize(jobs);
  for (Machine machine = 0; machine < machines; ++machine) {
    SetupTable table;
    for (Job job = 0; job < jobs; ++job) {
      rules.times[job].push_back({machine, random.between(1, 99)});
      for (Job next = 0; next < jobs; ++next) table.push_back({job, next, random.between(1, 99)});
    }
    rules.machine_setups.emplace_back(std::move(table));
  }
  return {rules, std::vector<Load>(jobs, 1), std::vector<Speed>(machines, 1)};
}

Schedule dealt_in_turn(const Instance& instance) {
  Sequence sequence(instance.machine_count());
  for (Job job = 0; job < instance.job_count(); ++job) sequence[job % sequence.size()].push_back(job);
  return schedule_of(instance, sequence, {});
}

}  // namespace

TEST_CASE("the table has the heaviest walk of the definition, and can name its jobs") {
  for_small_orders(1, 500, [](const SmallOrder& order, Random& random) {
    const Sequence any = any_sequence(order, random);
    if (any.empty()) return;
    const Instance instance = order.instance();
    const SequenceModel model = model_of(instance, schedule_of(instance, any, {}).makespan,
                                         static_cast<Ticks>(random.between(1, 25)));
    const Weights weights = any_weights(instance, random);
    for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
      Meter meter;
      HeaviestSequences table;
      table.fill(model.classes()[model.class_of(machine)].graph, weights,
                 model.ticks(machine, model.horizon()), meter);
      REQUIRE(table.heaviest().back() == DefinedWalks(model, machine, weights).heaviest());
      std::int64_t walked = 0;
      for (const Job job : table.heaviest_walk()) walked += weights[job];
      REQUIRE(walked == table.heaviest().back());
    }
  });
}

TEST_CASE("no weights or steps certify more than the optimum") {
  int tight = 0;
  for_small_orders(2, 600, [&](const SmallOrder& order, Random& random) {
    const Sequence optimal = order.best();
    if (optimal.empty()) return;
    const Instance instance = order.instance();
    const Time optimum = schedule_of(instance, optimal, {}).makespan;
    for (int forgery = 0; forgery < 8; ++forgery) {
      LowerBound bound{LoadGrid(instance).just_after(optimum), Proof::sequences,
                       any_weights(instance, random)};
      for (const Load step :
           SequenceModel::steps_for(instance, optimum, static_cast<Ticks>(random.between(1, 200))))
        bound.weights.push_back(step + random.between(0, 1));
      REQUIRE(check_bound(instance, bound) == BoundCheck::fails);
      bound.time = optimum;
      tight += optimum > Time{} && check_bound(instance, bound) == BoundCheck::holds ? 1 : 0;
    }
  });
  CHECK(tight > 50);
}

TEST_CASE("a certificate of sequences with numbers out of range fails") {
  // The three jobs and two set-ups take 22.
  const Instance instance(Rules{.machine_family = {0}, .setup = {5, 5, 5}}, {3, 4, 5}, {1});
  const auto check = [&](Load time, Weights numbers) {
    return check_bound(instance, {{time, 1}, Proof::sequences, std::move(numbers)});
  };
  CHECK(check(21, {1, 1, 1, 1}) == BoundCheck::holds);
  CHECK(check(23, {1, 1, 1, 1}) == BoundCheck::fails);
  for (const Weights& numbers :
       {Weights{}, Weights{1, 1, 1}, Weights{1, 1, 1, 1, 1}, Weights{1, 1, 1, 0}, Weights{1, 1, 1, -1},
        Weights{1, 1, 1, INT64_MAX}, Weights{1, -1, 1, 1}, Weights{INT64_MAX, 1, 1, 1}, Weights{0, 0, 0, 1}})
    CHECK(check(21, numbers) == BoundCheck::fails);
  CHECK(check(kMaxTotalWork, {1, 1, 1, 1}) == BoundCheck::fails);
}

TEST_CASE("with any weights and steps, a cover exists from the optimum on and not before") {
  for_small_orders(3, 600, [](const SmallOrder& order, Random& random) {
    const Sequence optimal = order.best();
    if (optimal.empty()) return;
    const Instance instance = order.instance();
    const Time optimum = schedule_of(instance, optimal, {}).makespan;
    const SequenceModel model = model_of(instance, optimum, static_cast<Ticks>(random.between(1, 300)));
    const Weights weights = any_weights(instance, random);
    Meter meter;
    const Effort effort(random, meter, 1'000'000'000);
    Sequence found;
    const auto verdict_at = [&](Time target) {
      return cover_jobs(list_sequences(model, target, weights, kAmpleBytes, effort).value(), weights,
                        kAmpleBytes, effort, found);
    };
    REQUIRE(verdict_at(optimum) == Verdict::feasible);
    REQUIRE(schedule_of(instance, found, {}).makespan == optimum);
    if (optimum > Time{}) REQUIRE(verdict_at(model.just_before(optimum)) == Verdict::refuted);
  });
}

TEST_CASE("the attempts with sequences reach the optimum from any schedule, and certify their weights") {
  int certified = 0;
  for_small_orders(4, 60, [&](const SmallOrder& order, Random& random) {
    const Sequence any = any_sequence(order, random);
    if (any.empty()) return;
    const Instance instance = order.instance();
    const Time optimum = schedule_of(instance, order.best(), {}).makespan;
    const Attempts run(*sequence_proof_method(instance), schedule_of(instance, any, {}));
    REQUIRE(run.best.makespan == optimum);
    REQUIRE(run.proof.bound == optimum);
    for (const LowerBound& bound : run.bounds) {
      if (bound.proof != Proof::sequences) continue;
      REQUIRE(check_bound(instance, bound) == BoundCheck::holds);
      ++certified;
    }
  });
  CHECK(certified > 40);
}

TEST_CASE("where the cover has to branch, it agrees with the search over subsets") {
  Random random(5);
  for (int round = 0; round < 12; ++round) {
    const Instance instance = unrelated_instance(12, 3 + random.index(3), random);
    const Time optimum = Attempts(*exact_order_method(instance, {}), dealt_in_turn(instance)).best.makespan;
    const Attempts run(*sequence_proof_method(instance), dealt_in_turn(instance));
    CHECK(run.best.makespan == optimum);
    CHECK(run.proof.bound == optimum);
  }
}

TEST_CASE("forty jobs on ten machines are proved, and the weights alone come within a tenth") {
  Random random(6);
  const Instance instance = unrelated_instance(40, 10, random);
  const Attempts run(*sequence_proof_method(instance), dealt_in_turn(instance));
  CHECK(run.proof.bound == run.best.makespan);
  const auto last = std::find_if(run.bounds.rbegin(), run.bounds.rend(),
                                 [](const LowerBound& bound) { return !bound.is_exhaustive(); });
  REQUIRE(last != run.bounds.rend());
  CHECK(check_bound(instance, *last) == BoundCheck::holds);
  CHECK(relative_gap(run.best.makespan, last->time) < 0.1);
}

TEST_CASE("the attempts with sequences keep to their memory, and claim nothing false when they are stopped") {
  Random random(7);
  const Instance instance = unrelated_instance(30, 6, random);
  const std::unique_ptr<ProofMethod> method = sequence_proof_method(instance);
  CHECK(Attempts(*method, dealt_in_turn(instance), 10'000).bounds.empty());

  const Attempts whole(*method, dealt_in_turn(instance));
  for (Work limit = 1; limit < whole.work; limit = 3 * limit + Meter::kPollInterval) {
    Meter meter([&] { return meter.spent() >= limit; });
    ProofState proof{.makespan = dealt_in_turn(instance).makespan};
    while (method->has_attempt(proof) && !meter.stopped()) {
      method->attempt(kAmpleBytes, proof, meter, [&](const Findings& found) {
        if (found.bound) CHECK(check_bound(instance, *found.bound) != BoundCheck::fails);
      });
    }
    CHECK(proof.bound <= whole.best.makespan);
    CHECK(meter.spent() < limit + 3 * Meter::kPollInterval);
  }
}
