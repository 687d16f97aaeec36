#include "ga/island.hpp"

#include <algorithm>

#include "ga/memetic_ga.hpp"
#include "ga/paper_ga.hpp"
#include "ga/replacement.hpp"
#include "problem/schedule_size.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kPaperPopulation = 100;
constexpr std::uint32_t kMemeticPopulation = 6;

}  // namespace

std::uint32_t choose_population(const Instance& instance, const Options& options,
                                std::uint32_t islands_per_rank) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  const std::uint64_t chromosome_bytes = schedule_bytes(instance, options.objective);
  const Wide fitting =
      Wide{options.memory_limit} * kMebibyte / chromosome_bytes / std::max(1U, islands_per_rank);
  const std::uint32_t usual = options.algorithm == Algorithm::paper ? kPaperPopulation : kMemeticPopulation;
  const std::uint32_t size =
      options.population.value_or(static_cast<std::uint32_t>(std::clamp<Wide>(fitting, 2, usual)));
  if (size < 2) throw InputError("a population of " + std::to_string(size) + " cannot mate: the least is 2");
  if (size > fitting) {
    throw InputError(std::to_string(islands_per_rank) + " island(s) a rank with " + std::to_string(size) +
                     " chromosomes of " + std::to_string(instance.job_count()) +
                     " jobs pass the memory limit of " + std::to_string(options.memory_limit) +
                     " MiB: lower the population or the islands, or raise --memory-limit");
  }
  return size;
}

Island::Island(Landscape& landscape, const Options& options, std::uint32_t index)
    : landscape_(&landscape),
      variant_(Variant::parse(options.variants[index % options.variants.size()], options)),
      settings_{options.algorithm, options.population.value_or(2), options.mutation, options.mutation_rate,
                broadcasts(options) ? options.islands.value_or(1) : 1} {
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
  const bool admitted = replace_most_similar(state_.population, settings_.population, std::move(migrant),
                                             *landscape_, {state_.best.score(), bound});
  return admitted || is_best;
}

}  // namespace uniga
