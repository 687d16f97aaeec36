// A bound is checked by its certificate, so a fault in a search cannot pass. A bound without one can only be
// attacked, by a short search for a schedule that beats it. Where the order matters, a strict check then
// repeats the exhaustive search.

#include "verify/bound_claims.hpp"

#include <fmt/format.h>

#include "problem/deadline.hpp"
#include "problem/enum_names.hpp"
#include "problem/fingerprint.hpp"
#include "problem/order.hpp"
#include "solvers/order/bounds/order_proof.hpp"
#include "solvers/rules/search/shop_search.hpp"
#include "solvers/uniform/search/greedy.hpp"
#include "solvers/uniform/search/local_search.hpp"
#include "support/text.hpp"
#include "uniga/solve.hpp"
#include "verify/claims.hpp"

namespace uniga {
namespace {

Tardiness claimed_tardiness(const Instance& instance, const StoredBound& stored) {
  require(!stored.tardiness_exact.empty(), "the result has no tardiness_lower_bound_exact");
  // A deadline is a fraction too, so its parser checks the text and brings it to lowest terms.
  const std::string exact = parse_deadline(instance, stored.tardiness_exact).exact;
  const Tardiness steps = steps_in(instance, exact);
  require(instance.exact_tardiness(steps) == exact,
          shown(stored.tardiness_exact) + " is not a tardiness of this instance");
  check_rounded("tardiness_lower_bound", stored.tardiness_rounded, instance.tardiness_value(steps));
  return steps;
}

LowerBound parsed_bound(const Instance& instance, const StoredBound& stored, bool minimises_tardiness) {
  const Time time = claimed_time(instance, stored.exact, "lower_bound_exact");
  check_rounded("lower_bound", stored.rounded, instance.value(time));
  LowerBound bound{time, stored.proof.value_or(Proof::counting), stored.weights};
  if (!minimises_tardiness) {
    require(stored.tardiness_exact.empty() && !stored.tardiness_rounded && !stored.tardiness_proof,
            "the result has a bound on the tardiness, but that is not the objective of its options");
    return bound;
  }
  bound.objective = Score(claimed_tardiness(instance, stored), time);
  bound.tardiness_proof = stored.tardiness_proof.value_or(Proof::counting);
  bound.tardiness_weights = stored.tardiness_weights;
  return bound;
}

/// One of the two parts of a bound, after its check.
struct CheckedPart {
  std::string value;
  std::string_view proof;
  bool is_certified = false;
};

CheckedPart check_part(const Instance& instance, const LowerBound& part, std::string value,
                       std::optional<Proof> proof) {
  const BoundCheck check = check_bound(instance, part);
  require(check != BoundCheck::fails, fmt::format("the certificate ({}) does not prove the lower bound {}",
                                                  proof ? name_of(*proof) : "none", value));
  return {std::move(value), name_of(proof.value_or(Proof::counting)), check == BoundCheck::holds};
}

/// The makespan's, and before it the tardiness's if the bound has one.
std::vector<CheckedPart> check_parts(const Instance& instance, const StoredBound& stored,
                                     const LowerBound& bound) {
  std::vector<CheckedPart> parts;
  if (bound.objective) {
    LowerBound part = bound;
    part.time = {};
    const std::string value = instance.exact_tardiness(bound.score().tardiness()) + " on the tardiness";
    parts.push_back(check_part(instance, part, value, stored.tardiness_proof));
  }
  const std::string value = instance.exact(bound.time) + (bound.objective ? " on the makespan" : "");
  parts.push_back(
      check_part(instance, {bound.time, bound.proof, bound.weights, bound.tree}, value, stored.proof));
  return parts;
}

/// The best schedule after a few generations of the solver, with its exact search beside them.
Schedule searched_order(const Instance& instance, const Schedule& start, Objective objective) {
  constexpr std::uint64_t kGenerations = 10;
  return solve(instance, {.generations = kGenerations,
                          .reproducible = true,
                          .start_from = start.assignment,
                          .objective = objective,
                          .start_sequence = start.sequence})
      .schedule;
}

Objective objective_of(const StoredResult& stored) {
  return {stored.minimises_tardiness ? Objective::Kind::tardiness : Objective::Kind::makespan};
}

void attack(const Instance& instance, const StoredResult& stored, const LowerBound& bound) {
  const Objective objective = objective_of(stored);
  const Score found = searches_order(instance, objective)
                          ? searched_order(instance, stored.schedule, objective).score()
                          : Score(try_to_beat(instance, stored.schedule.assignment, bound.time));
  const Tardiness least = bound.score().tardiness();
  require(found.tardiness() >= least,
          fmt::format("the lower bound {} on the tardiness is false: there is a schedule with at most {}",
                      instance.exact_tardiness(least), instance.exact_tardiness(found.tardiness())));
  require(found >= bound.score(),
          fmt::format("the lower bound {} is false: there is a schedule that ends at {}",
                      instance.exact(bound.time), instance.exact(found.time())));
}

void repeat_search(const Instance& instance, const LowerBound& claim, const CheckedPart& part) {
  const BoundCheck check = repeat_order_search(instance, claim);
  require(check != BoundCheck::fails,
          "the exhaustive search, when it is repeated, does not prove the lower bound " + part.value);
  require(check == BoundCheck::holds,
          fmt::format("--strict cannot repeat the exhaustive search for the lower bound {} within its limits",
                      part.value));
}

/// Repeats the search for each of the bound's `parts` that has no certificate.
void repeat_searches(const Instance& instance, const StoredResult& stored, const LowerBound& bound,
                     std::span<const CheckedPart> parts) {
  const Tardiness least = bound.score().tardiness();
  if (!parts.back().is_certified) {
    // If no schedule had the bound's tardiness, every makespan would hold beside it. So only a bound that the
    // schedule meets may leave out the schedules with more. One search then proves both parts.
    if (bound.objective && bound.weights.empty() &&
        timetable(instance, stored.schedule).tardiness() == least) {
      repeat_search(instance, bound, parts.back());
      return;
    }
    repeat_search(instance, {bound.time, bound.proof, bound.weights}, parts.back());
  }
  if (bound.objective && !parts.front().is_certified)
    repeat_search(instance, {.time = {}, .weights = {}, .objective = Score(least, {})}, parts.front());
}

}  // namespace

LowerBound claimed_bound(const Instance& instance, const StoredResult& stored, const Timetable& times) {
  require(claimed_time(instance, stored.bound.exact, "lower_bound_exact") <= times.makespan(),
          "the lower bound " + stored.bound.exact + " is above the makespan");
  LowerBound bound = parsed_bound(instance, stored.bound, stored.minimises_tardiness);
  require(!bound.objective || bound.score().tardiness() <= steps_in(instance, times.exact_tardiness()),
          "the lower bound " + stored.bound.tardiness_exact + " is above the tardiness");
  if (const std::optional<StoredProof>& proof = stored.proof) {
    require(proof->fingerprint == fingerprint_text(instance), "the proof is of another instance");
    require(
        instance.parse_exact(proof->bound_exact) == bound.time,
        "the proof is of the bound " + proof->bound_exact + ", and the result's is " + stored.bound.exact);
    bound.tree = proof->tree;
  }
  return bound;
}

bool check_claimed_bound(const Instance& instance, const StoredResult& stored, const LowerBound& bound,
                         Rigour rigour, std::string& report) {
  const std::vector<CheckedPart> parts = check_parts(instance, stored.bound, bound);
  const bool is_certified =
      std::all_of(parts.begin(), parts.end(), [](const CheckedPart& part) { return part.is_certified; });
  if (!is_certified) attack(instance, stored, bound);
  const bool has_order = searches_order(instance, objective_of(stored));
  const bool repeats = has_order && rigour == Rigour::strict;
  if (repeats) repeat_searches(instance, stored, bound, parts);
  const std::string without_certificate =
      repeats ? "checked by repeating the exhaustive search with the solver's code"
              : fmt::format("not checked: the proof is an exhaustive search, which only {}",
                            has_order ? "--strict repeats" : "a file of --proof certifies");
  for (const CheckedPart& part : parts) {
    report +=
        fmt::format("lower bound  {}, {}\n", part.value,
                    part.is_certified ? fmt::format("certified ({})", part.proof) : without_certificate);
  }
  if (!is_certified && stored.certified) {
    const LowerBound certified = parsed_bound(instance, *stored.certified, stored.minimises_tardiness);
    for (const CheckedPart& part : check_parts(instance, *stored.certified, certified)) {
      require(part.is_certified, "the certified bound has no certificate");
      report += fmt::format("certified    {} ({})\n", part.value, part.proof);
    }
  }
  return is_certified || repeats;
}

Time try_to_beat(const Instance& instance, const Assignment& assignment, Time bound) {
  constexpr Work kWork = 50'000'000;
  Meter meter;
  Random random;
  const Effort effort(random, meter, kWork);
  Schedule schedule;
  if (!instance.rules().binds()) {
    const Model model(instance);
    const Time target = model.just_before(bound);
    schedule = greedy_schedule(model, target, meter);
    if (schedule.makespan > target) LocalSearch(model).repair(schedule, target, target, effort);
  } else {
    const Shop shop(instance);
    const MachinePrices prices(shop, bound, meter);
    const Schedule claimed = shop.schedule_of(shop.lots().by_lot(assignment));
    Schedule best = claimed;
    Schedule working = claimed;
    ShopSearch(shop, prices, claimed)
        .improve(working, {best.score(), Score(shop.just_before(bound))}, effort,
                 [&](const Schedule& better) { best = better; });
    schedule.assignment = shop.lots().by_job(best.assignment);
  }
  return evaluate(instance, schedule.assignment).makespan;
}

}  // namespace uniga
