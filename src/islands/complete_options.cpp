#include "islands/complete_options.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ga/island.hpp"
#include "problem/schedule_size.hpp"
#include "problem/unused_order.hpp"
#include "problem/variant_settings.hpp"
#include "solvers/make_problem.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

void require(bool holds, const std::string& message) {
  if (!holds) throw InputError(message);
}

bool is_amount(double value) { return std::isfinite(value) && value >= 0; }

void check_uncertainty(const Instance& instance, const Options& options) {
  constexpr double kMostFactor = 1e9;
  const auto& [cv, observed] = options.uncertainty;
  const auto are_factors = [](const std::vector<double>& values) {
    return std::all_of(values.begin(), values.end(),
                       [](double value) { return is_amount(value) && value <= kMostFactor; });
  };
  const auto has_mean_1 = [&](const std::vector<double>& factors) {
    const auto count = static_cast<double>(factors.size());
    return are_factors(factors) &&
           std::abs(std::accumulate(factors.begin(), factors.end(), 0.0) - count) <= 1e-6 * count;
  };
  require(cv.size() == instance.job_count() && are_factors(cv),
          "the objective " + options.objective.name() + " needs a cv from 0 up for each job");
  require(observed.empty() ||
              (observed.size() == cv.size() && std::all_of(observed.begin(), observed.end(), has_mean_1)),
          "each job's observations must be given over their mean");
  require(options.distribution != Distribution::observed || !observed.empty(),
          "the distribution 'observed' needs several rows with the same name");
}

std::uint32_t default_islands(const Options& options, std::uint32_t ranks) {
  const auto variants = static_cast<std::uint32_t>(options.variants.size());
  if (options.compare) {
    return variants * std::max(kReplicates, options.reproducible ? 0 : (ranks + variants - 1) / variants);
  }
  const bool all_run =
      is_paper_run(options) || std::any_of(options.variants.begin(), options.variants.end(), has_settings);
  return all_run ? std::max(ranks, variants) : ranks;
}

/// The threads worth starting unasked: no more than have memory for their scratch space and population.
std::uint32_t affordable_threads(const Instance& instance, const Options& options, std::uint32_t cores) {
  constexpr std::uint64_t kScratchPerJob = 64;
  constexpr std::uint64_t kScratchPerMachine = 200;
  const Wide population = choose_population(instance, options, 1).largest;
  const Wide bytes = population * schedule_bytes(instance, options.objective) +
                     kScratchPerJob * instance.job_count() + kScratchPerMachine * instance.machine_count();
  return static_cast<std::uint32_t>(
      std::clamp<Wide>((Wide{options.memory_limit} << 20) / bytes, 1, std::min(cores, kMaxThreads)));
}

void choose_islands_and_threads(const Instance& instance, Options& options, Hardware hardware) {
  const bool paper = is_paper_run(options);
  const bool any_threads_agree = options.reproducible || options.compare;
  // On one thread the paper's GA repeats exactly even when its islands run freely.
  const std::uint32_t cores =
      paper && !any_threads_agree ? 1 : affordable_threads(instance, options, hardware.free_cores);
  // A run that can be repeated must not depend on the machine that it happens to run on.
  const std::uint32_t counted_threads = options.threads.value_or(paper || any_threads_agree ? 1 : cores);
  options.islands = options.islands.value_or(
      std::min(kMaxIslands, default_islands(options, hardware.processes * counted_threads)));
  options.threads =
      options.threads.value_or(std::min(cores, Layout{*options.islands, hardware.processes}.island_count(0)));
}

/// Checks the start's order, which may stand in for its assignment, and drops it where no search needs one.
void settle_start(const Instance& instance, Options& options) {
  if (options.start_sequence.empty()) return;
  options.start_from = timed(instance, start_schedule(options)).assignment;
  if (!searches_order(instance, options.objective)) options.start_sequence = {};
}

}  // namespace

void check_options(const Options& options) {
  require(is_amount(options.time_limit.value_or(0)), "time-limit must be a number of seconds from 0 up");
  require(is_amount(options.gap.value_or(0)), "gap must be a number from 0 up");
  require(is_amount(options.checkpoint_interval),
          "checkpoint-interval must be a number of seconds from 0 up");
  require(is_amount(options.mutation_rate) && options.mutation_rate <= 1,
          "mutation-rate must be from 0 to 1");
  require(options.generations != 0U, "generations must be at least 1");
  require(options.stall != 0U, "stall must be at least 1");
  require(options.islands != 0U && options.islands.value_or(1) <= kMaxIslands,
          "islands must be from 1 to " + std::to_string(kMaxIslands));
  require(options.threads != 0U && options.threads.value_or(1) <= kMaxThreads,
          "threads must be from 1 to " + std::to_string(kMaxThreads));
  require(options.topology <= Topology::hypercube, "topology must be ring, torus or hypercube");
  const Objective objective = options.objective;
  require(
      objective.kind != Objective::Kind::percentile || (objective.percent >= 1 && objective.percent <= 99.9),
      "a percentile must be from 1 to 99.9");
  require(!options.variants.empty(), "variants must name at least one variant");
  for (const std::string& name : options.variants) Variant::parse(name, options);
  require(!options.compare || !options.deadline,
          "compare and deadline exclude each other: a comparison needs one set of machines");
  require(!options.deadline || (options.deadline->load >= 0 && options.deadline->speed >= 1),
          "deadline must be a time from 0 up");
  require(!options.deadline || !objective.is_tardiness(),
          "the objective tardiness and deadline exclude each other: a deadline asks for the fewest machines "
          "that finish by then, so leave one of the two out");
  require(!options.compare || (options.start_from.empty() && options.start_sequence.empty()),
          "compare and start-from exclude each other: the islands of a comparison must start on their own");
}

Options complete_options(const Instance& instance, Options options, Hardware hardware) {
  check_options(options);
  if (options.objective.is_sampled()) {
    refuse_order(instance, "the objective " + options.objective.name());
    check_uncertainty(instance, options);
  }
  settle_start(instance, options);
  if (!options.time_limit && !options.generations) options.time_limit = kDefaultTimeLimit;
  if (options.algorithm == Algorithm::paper && options.variants == Options{}.variants) {
    options.variants = paper_variants();
  }
  if (is_paper_run(options) || options.compare) options.prove = options.broadcast = false;
  if (options.compare) options.migration_interval = 0;

  choose_islands_and_threads(instance, options, hardware);
  require(!options.compare || *options.islands >= options.variants.size(),
          std::to_string(*options.islands) + " islands cannot compare " +
              std::to_string(options.variants.size()) + " variants: leave islands unset, or raise it");
  const std::optional<BreedingDefaults> own =
      options.compare ? std::nullopt : breeding_defaults(instance, options.objective, *options.islands);
  if (own && options.variants == Options{}.variants) options.variants = own->variants;
  const std::optional<std::uint32_t> wanted = own ? std::optional(own->population) : std::nullopt;
  // A reproducible run chooses its population blind to the rank count, but that must still fit.
  if (options.reproducible) options.population = choose_population(instance, options, 1, wanted).common;
  const Layout layout{*options.islands, hardware.processes * *options.threads};
  options.population =
      choose_population(instance, options, layout.first_island(*options.threads), wanted).common;
  return options;
}

}  // namespace uniga
