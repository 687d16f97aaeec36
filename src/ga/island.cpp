#include "ga/island.hpp"

#include <algorithm>

#include "ga/landscape_ga.hpp"
#include "ga/memetic_ga.hpp"
#include "ga/paper_ga.hpp"
#include "ga/replacement.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kPaperPopulation = 100;
constexpr std::uint32_t kMemeticPopulation = 6;

}  // namespace

struct Workspace::Parts {
  explicit Parts(const Model& model) : memetic(model) {}

  PaperGa paper;
  MemeticGa memetic;
};

Workspace::Workspace(const Model& model) : parts_(std::make_unique<Parts>(model)) {}
Workspace::~Workspace() = default;

std::uint32_t choose_population(const Instance& instance, const Options& options,
                                std::uint32_t islands_per_rank) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  const std::uint64_t chromosome_bytes = instance.job_count() * sizeof(Machine) + sizeof(Schedule);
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

Island::Island(const Model& model, const Options& options, std::uint32_t index, Landscape* landscape)
    : model_(&model),
      landscape_(landscape),
      variant_(Variant::parse(options.variants[index % options.variants.size()])),
      settings_{options.algorithm, options.population.value_or(2), options.mutation, options.mutation_rate,
                broadcasts(options) ? options.islands.value_or(1) : 1} {
  state_.random = Random(options.seed, index);
}

void Island::advance(Time bound, Workspace& workspace, Meter& meter) {
  Generation generation{*model_, variant_, settings_, bound, state_, meter, landscape_};
  if (settings_.algorithm == Algorithm::paper) {
    workspace.parts_->paper.advance(generation);
  } else if (landscape_ != nullptr) {
    advance_on_landscape(generation);
  } else {
    workspace.parts_->memetic.advance(generation);
  }
  ++state_.generations;
}

std::vector<Assignment> Island::emigrants(std::size_t count) const {
  std::vector<const Schedule*> best_first;
  best_first.reserve(1 + state_.population.size());
  for (const Schedule& member : state_.population) best_first.push_back(&member);
  const bool paper = settings_.algorithm == Algorithm::paper;
  if (paper) {
    std::stable_sort(best_first.begin(), best_first.end(),
                     [](auto* a, auto* b) { return a->makespan < b->makespan; });
  }
  best_first.resize(std::min(count, best_first.size()));
  std::vector<Assignment> chosen;
  if (!paper && !state_.best.assignment.empty()) chosen.push_back(state_.best.assignment);
  for (const Schedule* member : best_first) {
    if (paper || member->assignment != state_.best.assignment) chosen.push_back(member->assignment);
  }
  return chosen;
}

bool Island::receive(Schedule migrant, Time bound) {
  const bool is_best = migrant.makespan < state_.best.makespan;
  state_.keep_if_best(migrant);
  if (settings_.algorithm == Algorithm::paper)
    return replace_worst(state_.population, settings_.population, std::move(migrant));
  if (landscape_ != nullptr) {
    return replace_most_similar(state_.population, settings_.population, std::move(migrant), *landscape_,
                                state_.best.makespan, model_->instance().machine_count()) ||
           is_best;
  }
  return replace_most_similar(state_.population, settings_.population, std::move(migrant),
                              Fitness(*model_, bound, state_.best.makespan)) ||
         is_best;
}

}  // namespace uniga
