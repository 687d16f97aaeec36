// Branch-and-price, the search by subsets, their certificates, and the team that shares them.

#include <deque>
#include <numeric>
#include <set>

#include "common/catch.hpp"
#include "common/network.hpp"
#include "common/runs.hpp"
#include "prove/team.hpp"
#include "solvers/uniform/bounds/cover_search.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "solvers/uniform/bounds/subsets/subset_list.hpp"
#include "solvers/uniform/bounds/subsets/tight_subsets.hpp"
#include "solvers/uniform/bounds/tree/branch_and_price.hpp"
#include "solvers/uniform/bounds/tree/subproblem.hpp"
#include "solvers/uniform/bounds/uniform_proof.hpp"
#include "solvers/uniform/search/greedy.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

struct TreeRun {
  Ledger ledger;
  Schedule schedule;
  int parts = 0;

  /// It takes the open nodes in any order.
  TreeRun(const Model& model, Time target, Random& random) : ledger{target} {
    Meter meter;
    for (std::vector<ProofPart> open{{.target = target}}; !open.empty() && schedule.assignment.empty();
         ++parts) {
      REQUIRE(ledger.closed_root() == nullptr);
      std::swap(open.back(), open[random.below(open.size())]);
      const NodeOutcome outcome = branch_and_price(model, open.back(), {random, meter, 1'000'000'000});
      open.pop_back();
      schedule = outcome.schedule;
      for (const ProofPart& part : outcome.parts) part.closed ? ledger.enter(part) : open.push_back(part);
      if (!random.chance(0.1)) continue;
      // The lead does this after a checkpoint, when messages may have been lost.
      open.clear();
      for (const std::vector<Branch>& path : ledger.open_paths())
        open.push_back({.target = target, .path = path});
    }
  }
};

/// The optimum by the search by subsets alone, with the listing in `slices`.
Time by_subsets(const Model& model, std::uint32_t slices) {
  Meter meter;
  Bracket known{lpt_schedule(model).makespan, easy_bound(model).time};
  for (std::uint64_t most = 2; known.bound < known.makespan; most *= 4) {
    ListedLoads listing;
    for (std::uint32_t slice = 0; slice < slices; ++slice)
      listing.merge(list_tight_subsets(model, {known, most, slices}, slice, 1 << 24, meter));
    search_by_subset(model, listing, known, meter, [&](const Findings& found) {
      if (found.schedule) known.makespan = std::min(known.makespan, found.schedule->makespan);
      if (found.bound) known.bound = std::max(known.bound, found.bound->time);
    });
  }
  CHECK(known.bound == known.makespan);
  return known.makespan;
}

/// Random instances hardly ever need a branch. Here the jobs are the edges of a complete graph whose vertices
/// each fill a machine, two for each: the LP takes half of every vertex, and no schedule can.
Instance half_integral(Random& random, std::size_t machines, Load mean, Speed fastest) {
  const std::size_t vertices = 2 * machines;
  std::vector<Load> edges(vertices * vertices, mean);
  std::vector<std::size_t> cycle(vertices);
  std::iota(cycle.begin(), cycle.end(), 0);
  for (int round = 0; round < 40; ++round) {
    random.shuffle(cycle);
    const Load change = random.between(0, mean / 10);
    for (std::size_t side = 0; side < 4; ++side) {
      const auto [one, other] = std::minmax(cycle[side], cycle[(side + 1) % 4]);
      edges[one * vertices + other] += side % 2 == 0 ? change : -change;
    }
  }
  edges[1] += (fastest - 1) * mean * static_cast<Load>(vertices - 1);
  std::vector<Load> times;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (edge / vertices < edge % vertices) times.push_back(std::max<Load>(1, edges[edge]));
  }
  std::vector<Speed> speeds(machines, 1);
  speeds[0] = fastest;
  return {times, speeds};
}

}  // namespace

TEST_CASE("the slices of a listing hold each subset in the window once") {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    std::vector<Load> times(random.between(1, 11));
    for (Load& time : times) time = random.between(1, round % 2 == 0 ? 9 : Load{1} << 50);
    const Load most = times[0] * random.between(0, 4);
    const LoadWindow window{most - random.between(0, 2 * times[0]), most};
    std::multiset<std::uint64_t> expected;
    for (std::uint64_t jobs = 0; jobs < 1U << times.size(); ++jobs) {
      Load load = 0;
      for (std::size_t job = 0; job < times.size(); ++job) load += (jobs >> job & 1) != 0 ? times[job] : 0;
      if (load >= window.least && load <= window.most) expected.insert(jobs);
    }
    std::multiset<std::uint64_t> listed;
    Meter meter;
    const std::uint32_t count = 1 + random.index(5);
    for (std::uint32_t index = 0; index < count; ++index) {
      CHECK(list_subsets(times, window, {most + times[0], index, count}, 1 << 20, meter, [&](Subset subset) {
        listed.insert(subset.jobs);
        return true;
      }));
    }
    CHECK(listed == expected);
  }
}

