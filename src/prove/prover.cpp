#include "prove/prover.hpp"

#include <algorithm>

namespace uniga {
namespace {

struct ProverParams {
  // The first rate of the attempts. It is lower if there is no other island to go on with the GA.
  double rate_beside_others = 8.0;
  double rate_alone = 1.5;
  double patience = 4e8;  ///< See WorkBudget::Terms.
  std::uint32_t most_members = 256;
  std::uint32_t islands_a_prover = 16;  ///< One island in this many makes attempts.
};
constexpr ProverParams kProver;

// Island 0 is left to the GA: its thread also reports and writes.
std::uint32_t lead_of(std::uint32_t island_count) { return island_count == 1 ? 0 : 1; }

std::uint32_t team_size_of(const Options& options) {
  return std::min(options.islands.value_or(1), kProver.most_members);
}

bool makes_attempts(const Options& options, std::uint32_t island) {
  return island % kProver.islands_a_prover == lead_of(options.islands.value_or(1));
}

bool is_in_team(const ProofMethod& method, const Options& options, std::uint32_t island) {
  return method.shared_tree() != nullptr && island < team_size_of(options);
}

WorkBudget::Terms budget_terms(const ProofMethod& method, const Options& options, std::uint32_t island) {
  const bool alone = options.islands.value_or(1) == 1;
  const double rate = alone ? kProver.rate_alone : kProver.rate_beside_others;
  return {.first_rate = makes_attempts(options, island) ? rate * method.promise() : 0,
          .patience = kProver.patience * method.patience(),
          .in_lockstep = options.reproducible && !alone};
}

/// The share of the gap that a finding leaves: of that of the tardiness, for as long as it is open.
double gap_left(const Standing& found, const Standing& known) {
  if (const Tardiness open = known.best.tardiness() - known.bound.tardiness(); open > 0)
    return static_cast<double>(found.best.tardiness() - found.bound.tardiness()) / static_cast<double>(open);
  const double left = relative_gap(found.best.time(), found.bound.time());
  const double before = relative_gap(known.best.time(), known.bound.time());
  return left < before ? left / before : 1;
}

}  // namespace

struct Prover::Engine {
  std::shared_ptr<const ProofMethod> method;
  WorkBudget::Terms terms;
  bool reproducible;
  bool keeps_proof;
  std::uint64_t memory_bytes;
  ProverState state{};
  WorkBudget budget{terms, state.budget};
  ProofState working{};  ///< The copy of `state.proof` that the current attempt changes.
  TaskStepper stepper{};
  std::optional<TeamMember> team{};

  bool rests() const { return !state.attempt.busy && !method->has_attempt(state.proof); }

  WorkBudget::Rates rates() const {
    const double team_rate = team ? team->rate() : 0;
    return rests() ? WorkBudget::Rates{0, team_rate}
                   : budget.rates(team_rate, method->is_one_dive_away(state.proof));
  }

  Findings step_attempt(const Schedule& schedule, const Standing& known, Meter& meter, Work& finished) {
    if (!state.attempt.busy) {
      state.proof.learn(schedule, known);
      state.attempt.busy = true;
    }
    const auto attempt = [this](Meter& own, const ProofMethod::Report& report) {
      working = state.proof;
      method->attempt(memory_bytes, working, own, report);
    };
    Findings findings = stepper.step(state.attempt, attempt, meter);
    if (!state.attempt.busy) {
      state.proof = std::move(working);
      finished += std::exchange(state.attempt, {}).work;
    }
    return findings;
  }

