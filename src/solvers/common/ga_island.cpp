#include "solvers/common/ga_island.hpp"

#include "checkpoint/validation.hpp"
#include "comm/archive.hpp"
#include "ga/island.hpp"
#include "prove/prover.hpp"

namespace uniga {
namespace {

/// A GA island, and on some a prover beside it.
class GaIsland final : public IslandSearch {
 public:
  GaIsland(const GaProblem& setting, const Options& options, std::uint32_t index,
           const Schedule& first_schedule, std::unique_ptr<Prover> prover)
      : problem_(setting.problem),
        landscape_(setting.landscape),
        options_(options),
        first_schedule_(first_schedule),
        island_(*landscape_, options, index),
        prover_(std::move(prover)) {}

  void advance(Score bound, Meter& meter) override {
    // The published GA and the variants under comparison start from their own allocations.
    const bool seeded = island_.settings().algorithm != Algorithm::paper && !options_.compare;
    if (seeded && island_.state().generations == 0 && first_schedule_.score() < best().score())
      island_.receive(first_schedule_, bound);
    if (prover_ && prover_->takes_generation()) {
      island_.sit_out();
    } else {
      island_.advance(bound, meter);
    }
  }
  const Schedule& best() const override { return island_.best(); }
  IslandCounts counts() const override {
    const IslandState& state = island_.state();
    const Work work = state.work + (prover_ ? prover_->state().work() : 0);
    return {state.generations, state.evaluations, work, state.evaluations_to_best, state.work_to_best};
  }

  std::vector<Schedule> emigrants(std::size_t count) const override { return island_.emigrants(count); }
  bool receive(Schedule migrant, Score bound) override { return island_.receive(std::move(migrant), bound); }
  void charge(Work work) override { island_.charge(work); }

  Findings prove(Work island_work, const Standing& known, Meter& meter) override {
    if (!prover_ || best().assignment.empty()) return {};
    return prover_->advance(island_work, best(), known, meter);
  }

  std::string take_prover_message() override {
    const std::vector<ProofPart> parts = prover_ ? prover_->take_messages() : std::vector<ProofPart>();
    return parts.empty() ? "" : pack(parts);
  }
  void receive_prover_message(std::string_view message) override {
    if (!prover_) return;
    std::vector<ProofPart> parts;
    unpack(message, parts);
    prover_->receive_messages(std::move(parts));
  }

  void save(PortableWriter& archive) const override {
    const std::optional<ProverState> prover = prover_ ? std::optional(prover_->state()) : std::nullopt;
    archive << island_.state() << prover;
  }

  void load(PortableReader& archive, const Standing& known) override {
    IslandState state;
    std::optional<ProverState> prover;
    archive >> state >> prover;
    expect_saved(state.population.size() <= island_.settings().population, "population");
    check_saved(state.best);
    for (Schedule& member : state.population) {
      check_saved(member);
      expect_saved(!member.assignment.empty() &&
                       (options_.objective.is_sampled() || member.score() >= state.best.score()),
                   "chromosome");
    }
    island_.restore(std::move(state));
    if (!prover_ || !prover) return;
    // A prover that is ahead would never find again what the run has lost, so it starts afresh.
    const Standing kept{std::min(known.best, best().score()), known.bound};
    if (!prover->proof.standing().improves(kept)) prover_->restore(std::move(*prover));
  }

 private:
  /// A sampled score depends on how the release that saved it drew its sample, so it is taken anew.
  void check_saved(Schedule& saved) const {
    validate_times(saved);
    Schedule now = saved.assignment.empty() ? Schedule() : problem_.evaluate(saved);
    if (options_.objective.is_sampled()) {
      saved = std::move(now);
    } else {
      expect_saved(saved.makespan == now.makespan && saved.objective == now.objective, "makespan");
    }
  }

  const Problem& problem_;
  std::shared_ptr<Landscape> landscape_;
  const Options& options_;
  const Schedule& first_schedule_;
  Island island_;
  std::unique_ptr<Prover> prover_;
};

}  // namespace

std::vector<std::unique_ptr<IslandSearch>> make_ga_islands(const GaProblem& setting, IslandRange own,
                                                           IslandRange neighbours, const Options& options,
                                                           const Schedule& first_schedule) {
  std::vector<std::unique_ptr<IslandSearch>> islands;
  for (std::uint32_t index = own.first; index < own.first + own.count; ++index) {
    std::unique_ptr<Prover> prover;
    if (options.prove && setting.proof_method && Prover::has_work(*setting.proof_method, options, index))
      prover = std::make_unique<Prover>(setting.proof_method, options, index, neighbours.count);
    islands.push_back(std::make_unique<GaIsland>(setting, options, index, first_schedule, std::move(prover)));
  }
  return islands;
}

}  // namespace uniga
