#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "uniga/operators.hpp"
#include "uniga/risk.hpp"

namespace uniga {

enum class Algorithm : std::uint8_t {
  memetic,       ///< The GA with local search on every offspring.
  paper,         ///< The published GA with nothing added; it implies no bounds beyond the easy ones.
  local_search,  ///< The memetic GA's local search on one schedule, without crossover.
};

enum class Mutation : std::uint8_t { swap, reassign };

/// Where island k sends its migrants.
enum class Topology : std::uint8_t {
  ring,       ///< To island k + 1.
  torus,      ///< To its four neighbours on a grid that wraps round.
  hypercube,  ///< To each island whose number differs from k in one bit.
};

inline constexpr double kDefaultTimeLimit = 10;

/// How to solve. The defaults here are the programs' defaults.
struct Options {
  std::optional<double> time_limit = {};  ///< Seconds. Unset: kDefaultTimeLimit, or none with `generations`.
  std::optional<std::uint64_t> generations = {};
  std::optional<std::uint64_t> stall = {};  ///< Generations without a better makespan.
  std::optional<double> gap = {};           ///< Relative: 1e-6 is 1 ppm.
  std::uint64_t seed = 1;

  /// CROSSOVER/ALLOCATION. Island k runs variant k mod count.
  /// A variant may have settings of its own, as in "one-point/equal:population=20".
  std::vector<std::string> variants = {"machine/greedy",          "backbone/greedy",
                                       "two-point/proportionate", "one-point/proportionate",
                                       "two-point/equal",         "one-point/equal"};
  Algorithm algorithm = Algorithm::memetic;
  /// Unset: chosen from the algorithm and the instance's size.
  std::optional<std::uint32_t> population = {};
  Mutation mutation = Mutation::swap;
  double mutation_rate = 0.3;

  std::optional<std::uint32_t> islands = {};  ///< Unset: one per rank and thread.
  std::uint64_t migration_interval = 1;       ///< Generations; 0 turns migration off.
  std::uint32_t migrants = 1;
  bool reproducible = false;
  bool compare = false;

  bool prove = true;  ///< Run the LP and the exact search beside the GA.
  std::uint64_t memory_limit =
      1024;  ///< MiB a process for populations, and again for the LP and exact search.

  std::string checkpoint = {};      ///< Empty: none.
  double checkpoint_interval = 60;  ///< Seconds.
  Assignment start_from = {};       ///< Empty: none.

  /// In each process; each counts as a rank for the islands. Unset: 1 in the library.
  std::optional<std::uint32_t> threads = {};
  Topology topology = Topology::ring;
  /// At each migration, every island also takes in the best schedule and the fittest chromosomes of the whole
  /// run. The paper's GA never does.
  bool broadcast = true;

  /// Seek the fewest machines whose objective is that early, not the earliest finish. Each set of machines
  /// that is tried is a run of its own, with its own `generations`. Instance::parse_exact() and parse_time()
  /// make one.
  std::optional<Time> deadline = {};

  Objective objective = {};
  Uncertainty uncertainty = {};  ///< A sampled objective needs it. LoadedInstance has a file's.
  Distribution distribution = Distribution::lognormal;

  bool keep_proof = false;  ///< Fill LowerBound::tree.

  /// Operators of one's own, by the names that `variants` uses. Functions cannot travel, so under MPI every
  /// rank passes its own.
  std::map<std::string, CrossoverFunction> crossovers = {};
  std::map<std::string, AllocationFunction> allocations = {};

  /// From set_deadline(): the deadline as it was asked for, a fraction in the user's units. The outputs show
  /// it, unless `deadline` has been changed since.
  std::string deadline_exact = {};

  /// The order of `start_from`. If it is empty, each machine's jobs start in order of their due dates.
  Sequence start_sequence = {};
};

}  // namespace uniga
