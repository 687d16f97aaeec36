// A move between schedules must find three or four cheap arcs at once, and the longer the tours, the rarer
// that is. This search finds them one after another, like the worm algorithm of statistical physics
// (Prokof'ev and Svistunov, 2001) or an ejection chain taken as a random walk. It cuts an arc. A loose end
// then links to one of its cheap neighbours, whose former neighbour becomes the loose end, until the two ends
// meet again.
//
// An end may also take a job from another machine, which leaves a gap there, and it may close a loop that
// lacks the depot. Gaps and loops are faults, and each has an energy. An end without a cheap arc would hold
// on to its fault for ever, so every end also has a price, which rises while it is loose.

#include "solvers/order/arcs/worm.hpp"

#include <numeric>

namespace uniga {
namespace {

/// Energies are in temperatures.
struct WormParams {
  int most_steps = 850;
  int redraws = 4;             ///< See KnownArcs::prefer_new().
  float further_fault = 1.6F;  ///< Each fault costs this much more than the one before.
  float loop = 2.2F;           ///< On top of its cost as a fault.
  float standing_still = 2.7F;
  float fading = 0.002F;
  // Chances in 256 steps.
  std::uint64_t loop_cuts = 100;
  std::uint64_t pushes = 18;
};
constexpr WormParams kWorm;

constexpr Node kGap = Tours::kGap;

}  // namespace

/// Draws one of the moves that it is offered, each as often as its energy deserves.
struct Worm::Choice {
  const float* noise;
  float temperature;
  float least;  ///< With its noise.
  Node node = kGap;

  /// `now` is the energy of what the moves would replace.
  Choice(const Noise& table, std::uint64_t bits, float heat, float now)
      : noise(&table.gumbel[bits & Noise::kMask]),
        temperature(heat),
        least(now + heat * (kWorm.standing_still - *noise++)) {}

