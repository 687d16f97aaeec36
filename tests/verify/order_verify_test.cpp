// Results with order: honest ones pass, and a change to any claim is caught.

#include "problem/order.hpp"
#include "solvers/order/bounds/attempts.hpp"
#include "uniga/solve.hpp"
#include "uniga/verify.hpp"
#include "uniga/write.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

StoredResult written(const LoadedInstance& loaded, const Result& result) {
  return parse_result(result_json(loaded, result), "in");
}

Result unproved(const Instance& instance, const Sequence& sequence, Objective objective) {
  Result result;
  result.options.objective = objective;
  result.schedule = timed(instance, {.assignment = {}, .sequence = sequence}, objective);
  return result;
}

/// Too many jobs for the exact search, so that both bounds have certificates.
LoadedInstance busy_week() {
  Random random(5);
  Rules rules{.setups = {{0, 1, 2}, {1, 0, 1}}, .breaks = {{{20, 25}}, {}}};
  std::vector<Load> times;
  for (Job job = 0; job < 24; ++job) {
    times.push_back(2 * random.between(2, 9));
    rules.family.push_back(job % 2);
    rules.release.push_back(random.between(0, 10));
    rules.due.push_back(random.between(10, 50));
    rules.weight.push_back(random.between(1, 4));
  }
  return {Instance(rules, times, {1, 2})};
}

}  // namespace

TEST_CASE("a change to any claim of a result with order is caught") {
  const LoadedInstance loaded = busy_week();
  const Instance& instance = loaded.instance;
  Result result = solve_loaded(loaded, {.generations = 8, .reproducible = true, .objective = kTardiness});
  const StoredResult honest = written(loaded, result);
  REQUIRE(result.bound.tardiness_proof == Proof::sequences);
  REQUIRE_FALSE(result.optimal());
  CHECK_THAT(verify_result(loaded, honest, Rigour::strict).report,
             says("on the tardiness, certified (sequences)") && says("accepted: feasible"));
  CHECK(verify_result(loaded, result, Rigour::strict).accepted);

  using Stored = StoredResult&;
  const auto flaw = [&](const auto& forge) {
    StoredResult stored = honest;
    forge(stored);
    return verify_result(loaded, stored).flaw;
  };
  const auto claim = [&](Stored stored, Tardiness steps) {
    stored.bound.tardiness_exact = instance.exact_tardiness(steps);
    stored.bound.tardiness_rounded = stored.gap = std::nullopt;
  };
  const Tardiness bound = result.bound.score().tardiness();
  CHECK_THAT(flaw([](Stored s) { s.schedule.sequence = {}; }), says("has no sequence"));
  CHECK_THAT(flaw([](Stored s) { s.schedule.sequence[0].pop_back(); }), says("sequence"));
  CHECK_FALSE(
      flaw([](Stored s) { std::swap(s.schedule.sequence[1][2], s.schedule.sequence[1][3]); }).empty());
  CHECK_THAT(flaw([](Stored s) { s.starts[3] += 0.001; }), says("entry 4 of starts"));
  CHECK_THAT(flaw([](Stored s) { s.starts.pop_back(); }), says("starts has 23 values for 24 jobs"));
  CHECK_THAT(flaw([](Stored s) { s.finishes[23] -= 0.001; }), says("entry 24 of finishes"));
  CHECK_THAT(flaw([](Stored s) { s.makespan_exact = "3"; }), says("claims the makespan 3"));
  CHECK_THAT(flaw([](Stored s) { s.tardiness_exact = "0"; }), says("claims the tardiness '0'"));
  CHECK_THAT(flaw([](Stored s) { s.tardiness_exact = ""; }), says("no tardiness_exact"));
  CHECK_THAT(flaw([](Stored s) { *s.tardiness += 0.01; }), says("tardiness is"));
  CHECK_THAT(flaw([](Stored s) { --*s.late_jobs; }), says("late_jobs is"));
  CHECK_THAT(flaw([](Stored s) { s.status = "optimal"; }), says("the status is"));
  CHECK_THAT(flaw([](Stored s) { *s.gap /= 2; }), says("gap is"));
  CHECK_THAT(flaw([](Stored s) { s.minimises_tardiness = false; }), says("not the objective"));
  CHECK_THAT(flaw([](Stored s) { s.objective = "p95"; }), says("two objectives"));
  CHECK_THAT(flaw([](Stored s) { *s.bound.tardiness_rounded += 1; }), says("tardiness_lower_bound is"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_exact = ""; }), says("no tardiness_lower_bound_exact"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_exact = "-1"; }), says("not a whole number"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_exact = "1/7"; }), says("not a tardiness of this"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_exact = std::string(99, '9'); }), says("not a tardiness"));
  CHECK_THAT(flaw([&](Stored s) { claim(s, 100 * bound); }), says("is above the tardiness"));
  CHECK_THAT(flaw([&](Stored s) {
               claim(s, bound + 1);
               s.bound.exact = "0";
               s.bound.rounded = 0;
             }),
             says("(sequences) does not prove"));
  CHECK_THAT(flaw([&](Stored s) {
               claim(s, 0);
               s.gap = 0;
             }),
             says("gap is 0"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_proof = Proof::counting; }), says("does not prove"));
  CHECK_THAT(flaw([](Stored s) { s.bound.tardiness_weights.pop_back(); }), says("does not prove"));
  for (const std::int64_t number : {INT64_MIN, std::int64_t{-1}, INT64_MAX}) {
    for (std::size_t place = 0; place < 4; ++place)
      CHECK_THAT(flaw([&](Stored s) { s.bound.tardiness_weights[place] = number; }), says("does not prove"));
  }
  CHECK_THAT(flaw([](Stored s) {
               s.bound.exact = s.makespan_exact;
               s.bound.rounded = s.gap = std::nullopt;
             }),
             says("on the makespan"));

  result.schedule.objective = Score(bound + 1, result.schedule.makespan);
  CHECK_THAT(verify_result(loaded, result).flaw, says("the schedule's objective"));
}

