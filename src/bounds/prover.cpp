#include "bounds/prover.hpp"

#include <algorithm>

#include "bounds/resumable.hpp"

namespace uniga {
namespace {

/// A prover's share is its work for each unit of its island's.
struct ProverParams {
  double share_beside_others = 8.0;
  double share_alone = 1.5;
  double least_share = 0.1;
  double kept_for_dives = 0.25;  ///< Of the first share, while one dive may end the run.
  double patience = 4e8;         ///< The fruitless work at which the share is an eighth.
};
constexpr ProverParams kProver;

}  // namespace

struct Prover::Engine {
  std::unique_ptr<ProofMethod> method;
  std::uint64_t memory_bytes;
  double full_share;
  bool reproducible;
  bool waited_for;
  ProverState state{};
  ProofState working{};
  Findings findings{};
  Work spent = 0;
  std::optional<Resumable> attempt{};

  void launch() {
    working = state.proof;
    spent = 0;
    attempt.emplace([this](const Resumable::Pause& pause) {
      Meter meter([&] {
        spent = meter.spent();
        return !pause();
      });
      method->attempt(memory_bytes, working, meter, [&](Findings found) {
        findings = std::move(found);
        pause();
      });
      spent = meter.spent() + Meter::kPollInterval;
    });
  }

  void finish() {
    attempt.reset();
    state.proof = std::move(working);
    state.attempting = false;
    state.finished_work += spent;
    state.attempt_work = 0;
    state.allowed -= std::min(state.allowed, spent);
  }

  /// A prover that finds nothing hands the time back to its island.
  double share() const {
    const double patience = kProver.patience * method->patience();
    const double waning = patience / (patience + static_cast<double>(state.fruitless));
    const double kept = method->is_one_dive_away(state.proof) ? kProver.kept_for_dives : 0;
    return std::max(full_share * std::max(waning * waning * waning, kept), kProver.least_share);
  }

  void earn(Work island_work) {
    Work granted = scaled(island_work, share());
    if (waited_for && island_work > 0) {
      state.credit += std::exchange(granted, 0);
      state.pace = state.pace == 0 ? island_work : (3 * state.pace + island_work) / 4;
    } else if (waited_for) {
      granted = std::min(state.credit, state.pace);
      state.credit -= granted;
    }
    state.allowed += granted;
    state.fruitless += granted;
  }
};

// Island 0 is left to the GA: its place also reports and writes.
bool Prover::hosted_by(std::uint32_t island, std::uint32_t island_count) {
  return island_count == 1 || island % 16 == 1;
}

Prover::Prover(std::unique_ptr<ProofMethod> method, const Options& options, std::uint32_t island,
               std::uint32_t island_count) {
  const double share =
      method->promise() * (island_count == 1 ? kProver.share_alone : kProver.share_beside_others);
  engine_.reset(new Engine{std::move(method), std::min<std::uint64_t>(options.memory_limit, 1 << 30) << 20,
                           share, options.reproducible, options.reproducible && island_count > 1});
  engine_->state.proof.random = Random(~options.seed, island);
}

Prover::~Prover() = default;

Findings Prover::advance(Work island_work, const Schedule& schedule, Time makespan, Time bound,
                         Meter& meter) {
  Engine& engine = *engine_;
  ProverState& state = engine.state;
  engine.earn(island_work);
  while (bound < makespan && makespan != Time::never() && !meter.stopped()) {
    if (!state.attempting) {
      if (state.allowed == 0) break;
      if (schedule.makespan < state.proof.schedule.makespan) state.proof.schedule = schedule;
      state.proof.makespan = std::min(makespan, state.proof.makespan);
      state.proof.bound = std::max(bound, state.proof.bound);
      state.attempting = true;
    }
    if (!engine.attempt) engine.launch();
    const Work before = engine.spent;
    if (before >= state.allowed) break;
    const bool paused = engine.attempt->resume();
    // A restored attempt repeats work that has been counted.
    state.attempt_work = std::max(state.attempt_work, engine.spent);
    if (!paused) engine.finish();
    meter.charge(engine.spent - before);

    Findings findings = std::exchange(engine.findings, {});
    if ((findings.bound && findings.bound->time > bound) ||
        (findings.schedule && findings.schedule->makespan < makespan)) {
      const double gap_left = relative_gap(findings.schedule ? findings.schedule->makespan : makespan,
                                           findings.bound ? findings.bound->time : bound);
      state.fruitless =
          scaled(state.fruitless, std::clamp(gap_left / relative_gap(makespan, bound), 0.0, 1.0));
      return findings;
    }
  }
  return {};
}

bool Prover::takes_generation() const { return engine_->state.credit > engine_->state.pace / 2; }

const ProverState& Prover::state() const { return engine_->state; }

void Prover::restore(ProverState state) {
  engine_->method->validate(state.proof);
  engine_->attempt.reset();
  engine_->state = std::move(state);
  if (engine_->reproducible) return;
  engine_->state.attempting = false;
  engine_->state.allowed = 0;
  engine_->state.finished_work += std::exchange(engine_->state.attempt_work, 0);
}

}  // namespace uniga