TEST_CASE("the search by subsets agrees with brute force, and so does its certificate") {
  Random random(2);
  for (int round = 0; round < 400; ++round) {
    const std::size_t machines = random.between(2, 5);
    const Load longest = std::array<Load, 3>{6, 1000, Load{1} << 48}[round % 3];
    const Speed fastest = std::array<Speed, 4>{1, 2, 7, 60}[round % 4];
    const Instance instance = uniform_instance(random, random.between(6, 9), machines, longest, fastest);
    const Model model(instance);
    if (!suits_subset_search(model)) continue;
    const Time optimum = brute_force_optimum(instance);
    CHECK(by_subsets(model, 1 + random.index(3)) == optimum);
    const ProofTree tree = proof_node(ProofStep::by_subset);
    CHECK(check_bound(instance, {optimum, Proof::exhaustive, {}, tree}) == BoundCheck::holds);
    CHECK(check_bound(instance, {model.just_after(optimum), Proof::exhaustive, {}, tree}) ==
          BoundCheck::fails);
  }
}

TEST_CASE("branch-and-price tells the optimum from just before, and its tree checks") {
  if (!has_lp_solver()) return;
  Random random(3);
  int branched = 0;
  for (int round = 0; round < 150; ++round) {
    const Speed fastest = 1 + round % 2;
    const Instance instance =
        round % 3 > 0
            ? half_integral(random, 3, round % 5 == 0 ? 1'000'000 : 500, fastest)
            : uniform_instance(random, random.between(9, 18), random.between(2, 5), 40, 2 * fastest);
    const Model model(instance);
    const Time optimum = by_subsets(model, 1);
    CHECK(TreeRun(model, optimum, random).schedule.makespan == optimum);
    if (easy_bound(model).time == optimum) continue;
    const TreeRun below(model, model.just_before(optimum), random);
    REQUIRE(below.ledger.closed_root() != nullptr);
    LowerBound bound{optimum, Proof::exhaustive, {}, *below.ledger.closed_root()};
    CHECK(check_bound(instance, bound) == BoundCheck::holds);
    CHECK(check_bound(instance, {model.just_after(optimum), bound.proof, {}, bound.tree}) ==
          BoundCheck::fails);
    bound.tree.resize(bound.tree.size() - 1 - random.below(bound.tree.size() - 1));
    CHECK(check_bound(instance, bound) == BoundCheck::fails);
    branched += below.parts > 1 ? 1 : 0;
  }
  CHECK(branched > 20);
}

