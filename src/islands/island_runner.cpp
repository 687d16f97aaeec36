#include "islands/island_runner.hpp"

#include <algorithm>

#include "checkpoint/validation.hpp"
#include "comm/archive.hpp"
#include "islands/complete_options.hpp"
#include "islands/improvements.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {
namespace {

std::uint64_t hash_of(const Schedule& chromosome) {
  std::uint64_t hash = 0;
  const auto add = [&](const std::vector<std::uint32_t>& numbers) {
    for (const std::uint32_t number : numbers) hash = (std::rotl(hash, 23) + number + 1) * 0x9e3779b97f4a7c15;
  };
  add(chromosome.assignment);
  std::for_each(chromosome.sequence.begin(), chromosome.sequence.end(), add);
  return hash;
}

}  // namespace

IslandRunner::IslandRunner(const IslandContext& context, std::uint32_t index,
                           std::unique_ptr<IslandSearch> search, Standing known)
    : context_(&context),
      index_(index),
      budgets_by_work_(budgets_by_work(context.options)),
      search_(std::move(search)),
      known_(known) {
  record_.report.variant = context.options.variants[index % context.options.variants.size()];
}

void IslandRunner::run_generation(const Interrupt& interrupt) {
  if (generations() == 0 && !context_->options.start_from.empty()) admit(start_schedule(context_->options));
  Meter meter([&] {
    observe();
    return interrupt() || satisfied();
  });
  search_->advance(known_.bound, meter);
  observe();
  unproved_work_ += meter.spent();
}

bool IslandRunner::run_prover(const Interrupt& interrupt) {
  const Work island_work = std::exchange(unproved_work_, 0);
  if (satisfied()) return false;
  const Standing before = known_;
  Meter meter([&] { return interrupt() || known_.improves(before); });
  Findings findings = search_->prove(island_work, before, meter);
  if (findings.bound) {
    context_->incumbent.offer(*findings.bound, index_);
    learn({Score::worst(), findings.bound->score()});
  }
  if (findings.schedule && findings.schedule->score() < known_.best) {
    context_->incumbent.offer(*findings.schedule, findings.source, index_);
    receive(std::move(*findings.schedule));
  }
  return known_.improves(before);
}

void IslandRunner::learn(const Standing& standing) {
  if (standing.best < known_.best && !context_->options.compare) record_.quiet_since = generations();
  known_.merge(standing);
}

void IslandRunner::observe() {
  const Options& options = context_->options;
  const Schedule& best = search_->best();
  IslandReport& report = record_.report;
  if (best.score() >= observed_) return;
  observed_ = best.score();
  const IslandCounts counts = search_->counts();
  log_improvement(report.improvements,
                  {context_->clock.seconds(), counts.generations, observed_.time(),
                   counts.evaluations_to_best, counts.work_to_best, observed_.tardiness()});
  score_from_log(report);
  if (!record_.had_immigrant) keep_as_own_score(report);
  if (options.compare) record_.quiet_since = generations();
  // Which replicate of a comparison wins a tie must not depend on which was the first in time.
  const bool ties = best.score() == known_.best && options.compare && !options.reproducible;
  if (best.score() < known_.best || ties) context_->incumbent.offer(best, Source::island, index_);
  if (best.score() >= known_.best) return;
  ++report.global_improvements;
  learn({best.score(), {}});
}

StopReason IslandRunner::verdict() const {
  const Options& options = context_->options;
  // A replicate must reach the bound itself.
  const Standing standing = options.compare ? Standing{search_->best().score(), known_.bound} : known_;
  return standing.verdict(options);
}

bool IslandRunner::stalled() const {
  const std::optional<std::uint64_t>& stall = context_->options.stall;
  return stall && quiet_generations() > *stall;
}

std::uint64_t IslandRunner::budget_used() const {
  return budgets_by_work_ ? work() / kWorkUnit : generations();
}

StopReason IslandRunner::finish_reason() const {
  const Options& options = context_->options;
  if (satisfied()) return verdict();
  if (options.generations && budget_used() >= *options.generations) return StopReason::generations;
  return options.compare && stalled() ? StopReason::stall : StopReason::running;
}

