// Provers with a method and a tree that belong to no solver.

#include "prove/prover.hpp"

#include <deque>
#include <set>

#include "common/catch.hpp"

using namespace uniga;

namespace {

/// A complete binary tree without a schedule. Its attempts find nothing.
struct CompleteTree final : ProofMethod, SharedTree {
  static constexpr std::size_t kDepth = 6;
  mutable std::multiset<std::vector<Branch>> expanded;

  void attempt(std::uint64_t, ProofState&, Meter& meter, const Report&) const override { meter.charge(1000); }
  double promise() const override { return 1; }
  double patience() const override { return 1; }
  bool is_one_dive_away(const ProofState&) const override { return false; }
  const SharedTree* shared_tree() const override { return this; }
  void validate(const ProofState&) const override {}

  std::optional<Time> target(const ProofState&, Bracket) const override { return Time{9, 1}; }
  Time bound_after(Time target) const override { return {target.load + 1, 1}; }
  NodeOutcome expand(const ProofPart& subtree, const Effort&) const override {
    expanded.insert(subtree.path);
    std::vector<ProofPart> parts(subtree.path.size() == kDepth ? 1 : 2, subtree);
    if (parts.size() == 1) {
      parts[0].closed = true;
    } else {
      parts[0].path.push_back({0, 1, false});
      parts[1].path.push_back({0, 1, true});
    }
    return {{}, parts};
  }
};

/// Each attempt proves one more step of tardiness. It has none to make while the best schedule is very late.
struct TardinessSteps final : ProofMethod {
  bool has_attempt(const ProofState& proof) const override {
    return proof.standing().best.tardiness() < 100 && proof.tardiness_bound < 3;
  }
  void attempt(std::uint64_t, ProofState& proof, Meter&, const Report& report) const override {
    report(
        {LowerBound{proof.bound, Proof::counting, {}, {}, Score(++proof.tardiness_bound, proof.bound)}, {}});
  }
  double promise() const override { return 1; }
  double patience() const override { return 1; }
  bool is_one_dive_away(const ProofState&) const override { return false; }
  void validate(const ProofState&) const override {}
};

}  // namespace

TEST_CASE("a team shares any solver's tree, does each node once, and raises the bound only after the last") {
  for (const std::uint32_t islands : {1U, 4U}) {
    const auto method = std::make_shared<CompleteTree>();
    std::deque<Prover> provers;
    for (std::uint32_t island = 0; island < islands; ++island)
      provers.emplace_back(method, Options{.islands = islands}, island);
    std::optional<LowerBound> bound;
    for (std::uint32_t turn = 0; turn < 10'000 && !bound; ++turn) {
      Meter meter;
      Prover& prover = provers[turn % islands];
      bound = prover.advance(100'000, {}, {Score({10, 1}), Score({5, 1})}, meter).bound;
      const std::vector<ProofPart> messages = prover.take_messages();
      for (Prover& other : provers) {
        if (&other != &prover) other.receive_messages(messages);
      }
    }
    REQUIRE(bound);
    CHECK(bound->time == Time{10, 1});
    const std::size_t nodes = (std::size_t{2} << CompleteTree::kDepth) - 1;
    CHECK(method->expanded.size() == nodes);
    CHECK(std::set(method->expanded.begin(), method->expanded.end()).size() == nodes);
    for (const Prover& prover : provers) CHECK(prover.state().team.parts_done > 0);
  }
}

TEST_CASE(
    "a prover works on the tardiness though the makespan is at its bound, and rests without an attempt") {
  Prover prover(std::make_shared<TardinessSteps>(), Options{.islands = 2, .reproducible = true}, 1);
  Standing known{Score(200, {10, 1}), Score({10, 1})};
  const auto generations_taken = [&] {
    int taken = 0;
    for (int generation = 0; generation < 20; ++generation) {
      Meter meter;
      const bool takes = prover.takes_generation();
      taken += takes ? 1 : 0;
      if (const auto bound = prover.advance(takes ? 0 : 1'000'000, {}, known, meter).bound)
        known.bound = bound->score();
    }
    return taken;
  };
  CHECK(generations_taken() == 0);
  CHECK(known.bound.tardiness() == 0);
  known.best = Score(50, {10, 1});
  CHECK(generations_taken() > 0);
  CHECK(known.bound == Score(3, {10, 1}));
  CHECK(generations_taken() == 0);
}