TEST_CASE("every node closes, splits or gives a schedule, even with one item a machine") {
  if (!has_lp_solver()) return;
  Random random(6);
  Meter meter;
  // A rare case: joined items get their machines without a column, so the LP's shares leave them out.
  const Instance joined({3, 1, 5, 6, 7, 4, 9}, {2, 1, 2});
  const ProofPart deep{.target = {15, 2}, .path = {{3, 1, true}, {2, 0, true}, {5, 7, true}, {6, 4, true}}};
  CHECK(branch_and_price(Model(joined), deep, {random, meter, 1'000'000'000}).schedule.makespan <=
        deep.target);
  for (int round = 0; round < 500; ++round) {
    const std::size_t machines = random.between(2, 7);
    const Instance instance = uniform_instance(random, machines + random.between(0, 5), machines,
                                               round % 2 == 0 ? 9 : 1'000'000'000, 4);
    const Model model(instance);
    ProofPart part{.target = lpt_schedule(model).makespan};
    if (round % 3 == 0 && part.target > easy_bound(model).time) part.target = model.just_before(part.target);
    Subproblem node(PartialSchedule(model, part.target).remaining());
    for (int tries = 0; tries < 30; ++tries) {
      const GroupedInstance& grouped = node.grouped();
      const std::uint32_t one = random.index(grouped.times.size());
      const std::uint32_t other = random.index(grouped.times.size());
      if ((one == other && grouped.job_counts[one] < 2) ||
          std::ranges::count(grouped.rivals[one], other) > 0 ||
          grouped.times[one] + grouped.times[other] > grouped.capacities.front())
        continue;
      part.path.push_back({node.item_of(one), node.item_of(other), random.chance(0.3)});
      node = node.after(part.path.back());
    }
    const NodeOutcome outcome = branch_and_price(model, part, {random, meter, 1'000'000'000});
    CHECK(outcome.schedule.assignment.empty() != outcome.parts.empty());
  }
}

TEST_CASE("no tree proves a false bound, however it branches") {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    const Instance instance = uniform_instance(random, 8, 3, 5, 2);
    const Model model(instance);
    const Time optimum = brute_force_optimum(instance);
    // Wherever random branches lead, one side must keep a schedule, which no weights refute.
    std::vector<Subproblem> cases{Subproblem(PartialSchedule(model, optimum).remaining())};
    Meter meter;
    for (int depth = 0; depth < 6; ++depth) {
      std::vector<Subproblem> below;
      for (const Subproblem& node : cases) {
        const auto item = [&] { return node.item_of(random.index(node.grouped().times.size())); };
        const Branch apart{item(), item()};
        try {
          below.push_back(node.after(apart));
          below.push_back(node.after({apart.first, apart.second, true}));
        } catch (const InputError&) {
          below.push_back(node);
        }
      }
      cases = std::move(below);
    }
    CHECK(std::any_of(cases.begin(), cases.end(), [&](const Subproblem& node) {
      Knapsack knapsack(node.grouped());
      knapsack.weigh(Weights(node.grouped().times.size(), 1), meter);
      const Effort effort(random, meter, 1'000'000'000);
      CoverSearch search(node.grouped().job_counts, node.grouped().machine_counts, effort);
      for (std::uint32_t machine_class = 0; machine_class < node.grouped().capacities.size();
           ++machine_class) {
        knapsack.list(machine_class, 0, kMaxTotalWork, effort,
                      [&](const Configuration& configuration, std::int64_t, Load) {
                        search.add(configuration, 0, 0);
                        return true;
                      });
      }
      return search.run(0, 0, 1 << 28) == Verdict::feasible;
    }));
  }
}

TEST_CASE("a team of provers shares a search, and the bound waits for every part") {
  Random random(5);
  const Instance long_times = uniform_instance(random, 44, 6, Load{1} << 48, 1);
  for (const Instance& instance : {long_times, half_integral(random, 3, 5000, 1)}) {
    if (!has_lp_solver() && instance != long_times) continue;
    const Model model(instance);
    const Time optimum = by_subsets(model, 1);
    const ProofState own{.attempts = 99, .lp_feasible_at = Time{}};
    const std::unique_ptr<ProofMethod> method = uniform_proof_method(model);
    constexpr std::uint32_t kMembers = 3;
    std::array<TeamState, kMembers> states;
    std::deque<TeamMember> team;
    for (std::uint32_t index = 0; index < kMembers; ++index)
      team.emplace_back(*method, Seat{index, 1, kMembers}, Options{.keep_proof = true}, 1 << 28,
                        states[index]);
    Bracket known{optimum, easy_bound(model).time};
    LowerBound proved;
    const auto run_all_but = [&](std::uint32_t absent) {
      Meter meter;
      for (bool busy = true; busy && known.bound < optimum;) {
        busy = false;
        for (std::uint32_t index = 0; index < kMembers; ++index) {
          Work work = 0;
          std::optional<LowerBound> bound = team[index].review(own, known, work);
          const bool works = !bound && index != absent && team[index].rate() > 0;
          if (works) bound = team[index].step(known, meter, work).bound;
          if (bound) known.bound = (proved = *bound).time;
          busy = busy || works || bound || team[index].has_messages();
          for (const ProofPart& part : team[index].take_messages()) {
            for (const std::uint32_t step : {1U, 2U}) team[(index + step) % kMembers].receive(part);
          }
        }
      }
    };
    run_all_but(2);
    CHECK((proved.time == Time{}) == !states[2].queue.empty());
    run_all_but(kMembers);
    CHECK(proved.time == optimum);
    CHECK(check_bound(instance, proved) == BoundCheck::holds);
    if (instance == long_times) CHECK(states[0].parts_done == states[2].parts_done);
  }
}

TEST_CASE("a shared proof ends on any number of ranks, and in lockstep in the same way") {
  Random random(6);
  const Instance instance = uniform_instance(random, 44, 5, Load{1} << 48, 3);
  Options options{.time_limit = 200, .islands = 3, .keep_proof = true};
  const Result free = run_on_ranks(3, instance, options).result();
  CHECK(free.optimal());
  CHECK(check_bound(instance, free.bound) == BoundCheck::holds);
  options.reproducible = true;
  const Result alone = solve(instance, options);
  CHECK(alone.schedule.makespan == free.schedule.makespan);
  CHECK(trace(run_on_ranks(2, instance, options).result()) == trace(alone));
}