TEST_CASE("an exhaustive proof with order is trusted until a schedule beats it, and --strict repeats it") {
  int refuted = 0;
  int trusted = 0;
  const auto check = [&](const SmallOrder& order, Random& random) {
    const Objective objective = random.chance(0.5) ? kTardiness : Objective{};
    const Sequence optimal = order.best(objective);
    if (optimal.empty()) return;
    const LoadedInstance loaded{order.instance()};
    Sequence claimed = optimal;
    for (std::vector<Job>& jobs : claimed) random.shuffle(jobs);
    Result result = unproved(loaded.instance, claimed, objective);
    REQUIRE(verify_result(loaded, written(loaded, result), Rigour::strict).accepted);

    result.bound = {result.schedule.makespan,  Proof::exhaustive, {}, {},
                    result.schedule.objective, Proof::exhaustive};
    const StoredResult stored = written(loaded, result);
    const Verification verification = verify_result(loaded, stored);
    if (unproved(loaded.instance, optimal, objective).schedule.score() < result.schedule.score()) {
      ++refuted;
      REQUIRE_THAT(verification.flaw, says("is false") || says("is above the tardiness"));
    } else if (loaded.instance.tardiness_step().is_exact && result.schedule.makespan > Time{}) {
      ++trusted;
      REQUIRE_THAT(verification.report, says("only --strict repeats") && says("accepted: optimal, if"));
      REQUIRE_THAT(verify_result(loaded, stored, Rigour::strict).report,
                   says("checked by repeating the exhaustive search") && says("accepted: optimal\n"));
    }
  };
  for_small_orders(6, 60, check, kDue | kRelease);
  CHECK(refuted > 5);
  CHECK(trusted > 5);
}

TEST_CASE("--strict accepts what the solver writes for any mix of rules") {
  int repeated = 0;
  for_small_orders(9, 60, [&](const SmallOrder& order, Random& random) {
    const LoadedInstance loaded{order.instance()};
    const Objective objective = random.chance(0.5) ? kTardiness : Objective{};
    if (!searches_order(loaded.instance, objective) || order.best().empty()) return;
    const Result result =
        solve_loaded(loaded, {.generations = 5, .reproducible = true, .objective = objective});
    REQUIRE_THAT(verify_result(loaded, written(loaded, result), Rigour::strict).report, says("accepted: "));
    repeated += result.bound.is_exhaustive() ? 1 : 0;
  });
  CHECK(repeated > 5);
}

