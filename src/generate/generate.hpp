#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "support/random.hpp"
#include "uniga/instance.hpp"

namespace uniga {

/// Whole numbers from `low` to `high`.
struct Range {
  std::int64_t low = 1;
  std::int64_t high = 1;
};

inline constexpr Range kPaperMachines{2, 10};
inline constexpr Range kPaperJobs{11, 25};
inline constexpr Range kPaperTimes{1, 100};

/// Each seed, size and replication has its own random stream.
Random instance_stream(std::size_t machines, std::size_t jobs, std::uint64_t replication, std::uint64_t seed);

/// A problem of the paper's design: speeds 1..machines and times U[1,100].
Instance paper_instance(std::size_t machines, std::size_t jobs, std::uint64_t replication,
                        std::uint64_t seed);

std::vector<std::int64_t> draw_uniform(std::size_t count, Range range, Random& random);

/// Job times cut from a schedule in which every machine ends at `makespan`, which is therefore optimal.
struct Planted {
  std::vector<Load> times;
  Time makespan;
  std::vector<Machine> machines = {};  ///< Each job's machine in that schedule.
};

/// Cuts each machine's load at random points into about `jobs / machines` jobs, with a mean time near
/// `mean_time`.
Planted plant_cuts(std::span<const Speed> speeds, std::size_t jobs, Load mean_time, Random& random);

/// Cuts each machine's load into three jobs, each between a quarter and a half of it.
Planted plant_triplets(std::span<const Speed> speeds, Load mean_time, Random& random);

enum class Design : std::uint8_t { uniform, planted, triplets, unrelated };

/// The names are in the order of the enumerators.
constexpr auto names_of(Design /*tag*/) {
  return std::to_array<std::string_view>({"uniform", "planted", "triplets", "unrelated"});
}

/// The flags of uniga-generate. The defaults give a problem of the paper's design.
struct Recipe {
  Design family = Design::uniform;
  std::optional<std::uint32_t> machines = {};  ///< Unset: as many as `speeds` lists, or 5.
  std::optional<std::uint32_t> jobs = {};      ///< Unset: 25, or three a machine for triplets.
  std::string times = "1..100";                ///< LOW..HIGH, in steps of the last digit given.
  std::string speeds = {};                     ///< A range like `times`, or a list. Empty: 1, 2, 3, ...
  std::vector<std::string> rules = {};         ///< Keys such as only_on.
  std::uint64_t seed = 1;
  std::uint64_t replication = 1;
  std::string setup_times = {};                    ///< A range like `times`. Empty: there are no set-ups.
  std::optional<std::uint32_t> job_families = {};  ///< Unset: each job is a family of its own.
};

/// Draws rules that `schedule` keeps, so that the instance has a solution. Ready times are up to
/// `latest_ready`. Throws InputError for an unknown key.
Rules draw_rules(const std::vector<std::string>& keys, const std::vector<Machine>& schedule,
                 std::size_t machines, Load latest_ready, Random& random);

/// What the rules of order are drawn for. All its times are in the same steps.
struct OrderRecipe {
  std::size_t jobs = 1;
  std::size_t machines = 1;
  Load mean_duration = 0;  ///< Of a job on its machine, without the set-up.
  std::optional<Range> setups = {};
  std::optional<std::uint32_t> families = {};
  bool unrelated =
      false;  ///< Each machine has a set-up table of its own, and no set-up before its first job.
  bool releases = false;
  bool dues = false;
  bool breaks = false;
};

/// Adds the rules of order to `rules`. Throws InputError.
void draw_order(Rules& rules, const OrderRecipe& recipe, Random& random);

/// A native instance file, or JSON if there are rules. It holds the command that makes it, and the optimum if
/// that is known. Throws InputError.
std::string generate_file(const Recipe& recipe);

}  // namespace uniga
