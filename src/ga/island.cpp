#include "ga/island.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ga/memetic_ga.hpp"
#include "ga/paper_ga.hpp"
#include "ga/replacement.hpp"
#include "problem/schedule_size.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {
namespace {

/// The most chromosomes that `islands` consecutive islands hold, whichever variant the first of them runs.
Wide most_chromosomes(const Options& options, std::uint32_t islands) {
  const std::size_t count = options.variants.size();
  std::vector<Wide> before = {0};  // For each island of two rounds of the variants, those on earlier islands.
  for (std::size_t island = 0; island < 2 * count; ++island)
    before.push_back(before.back() + VariantSettings::of_island(options, island).population_size());
  Wide rest = 0;
  for (std::size_t first = 0; first < count; ++first)
    rest = std::max(rest, before[first + islands % count] - before[first]);
  return before[count] * (islands / count) + rest;
}

/// The usual population of the variants that have none, or nothing if their algorithms differ in it.
std::optional<std::uint32_t> usual_population(const Options& options) {
  std::optional<std::uint32_t> usual;
  for (const std::string& variant : options.variants) {
    const VariantSettings settings(variant, options);
    if (settings.population) continue;
    if (usual.value_or(settings.population_size()) != settings.population_size()) return std::nullopt;
    usual = settings.population_size();
  }
  return usual;
}

GaSettings ga_settings(const Options& options, std::uint32_t island) {
  const VariantSettings own = VariantSettings::of_island(options, island);
  return {own.algorithm, own.population_size(), own.mutation, own.mutation_rate,
          broadcasts(options) ? options.islands.value_or(1) : 1};
}

}  // namespace

PopulationChoice choose_population(const Instance& instance, const Options& options,
                                   std::uint32_t islands_per_rank, std::optional<std::uint32_t> wanted) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  if (options.population.value_or(2) < 2)
    throw InputError(fmt::format("a population of {} cannot mate: the least is 2", *options.population));
  const Wide fitting = Wide{options.memory_limit} * kMebibyte / schedule_bytes(instance, options.objective);
  Options chosen{
      .variants = options.variants, .algorithm = options.algorithm, .population = options.population};
  const auto fits = [&] { return most_chromosomes(chosen, std::max(1U, islands_per_rank)) <= fitting; };
  if (!chosen.population) {
    chosen.population = usual_population(chosen);
    if (wanted && chosen.population && !is_paper_run(chosen)) chosen.population = wanted;
    while (chosen.population > 2U && !fits()) --*chosen.population;
  }
  const auto largest = static_cast<std::uint32_t>(most_chromosomes(chosen, 1));
  if (!fits()) {
    const bool alike = most_chromosomes(chosen, islands_per_rank) == Wide{largest} * islands_per_rank;
    throw InputError(fmt::format(
        "{} island(s) a rank with {}{} chromosomes of {} jobs pass the memory limit of {} MiB: lower the "
        "population or the islands, or raise --memory-limit",
        islands_per_rank, alike ? "" : "up to ", largest, instance.job_count(), options.memory_limit));
  }
  return {chosen.population, largest};
}

Island::Island(Landscape& landscape, const Options& options, std::uint32_t index)
    : landscape_(&landscape),
      variant_(Variant::parse(options.variants[index % options.variants.size()], options)),
      settings_(ga_settings(options, index)),
      budgets_by_work_(budgets_by_work(options)) {
  state_.random = Random(options.seed, index);
}

void Island::advance(Score bound, Meter& meter) {
  Generation generation{*landscape_, variant_, settings_, bound, state_, meter};
  if (settings_.algorithm == Algorithm::paper) {
    advance_paper_ga(generation);
  } else {
    advance_memetic_ga(generation);
  }
  ++state_.generations;
  // A budget of work must run out even if the generations record nothing.
  constexpr Work kLeastWork = 100;
  if (budgets_by_work_) charge(kLeastWork + meter.spent() - generation.recorded_work);
}

std::vector<Schedule> Island::emigrants(std::size_t count) const {
  std::vector<const Schedule*> best_first;
  best_first.reserve(state_.population.size());
  for (const Schedule& member : state_.population) best_first.push_back(&member);
  const bool paper = settings_.algorithm == Algorithm::paper;
  count = std::min(count, best_first.size());
  if (paper) {
    // Of equal members the earlier comes first, and they lie in one array.
    std::partial_sort(best_first.begin(), best_first.begin() + static_cast<std::ptrdiff_t>(count),
                      best_first.end(),
                      [](auto* a, auto* b) { return std::pair(a->score(), a) < std::pair(b->score(), b); });
  }
  best_first.resize(count);
  std::vector<Schedule> chosen;
  if (!paper && !state_.best.assignment.empty()) chosen.push_back(state_.best);
  for (const Schedule* member : best_first) {
    if (paper || !same_chromosome(*member, state_.best)) chosen.push_back(*member);
  }
  return chosen;
}

bool Island::receive(Schedule migrant, Score bound) {
  const bool paper = settings_.algorithm == Algorithm::paper;
  // The paper's GA only looks for a duplicate, and most members differ within their first genes.
  charge(paper ? migrant.assignment.size() + 4 * state_.population.size()
               : replacement_work(state_.population, *landscape_));
  const bool is_best = migrant.score() < state_.best.score();
  state_.keep_if_best(migrant);
  if (paper) return replace_worst(state_.population, settings_.population, std::move(migrant));
  const bool admitted = replace_most_similar(state_.population, landscape_->crowding(settings_, state_),
                                             std::move(migrant), *landscape_, {state_.best.score(), bound});
  return admitted || is_best;
}

}  // namespace uniga