TEST_CASE("--strict repeats a search over sequences from the weights in the result") {
  // The times are so long that rounding them to ticks leaves a gap for that search to close.
  Random random(8);
  Rules rules;
  std::vector<Load> times;
  for (Job job = 0; job < 21; ++job) {
    times.push_back(random.between(10'000, 60'000));
    for (Job next = 0; next < 21; ++next) rules.setups.push_back({job, next, random.between(1, 40'000)});
  }
  const LoadedInstance loaded{Instance(rules, times, {2, 2, 3, 3, 4, 5})};
  Result result = solve_loaded(loaded, {.generations = 1, .reproducible = true});
  const Attempts run(*order_proof_method(loaded.instance, {}), result.schedule);
  result.schedule = run.best;
  result.bound = run.bounds.back();
  REQUIRE(result.bound.proof == Proof::exhaustive);
  StoredResult stored = written(loaded, result);
  CHECK_THAT(verify_result(loaded, stored, Rigour::strict).report,
             says("checked by repeating the exhaustive search") && says("accepted: optimal\n"));
  stored.bound.weights.back() = 0;
  CHECK_THAT(verify_result(loaded, stored, Rigour::strict).flaw, says("does not prove"));
  stored.bound.weights.clear();
  CHECK_THAT(verify_result(loaded, stored, Rigour::strict).flaw, says("--strict cannot repeat"));
}

TEST_CASE("--strict does not let a makespan rest on a tardiness that no schedule has") {
  // The least tardiness is 3, and needs a set-up that moves the makespan from 4 to 9.
  const LoadedInstance loaded{Instance({.setups = {{1, 0, 5}}, .due = {kNeverDue, -1}}, {2, 2}, {1})};
  Result result = unproved(loaded.instance, {{1, 0}}, kTardiness);
  const Time end = result.schedule.makespan;
  result.bound = {end, Proof::exhaustive, {}, {}, result.schedule.objective, Proof::exhaustive};
  CHECK(verify_result(loaded, written(loaded, result), Rigour::strict).accepted);
  result.bound.objective = Score(1, end);
  CHECK_THAT(verify_result(loaded, written(loaded, result), Rigour::strict).flaw,
             says("does not prove the lower bound 9 on the makespan"));
}

TEST_CASE("a tardiness that is rounded up to its steps is no bound") {
  int rounded = 0;
  const auto check = [&](const SmallOrder& order, Random& /*random*/) {
    const Sequence optimal = order.best(kTardiness);
    if (optimal.empty()) return;
    const LoadedInstance loaded{order.instance()};
    Result result = unproved(loaded.instance, optimal, kTardiness);
    const Tardiness steps = result.schedule.score().tardiness();
    if (loaded.instance.exact_tardiness(steps) == order.tardiness_text(order.values(optimal))) return;
    ++rounded;
    REQUIRE(verify_result(loaded, written(loaded, result), Rigour::strict).accepted);
    result.bound = {result.schedule.makespan,  Proof::exhaustive, {}, {},
                    result.schedule.objective, Proof::exhaustive};
    REQUIRE_THAT(verify_result(loaded, written(loaded, result)).flaw, says("is above the tardiness"));
  };
  for_small_orders(7, 20, check, kDue | kNoGrid);
  CHECK(rounded > 3);
}

TEST_CASE("a result of version 1.4 holds beside due dates, and beside delays it names the way out") {
  const LoadedInstance then{Instance({5, 4, 4}, {1, 1})};
  const StoredResult old = written(then, solve_loaded(then));
  const auto verdict = [&](const Rules& rules, const StoredResult& stored) {
    LoadedInstance now{Instance(rules, {5, 4, 4}, {1, 1})};
    now.earlier = {then.instance};
    return verify_result(now, stored).report;
  };
  const Rules due{.due = {1, 2, 3}};
  CHECK_THAT(verdict(due, old), says("leaves out the due dates") && says("accepted: optimal"));
  CHECK_THAT(
      verdict({.release = {0, 2, 0}, .due = {1, 2, 3}}, old),
      says("rejected: the result is of this instance without") && says("give --release-column none\n"));
  CHECK_THAT(verdict({.setups = {{0, 1, 1}}, .setup = {1, 1, 1}, .breaks = {{{1, 2}}, {}}}, old),
             says("give --setups none --setup-column none --breaks none\n"));

  StoredResult forged = old;
  forged.makespan_exact = "7";
  CHECK_THAT(verdict(due, forged), says("rejected: the result claims the makespan 7"));
  forged = old;
  forged.late_jobs = 0;
  CHECK_THAT(verdict(due, forged), says("rejected") && says("give --due-column none"));
  forged = old;
  forged.fingerprint = "";
  CHECK_THAT(verdict(due, forged), says("rejected: the order of the jobs matters"));
}
