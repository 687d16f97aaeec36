#pragma once

// The seam between running islands and searching. The islands know a problem only through these two
// classes, and each solver has a Problem of its own.

#include <memory>
#include <string_view>

#include "problem/fitness_cost.hpp"
#include "problem/incumbent.hpp"
#include "problem/naming.hpp"
#include "problem/spread.hpp"
#include "problem/unused_order.hpp"
#include "support/meter.hpp"

namespace uniga {

class PortableReader;
class PortableWriter;

struct IslandCounts {
  std::uint64_t generations = 0;
  std::uint64_t evaluations = 0;
  Work work = 0;  ///< Its prover's included.
  std::uint64_t evaluations_to_best = 0;
  Work work_to_best = 0;
};

/// One island's search. It reads no clock and knows of no other island, so what it finds depends only on the
/// calls that it gets.
class IslandSearch {
 public:
  virtual ~IslandSearch() = default;

  /// One generation; it ends early when `meter` stops, and even then there is a best() afterwards. The
  /// meter's callback may call the const functions.
  virtual void advance(Score bound, Meter& meter) = 0;
  virtual const Schedule& best() const = 0;
  virtual IslandCounts counts() const = 0;

  /// Chromosomes from which to send `count`, the most wanted first.
  virtual std::vector<Schedule> emigrants(std::size_t count) const = 0;
  /// False if it is a duplicate or too weak.
  virtual bool receive(Schedule migrant, Score bound) = 0;
  /// Adds work that was done for it elsewhere to its counts.
  virtual void charge(Work work) = 0;

  /// Works on bounds for its share of `island_work`, if it has a prover. It returns early with a finding, or
  /// when `meter` stops, and keeps the rest of its share for the next call.
  virtual Findings prove(Work island_work, const Standing& known, Meter& meter) = 0;

  /// What its prover has to tell all others, which must receive it in the order written. Empty for nothing.
  virtual std::string take_prover_message() = 0;
  virtual void receive_prover_message(std::string_view message) = 0;

  virtual void save(PortableWriter& archive) const = 0;
  /// Throws std::runtime_error for a state that cannot be this island's.
  virtual void load(PortableReader& archive, const Standing& known) = 0;
};

/// The islands of one rank.
struct IslandRange {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// How the islands share the fittest chromosomes of the whole run.
struct EliteTerms {
  std::size_t size = 0;  ///< It is 0 if the best schedule is enough.
  /// How many an island takes in before one generation, as each costs it an evaluation and a ranking.
  std::size_t intake = size;
  /// A small elite holds all islands in one valley, so they ignore it once the run has gained nothing for so
  /// many generations.
  std::uint64_t patience = 20;
};

/// What a solver wants in place of the usual options, where the user has not chosen.
struct BreedingDefaults {
  std::vector<std::string> variants;
  std::uint32_t population;
};

/// What the threads of a process share. After prepare() nothing changes it.
class Problem {
 public:
  virtual ~Problem() = default;

  virtual const Instance& instance() const = 0;
  /// After prepare(). Checks the chromosome against the instance, and finds its makespan and score anew.
  /// Throws InputError.
  virtual Schedule evaluate(Schedule chromosome) const = 0;
  /// What that costs, once there are islands.
  virtual Work evaluation_work() const {
    return 50 + 4 * (instance().job_count() + instance().machine_count());
  }
  /// The schedule as it is reported.
  virtual Schedule tidy(Schedule schedule, Makespan makespan) const = 0;

  /// Adds what the search has left open, in a hurry if `meter` stops: an order that serves the due dates, or
  /// what the result says about a sampled objective.
  virtual void conclude(Result& result, Meter& /*meter*/) const {
    order_by_due_date(instance(), result.schedule);
  }

  // If `meter` stops in one of these three, the later ones give a crude answer at once, and there can be no
  // islands.

  /// Where rules make it hard to find any schedule, it returns one for the searches to fall back on. `known`
  /// is empty, or a schedule that it takes if it does not soon find its own; given what it returned before,
  /// it returns the same again. Throws InputError if `known` breaks a rule, NoSchedule if the rules conflict,
  /// and Undecided if the meter stops before it is known whether they do.
  virtual Schedule prepare(const Schedule& known, Meter& meter) = 0;
  virtual LowerBound first_bound(Meter& meter) const = 0;
  virtual Schedule first_schedule(Time bound, Meter& meter) const = 0;

  virtual EliteTerms elite_terms() const = 0;
  virtual FitnessFunction fitness(const Standing& known) const = 0;
  virtual Work fitness_work() const { return evaluation_work(); }

  /// They take turns on one thread. `neighbours` are all islands of the process, which share its memory.
  /// `options` are completed, and like `first_schedule`, which may be empty, they must outlive the islands.
  virtual std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                                  const Options& options,
                                                                  const Schedule& first_schedule) const = 0;
};

}  // namespace uniga