  bool offer(Node candidate, float energy) {
    energy -= temperature * *noise++;
    const bool is_better = energy < least;
    least = is_better ? energy : least;
    node = is_better ? candidate : node;
    return is_better;
  }
};

void Worm::reset() {
  prices_.fill(std::vector<float>(costs_.node_count()));
  in_loop_.assign(costs_.node_count(), 0);
}

void Worm::configure(const Settings& settings) {
  settings_ = settings;
  for (std::vector<float>& prices : prices_) {
    const float mean =
        std::accumulate(prices.begin(), prices.end(), 0.0F) / static_cast<float>(prices.size());
    for (float& price : prices) price = (price - mean) * (1 - kWorm.fading);
  }
}

float Worm::cost_of_fault(int number) const {
  return settings_.fault_cost + settings_.temperature * kWorm.further_fault * static_cast<float>(number - 1);
}

// The part compiles as one large file, in which a compiler soon stops inlining unless it is told to.
[[gnu::flatten]] int Worm::crawl(Random& random) {
  const auto one = static_cast<Node>(random.index(costs_.node_count()));
  const auto other = static_cast<Node>(random.index(costs_.node_count()));
  const Node dearer = tours_[one].setup[kForward] >= tours_[other].setup[kForward] ? one : other;
  const Node first = known_.prefer_new<kForward>(tours_, dearer, random.next(), kWorm.redraws);
  cut(kForward, first);
  tours_.settle(tours_[first].machine);
  int steps = 0;
  for (; faults() > 0 && steps < kWorm.most_steps; ++steps) {
    const std::uint64_t bits = random.next();
    if (!loops_.empty() && (ends_[kForward].empty() || (bits >> 12 & 255) < kWorm.loop_cuts)) {
      Node node = loops_[random.below(loops_.size())];
      for (std::uint64_t skipped = bits & 7; skipped > 0; --skipped) node = tours_[node].next[kForward];
      cut(kForward, node);
      tours_.settle(tours_[node].machine);
      continue;
    }
    const Way way = (bits >> 20 & 1) == 0 ? kForward : kBackward;
    const Node end = ends_[way][(bits >> 32) * ends_[way].size() >> 32];
    prices_[way][end] += settings_.learning;
    if (costs_.is_job(end) && (bits >> 21 & 255) < kWorm.pushes) {
      way == kForward ? push<kForward>(end, bits, random) : push<kBackward>(end, bits, random);
    } else {
      way == kForward ? extend<kForward>(end, bits, random) : extend<kBackward>(end, bits, random);
    }
  }
  if (faults() > 0) give_up();
  return steps;
}

// Links the end to a neighbour, which may come from another machine.
template <Way kWay>
void Worm::extend(Node end, std::uint64_t bits, Random& random) {
  constexpr Way kBack = opposite(kWay);
  constexpr std::size_t kMostEnds = Noise::kRun / 2;
  const Tours::Energy& energy = tours_.energy();
  const Machine machine = tours_[end].machine;
  const Tours::Tour& tour = tours_.tour(machine);
  const std::vector<float>& ahead = prices_[kWay];
  const std::vector<float>& behind = prices_[kBack];
  const float added = cost_of_fault(faults() + 1);
  const float mended = cost_of_fault(faults());
  const float loop = settings_.temperature * kWorm.loop;
  Choice choice(noise_, bits, settings_.temperature, tour.energy + ahead[end]);
  const float still = choice.least;

  // The change on the other machine and in the prices, if `stop` leaves it for this one.
  const auto leaving = [&](Node node, const Tours::Stop& stop) {
    const Tours::Tour& donor = tours_.tour(stop.machine);
    const Node before = stop.next[kBack];
    const Node after = stop.next[kWay];
    const int more_gaps = (before != kGap ? 1 : 0) + (after != kGap ? 1 : 0) - 1;
    return energy(donor.length - stop.time - stop.setup[kForward] - stop.setup[kBackward],
                  donor.gaps + more_gaps) -
           donor.energy + (before == kGap ? -behind[node] : ahead[before]) +
           (after == kGap ? 0 : behind[after] + ahead[node]) +
           (more_gaps > 0   ? added
            : more_gaps < 0 ? -mended
                            : 0);
  };
  const auto offer_linked = [&](Node node, Ticks setup, Ticks time) {
    const Tours::Stop& stop = tours_[node];
    if (stop.next[kBack] == kGap) return;
    const float change =
        stop.machine == machine
            ? energy.with_gaps(tour.length + setup - stop.setup[kBack], tour.gaps) + ahead[stop.next[kBack]]
            : energy.with_gaps(tour.length + setup + time, tour.gaps) + leaving(node, stop);
    choice.offer(node, change - in_loop_[node] * (mended + loop));
  };
  if (costs_.is_job(end)) {
    for (const auto [node, setup, time] : costs_.candidates(kWay, machine, end))
      offer_linked(node, setup, time);
  } else if (const std::span<const Node> regulars = costs_.regulars(machine); !regulars.empty()) {
    for (std::size_t count = 0; count < 2 * ArcCosts::kCandidates; ++count) {
      const Node job = regulars[random.below(regulars.size())];
      offer_linked(job, costs_.setup<kWay>(machine, end, job), costs_.time(machine, job));
    }
  }
  for (const Node node : std::span(ends_[kBack]).first(std::min(ends_[kBack].size(), kMostEnds))) {
    const Tours::Stop& stop = tours_[node];
    if (costs_.is_job(node) ? node == end : stop.machine != machine) continue;
    const Ticks length = tour.length + costs_.setup<kWay>(machine, end, node);
    choice.offer(
        node, stop.machine == machine
                  ? energy(length, tour.gaps - 1) - behind[node] - mended
                  : energy.with_gaps(length + costs_.time(machine, node), tour.gaps) + leaving(node, stop));
  }

  const Node next = choice.node;
  if (next == kGap) return;
  const Machine donor = tours_[next].machine;
  // Finding a loop takes a walk, so only the winner is asked.
  const bool loops = donor == machine && closes_loop(kWay, end, next);
  if (loops && choice.least + loop + (tours_[next].next[kBack] == kGap ? mended : added) > still) return;
  cut(kBack, next);
  if (donor != machine) {
    cut(kWay, next);
    tours_.transfer(next, machine);
    tours_.settle(donor);
  }
  join(kWay, end, next);
  tours_.settle(machine);
  if (!loops) return;
  mark_loop(end, true);
  loops_.push_back(end);
}

// Sends a loose job to another machine, next to one of its neighbours there. Without this a machine could
// shed load only by waiting for another to take it.
template <Way kWay>
void Worm::push(Node job, std::uint64_t bits, Random& random) {
  const Tours::Stop& stop = tours_[job];
  const Machine donor = stop.machine;
  const std::span<const Machine> homes = costs_.homes(job);
  Machine machine = homes[random.below(homes.size())];
  if (machine == donor) machine = homes[random.below(homes.size())];
  if (machine == donor) return;

  const Tours::Energy& energy = tours_.energy();
  const Tours::Tour& tour = tours_.tour(machine);
  const Tours::Tour& old = tours_.tour(donor);
  const Node before = stop.next[opposite(kWay)];
  const float left =
      energy(old.length - stop.time - stop.setup[opposite(kWay)], old.gaps - (before == kGap ? 1 : 0)) +
      (before == kGap ? -prices_[opposite(kWay)][job] - cost_of_fault(faults()) : prices_[kWay][before]);
  Choice choice(noise_, bits, settings_.temperature, tour.energy + old.energy + prices_[kWay][job] - left);
  const Ticks length = tour.length + costs_.time(machine, job);
  Way chosen = kForward;
  for (const Way way : {kForward, kBackward}) {
    const Way back = opposite(way);
    for (const ArcCosts::Candidate candidate : costs_.candidates(way, machine, job)) {
      const Tours::Stop& next = tours_[candidate.node];
      if (next.machine != machine) continue;
      const bool is_loose = next.next[back] == kGap;
      const float fault =
          in_loop_[candidate.node] > 0 ? -settings_.temperature * kWorm.loop : cost_of_fault(faults() + 1);
      const float ends = prices_[back][job] +
                         (is_loose ? -prices_[back][candidate.node] : prices_[way][next.next[back]] + fault);
      if (choice.offer(candidate.node, energy.with_gaps(length + candidate.setup - next.setup[back],
                                                        tour.gaps + (is_loose ? 0 : 1)) +
                                           ends))
        chosen = way;
    }
  }
  if (choice.node == kGap) return;
  cut(opposite(kWay), job);
  tours_.transfer(job, machine);
  cut(opposite(chosen), choice.node);
  join(chosen, job, choice.node);
  tours_.settle(donor);
  tours_.settle(machine);
}

bool Worm::closes_loop(Way way, Node end, Node next) const {
  if (in_loop_[next] > 0 || !costs_.is_job(end)) return false;
  // This also stops at kGap.
  while (costs_.is_job(next) && next != end) next = tours_[next].next[way];
  return next == end;
}

void Worm::cut(Way way, Node node) {
  if (tours_[node].next[way] == kGap) return;
  if (in_loop_[node] > 0) {
    mark_loop(node, false);
    std::erase_if(loops_, [&](Node member) { return in_loop_[member] == 0; });
  }
  ends_[way].push_back(node);
  ends_[opposite(way)].push_back(tours_.cut(way, node));
}

void Worm::join(Way way, Node node, Node next) {
  const auto forget = [](std::vector<Node>& ends, Node end) {
    *std::find(ends.begin(), ends.end(), end) = ends.back();
    ends.pop_back();
  };
  tours_.join(way, node, next);
  forget(ends_[way], node);
  forget(ends_[opposite(way)], next);
}

void Worm::mark_loop(Node node, bool is_loop) {
  const float mark = is_loop ? 1 : 0;
  for (; in_loop_[node] != mark; node = tours_[node].next[kForward]) in_loop_[node] = mark;
}

void Worm::give_up() {
  for (const Node node : loops_) mark_loop(node, false);
  loops_.clear();
  for (std::vector<Node>& ends : ends_) ends.clear();
  tours_.roll_back();
}

}  // namespace uniga