  /// Takes a short step with the attempt or with the team's part. Nothing if the budget allows neither.
  std::optional<Findings> step(const Schedule& schedule, const Standing& known, Meter& meter) {
    const Bracket makespans{known.best.time(), known.bound.time()};
    using Turn = WorkBudget::Turn;
    Work finished = 0;
    std::optional<Findings> findings;
    const Work before = state.unfinished_work();
    if (auto bound = team ? team->review(state.proof, makespans, finished) : std::nullopt) {
      findings = Findings{std::move(bound), {}};
    } else if (const Turn turn = budget.next_turn(before, rates()); turn == Turn::team) {
      const WorkBudget::Rates with_this_part = rates();
      findings = team->step(makespans, meter, finished);
      budget.record_step(turn, finished + state.unfinished_work() - before, with_this_part);
    } else if (turn == Turn::attempt) {
      findings = step_attempt(schedule, known, meter, finished);
      budget.record_step(turn, finished + state.unfinished_work() - before, rates());
    }
    state.finished_work += finished;
    budget.pay(finished);
    return findings;
  }
};

bool Prover::has_work(const ProofMethod& method, const Options& options, std::uint32_t island) {
  return makes_attempts(options, island) || is_in_team(method, options, island);
}

Prover::Prover(std::shared_ptr<const ProofMethod> method, const Options& options, std::uint32_t island,
               std::uint32_t neighbours) {
  const std::uint32_t islands = options.islands.value_or(1);
  // A reproducible run must not depend on which provers share a process.
  const auto part_of_memory = [&](std::uint64_t sharers) {
    return std::clamp<std::uint64_t>(options.memory_limit / (options.reproducible ? 1 : sharers), 1, 1 << 30)
           << 20;
  };
  const WorkBudget::Terms terms = budget_terms(*method, options, island);
  engine_.reset(new Engine{std::move(method), terms, options.reproducible, options.keep_proof,
                           part_of_memory(1 + (neighbours - 1) / kProver.islands_a_prover)});
  engine_->state.proof.random = Random(~options.seed, island);
  if (!is_in_team(*engine_->method, options, island)) return;
  const std::uint32_t members = team_size_of(options);
  const Seat seat{island, lead_of(islands), members};
  engine_->team.emplace(
      *engine_->method, seat, options,
      seat.index == seat.lead ? engine_->memory_bytes : part_of_memory(std::min(neighbours, members)),
      engine_->state.team);
}

Prover::~Prover() = default;

Findings Prover::advance(Work island_work, const Schedule& schedule, const Standing& known, Meter& meter) {
  Engine& engine = *engine_;
  // News may give a resting method something to do.
  if (engine.rests()) engine.state.proof.learn(known);
  engine.budget.earn(island_work, engine.rates());
  while (known.bound < known.best && known.best != Score::worst() && !meter.stopped()) {
    std::optional<Findings> findings = engine.step(schedule, known, meter);
    if (!findings) break;
    const Standing found{findings->schedule ? findings->schedule->score() : known.best,
                         findings->bound ? findings->bound->score() : known.bound};
    if (found.improves(known)) {
      engine.budget.reward(gap_left(found, known));
      if (findings->bound && !engine.keeps_proof) findings->bound->tree = {};
      return std::move(*findings);
    }
    // Other members may be waiting for the messages. In lockstep they get them only after the generation.
    if (engine.team && engine.team->has_messages() && !engine.terms.in_lockstep) break;
  }
  return {};
}

bool Prover::takes_generation() const {
  const WorkBudget::Rates rates = engine_->rates();
  return engine_->budget.affords_generation() && rates.attempts + rates.team > 0;
}

std::vector<ProofPart> Prover::take_messages() {
  return engine_->team ? engine_->team->take_messages() : std::vector<ProofPart>();
}

void Prover::receive_messages(std::vector<ProofPart> parts) {
  if (!engine_->team) return;
  for (ProofPart& part : parts) engine_->team->receive(std::move(part));
}

const ProverState& Prover::state() const { return engine_->state; }

void Prover::restore(ProverState state) {
  engine_->method->validate(state.proof);
  engine_->stepper.abandon();
  if (engine_->team) engine_->team->abandon();
  engine_->state = std::move(state);
  if (engine_->reproducible) return;
  ProverState& own = engine_->state;
  own.finished_work = own.work();
  own.attempt = {};
  own.budget.balance = 0;
  // Messages that were under way are lost, so the lead deals out again what its ledger lacks.
  own.team = {.parts_done = own.team.parts_done, .ledger = std::move(own.team.ledger), .messages_lost = true};
}

}  // namespace uniga
