// Draws set-ups, release dates, due dates and breaks. The last three only matter if they fall within the
// schedule, so they are placed by an estimate of the makespan.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generate/generate.hpp"

namespace uniga {
namespace {

struct OrderParams {
  double released_jobs = 0.35;
  // These four are shares of the estimated makespan.
  double latest_release = 0.5;
  double earliest_due = 0.2;
  double latest_due = 0.8;
  double end_of_breaks = 3;
  Range weights{1, 10};
  Load jobs_per_shift = 2;
  Load shifts_per_day = 3;  ///< Every second machine stands still in the last of them.
};
constexpr OrderParams kOrderParams;

SetupTable draw_setup_table(Family families, Range times, Random& random) {
  SetupTable table;
  for (Family from = 0; from < families; ++from) {
    for (Family to = 0; to < families; ++to) {
      if (from != to) table.push_back({from, to, random.between(times.low, times.high)});
    }
  }
  return table;
}

void draw_setups(Rules& rules, const OrderRecipe& recipe, Random& random) {
  const auto families = static_cast<Family>(recipe.families.value_or(recipe.jobs));
  if (Wide{families} * families * (recipe.unrelated ? recipe.machines : 1) > kMaxJobs) {
    throw InputError(fmt::format(
        "the set-up tables would pass the limit of {} times; give fewer --job-families", kMaxJobs));
  }
  for (Job job = 0; recipe.families && job < recipe.jobs; ++job)
    rules.family.push_back(random.index(families));
  if (!recipe.unrelated) rules.setups = draw_setup_table(families, *recipe.setups, random);
  for (Machine machine = 0; machine < recipe.machines; ++machine) {
    if (recipe.unrelated) {
      rules.machine_setups.emplace_back(draw_setup_table(families, *recipe.setups, random));
    } else {
      rules.machine_family.push_back(random.index(families));
    }
  }
}

/// A good schedule takes the cheaper set-ups, and within a family it needs none.
Load likely_setup(const OrderRecipe& recipe) {
  if (!recipe.setups) return 0;
  return std::midpoint(recipe.setups->low, std::midpoint(recipe.setups->low, recipe.setups->high)) /
         (recipe.families ? 2 : 1);
}

}  // namespace

void draw_order(Rules& rules, const OrderRecipe& recipe, Random& random) {
  if (recipe.setups) draw_setups(rules, recipe, random);
  const Load job_length = std::max<Load>(1, recipe.mean_duration + likely_setup(recipe));
  const auto jobs_per_machine = static_cast<Load>((recipe.jobs - 1) / recipe.machines + 1);
  if (Wide{job_length} * jobs_per_machine > kMaxTotalWork / 2)
    throw InputError("the times are too large for rules of order");
  const auto moment = [&](double share) {
    return static_cast<Load>(share * static_cast<double>(job_length * jobs_per_machine));
  };
  for (Job job = 0; job < recipe.jobs; ++job) {
    const bool waits = recipe.releases && random.chance(kOrderParams.released_jobs);
    const Load release = waits ? random.between(0, moment(kOrderParams.latest_release)) : 0;
    if (recipe.releases) rules.release.push_back(release);
    if (!recipe.dues) continue;
    const Load due = random.between(moment(kOrderParams.earliest_due), moment(kOrderParams.latest_due));
    rules.due.push_back(std::max(due, release + job_length));
    rules.weight.push_back(random.between(kOrderParams.weights.low, kOrderParams.weights.high));
  }
  if (!recipe.breaks) return;
  rules.breaks.resize(recipe.machines);
  const Load shift = kOrderParams.jobs_per_shift * job_length;
  const Load day = kOrderParams.shifts_per_day * shift;
  for (Machine machine = 0; machine < recipe.machines; machine += 2) {
    for (Load days = 1; days <= moment(kOrderParams.end_of_breaks) / day + 1; ++days)
      rules.breaks[machine].push_back({days * day - shift, days * day});
  }
}

}  // namespace uniga