StopReason IslandRunner::idle_reason() const {
  const StopReason reason = finish_reason();
  return reason == StopReason::running && stalled() ? StopReason::stall : reason;
}

std::vector<Schedule> IslandRunner::take_emigrants(std::size_t destinations) {
  std::vector<Schedule> fresh;
  std::vector<std::uint64_t> hashes;
  const std::vector<std::uint64_t>& sent = record_.last_sent;
  for (Schedule& emigrant : search_->emigrants(context_->options.migrants)) {
    const std::uint64_t hash = hash_of(emigrant);
    const bool is_new = std::find(sent.begin(), sent.end(), hash) == sent.end();
    if (is_new && fresh.size() == context_->options.migrants) continue;
    hashes.push_back(hash);
    if (is_new) fresh.push_back(std::move(emigrant));
  }
  record_.last_sent = std::move(hashes);
  record_.report.migrants_sent += destinations * fresh.size();
  return fresh;
}

void IslandRunner::deliver(std::vector<Schedule> migrants, std::size_t most) {
  record_.report.migrants_received += migrants.size();
  auto place = immigrants_.begin();
  for (Schedule& migrant : migrants) place = immigrants_.insert(place, evaluate(std::move(migrant))) + 1;
  std::stable_sort(immigrants_.begin(), immigrants_.end(),
                   [](const Schedule& a, const Schedule& b) { return a.score() < b.score(); });
  if (immigrants_.size() > most) immigrants_.resize(most);
}

void IslandRunner::admit_immigrants() {
  // An island first shows what it can do alone.
  if (generations() == 0) return;
  for (Schedule& migrant : std::exchange(immigrants_, {})) {
    if (receive(std::move(migrant))) ++record_.report.migrants_accepted;
  }
}

void IslandRunner::adopt(const Schedule& best_known) {
  if (generations() > 0 && best_known.score() < search_->best().score()) admit(best_known);
}

Schedule IslandRunner::evaluate(Schedule chromosome) {
  charge(context_->problem.evaluation_work());
  return context_->problem.evaluate(std::move(chromosome));
}

bool IslandRunner::receive(Schedule migrant) {
  const bool accepted = search_->receive(std::move(migrant), known_.bound);
  record_.had_immigrant = record_.had_immigrant || accepted || search_->best().score() < observed_;
  // A migrant can outrun the news of its score. The credit stays with the island that made it.
  learn({search_->best().score(), {}});
  observe();
  return accepted;
}

IslandReport IslandRunner::report() const {
  IslandReport report = record_.report;
  report.generations = generations();
  report.evaluations = search_->counts().evaluations;
  report.work = work();
  return report;
}

/// The search's state and the record, as one object of an archive.
struct IslandRunner::Saved {
  IslandSearch& search;
  Record record;
  Standing known;

  void serialize(PortableWriter& archive, unsigned /*version*/) const {
    search.save(archive);
    archive << record;
  }
  void serialize(PortableReader& archive, unsigned /*version*/) {
    search.load(archive, known);
    archive >> record;
  }
};

Bytes IslandRunner::save() const { return pack(Saved{*search_, record_, known_}); }

void IslandRunner::load(std::string_view bytes) {
  Saved saved{*search_, {}, known_};
  unpack(bytes, saved);
  const Schedule& best = search_->best();
  validate(saved.record.report);
  expect_saved(saved.record.report.variant == record_.report.variant, "variant");
  expect_saved(context_->options.objective.is_sampled() || saved.record.report.score() == best.score(),
               "makespan");
  expect_saved(saved.record.quiet_since <= generations(), "generation");
  record_ = std::move(saved.record);
  observed_ = best.score();
  record_.report.makespan = observed_.time();
  // Migrants that were on their way are not in a checkpoint, so they go again.
  if (!context_->options.reproducible) record_.last_sent.clear();
  // The files of an asynchronous run can be a little ahead of its manifest.
  if (best.score() < known_.best) {
    context_->incumbent.offer(best, Source::island, index_);
    known_.best = best.score();
  }
}

}  // namespace uniga
