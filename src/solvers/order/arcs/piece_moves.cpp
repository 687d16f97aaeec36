// With set-ups between single jobs nearly every arc is dear, so a blind move is nearly always refused. A move
// here therefore starts from one of a job's cheapest arcs, and draws the energy that it may spend beforehand,
// which lets it give up after its first new arcs. The code speaks as if it went forward; with the other Way,
// "after" means before.

#include "solvers/order/arcs/piece_moves.hpp"

#include <cassert>

namespace uniga {
namespace {

constexpr int kLongestTaken = 3;
constexpr int kLongestEvicted = 2;
constexpr int kPieceRedraws = 6;  ///< See KnownArcs::prefer_new().

}  // namespace

/// A machine takes a piece from a donor and puts it after `from`, in place of the jobs that it evicts.
struct PieceMoves::Exchange {
  Node from;
  Machine taker;
  Machine donor;
  Piece taken;
  Piece evicted;
  Ticks taker_length;
  Ticks donor_length;    ///< Without the piece and its arcs.
  Ticks evicted_length;  ///< On the donor.
};

template <Way kWay>
bool PieceMoves::attempt(std::uint64_t bits) {
  const float allowed = settings_.temperature * noise_.exponential[bits & Noise::kMask];
  const auto drawn = static_cast<Node>((bits >> 31) * costs_.node_count() >> 32);
  const Node from = known_.prefer_new<kWay>(tours_, drawn, bits, kPieceRedraws);
  const std::uint64_t choice = bits >> 12 & UINT16_MAX;
  const Machine machine = tours_[from].machine;
  ArcCosts::Candidate to{};
  if (costs_.is_job(from)) {
    to = costs_.candidates(kWay, machine, from)[choice % ArcCosts::kCandidates];
  } else {
    // Any job may well be the first or the last. A machine that is nobody's home can still take some load.
    const std::span<const Node> regulars = costs_.regulars(machine);
    const bool any = regulars.size() < ArcCosts::kCandidates;
    const std::uint64_t place = choice * (any ? costs_.job_count() : regulars.size()) >> 16;
    const Node job = any ? static_cast<Node>(place) : regulars[place];
    to = {job, static_cast<std::uint16_t>(costs_.setup<kWay>(machine, from, job)), costs_.time(machine, job)};
  }
  if (to.node == tours_[from].next[kWay]) return false;
  return tours_[to.node].machine == machine ? reorder<kWay>(from, to, allowed)
                                            : exchange<kWay>(from, to, allowed);
}

// The jobs from the candidate up to the best last one come next. It is the 3-opt move that reverses nothing.
template <Way kWay>
bool PieceMoves::reorder(Node from, ArcCosts::Candidate to, float allowed) {
  const Machine machine = tours_[from].machine;
  const Node follower = tours_[from].next[kWay];
  const Node before = tours_[to.node].next[opposite(kWay)];
  const Ticks start = to.setup - tours_[from].setup[kWay] - tours_[to.node].setup[opposite(kWay)];
  Ticks least = static_cast<Ticks>(allowed / tours_.energy().whole.slope) + 1;
  Node last = Tours::kGap;
  for (Node node = to.node; node != from; node = tours_[node].next[kWay]) {
    Ticks change =
        start - tours_[node].setup[kWay] + costs_.setup<kWay>(machine, before, tours_[node].next[kWay]);
    if (change >= least) continue;
    change += costs_.setup<kWay>(machine, node, follower);
    if (change >= least) continue;
    least = change;
    last = node;
  }
  const Tours::Tour& tour = tours_.tour(machine);
  const Ticks length = tour.length + least;
  if (last == Tours::kGap || tours_.energy()(length) - tour.energy >= allowed) return false;
  tours_.cut(kWay, from);
  tours_.cut(kWay, before);
  tours_.join(kWay, before, tours_.cut(kWay, last));
  tours_.join(kWay, from, to.node);
  tours_.join(kWay, last, follower);
  tours_.settle(machine);
  assert(tour.length == length);
  return true;
}

template <Way kWay>
bool PieceMoves::exchange(Node from, ArcCosts::Candidate to, float allowed) {
  const Tours::Energy& energy = tours_.energy();
  const Tours::Stop& first = tours_[to.node];
  const Machine taker = tours_[from].machine;
  const Machine donor = first.machine;
  const Node follower = tours_[from].next[kWay];
  allowed += tours_.tour(taker).energy + tours_.tour(donor).energy;
  Piece taken{to.node, to.node, 1};
  Ticks with_piece = tours_.tour(taker).length + to.setup + to.time - tours_[from].setup[kWay];
  Ticks donor_length =
      tours_.tour(donor).length - first.setup[kForward] - first.time - first.setup[kBackward];
  while (true) {
    const float left = allowed - energy(donor_length);
    Piece evicted{follower, Tours::kGap, 0};
    Ticks kept = with_piece;
    Ticks evicted_length = 0;
    for (Node next = follower;; next = tours_[next].next[kWay]) {
      const Ticks length = kept + costs_.setup<kWay>(taker, taken.last, next);
      const float taker_energy = energy(length);
      if (taker_energy + static_cast<float>(evicted.size) * settings_.least_cost < left) {
        const Exchange move{from, taker, donor, taken, evicted, length, donor_length, evicted_length};
        if (const Node after = place_for_evicted<kWay>(move, allowed - taker_energy); after != Tours::kGap) {
          make(kWay, move, after);
          assert(tours_[after].machine == taker || tours_.tour(taker).length == length);
          assert(tours_[after].machine != donor ||
                 tours_.tour(donor).energy <= allowed - taker_energy + 1e-3F * (1 + std::abs(allowed)));
          return true;
        }
      }
      if (!costs_.is_job(next) || evicted.size == kLongestEvicted) break;
      kept -= tours_[next].time + tours_[next].setup[kWay];
      evicted_length +=
          costs_.time(donor, next) + (evicted.size == 0 ? 0 : costs_.setup<kWay>(donor, evicted.last, next));
      evicted = {follower, next, evicted.size + 1};
    }
    const Node next = tours_[taken.last].next[kWay];
    if (!costs_.is_job(next) || taken.size == kLongestTaken) return false;
    const Ticks more = costs_.setup<kWay>(taker, taken.last, next) + costs_.time(taker, next);
    if (more - tours_[next].time > settings_.most_extra) return false;
    with_piece += more;
    donor_length -= tours_[next].time + tours_[next].setup[kWay];
    taken = {to.node, next, taken.size + 1};
  }
}

// Returns the node after which they go, or kGap if the energy does not allow the move.
template <Way kWay>
Node PieceMoves::place_for_evicted(const Exchange& move, float allowed) const {
  const Tours::Energy& energy = tours_.energy();
  const Node before = tours_[move.taken.first].next[opposite(kWay)];
  const Node after = tours_[move.taken.last].next[kWay];
  if (move.evicted.size > 0 &&
      energy(move.donor_length + costs_.setup<kWay>(move.donor, before, move.evicted.first) +
             move.evicted_length + costs_.setup<kWay>(move.donor, move.evicted.last, after)) < allowed)
    return before;
  if (move.evicted.size > 1) return Tours::kGap;
  const Ticks closed_length = move.donor_length + costs_.setup<kWay>(move.donor, before, after);
  allowed -= energy(closed_length);
  if (move.evicted.size == 0) return allowed > 0 ? before : Tours::kGap;
  const float least = tours_.energy().whole.slope * static_cast<float>(costs_.least_time(move.evicted.first));
  return allowed > least ? best_place_anywhere<kWay>(move, closed_length, allowed) : Tours::kGap;
}

template <Way kWay>
Node PieceMoves::best_place_anywhere(const Exchange& move, Ticks closed_length, float allowed) const {
  const Tours::Energy& energy = tours_.energy();
  const Node job = move.evicted.first;
  Node best = Tours::kGap;
  for (const Machine machine : costs_.homes(job)) {
    Ticks length = machine == move.taker ? move.taker_length : tours_.tour(machine).length;
    if (machine == move.donor) length = closed_length;
    const float now = energy(length);
    length += costs_.time(machine, job);
    if (energy(length) - now - settings_.least_cost > allowed) continue;
    Ticks least = INT32_MAX;
    Node place = Tours::kGap;
    Node node = costs_.depot(machine);
    do {
      const Node next = tours_[node].next[kWay];
      if (next == move.taken.first) {
        node = tours_[move.taken.last].next[kWay];
        continue;
      }
      const Ticks change = costs_.setup<kWay>(machine, node, job) + costs_.setup<kWay>(machine, job, next) -
                           tours_[node].setup[kWay];
      if (change < least && node != job && next != job) {
        least = change;
        place = node;
      }
      node = next;
    } while (costs_.is_job(node));
    if (place == Tours::kGap || energy(length + least) - now >= allowed) continue;
    allowed = energy(length + least) - now;
    best = place;
  }
  return best;
}

void PieceMoves::make(Way way, const Exchange& move, Node evicted_after) {
  // Takes a piece out of its tour, and returns its jobs.
  const auto lift = [&](Piece piece) {
    std::array<Node, kLongestTaken> jobs{};
    if (piece.size == 0) return jobs;
    const Node before = tours_.cut(opposite(way), piece.first);
    Node next = piece.first;
    for (int place = 0; place < piece.size; ++place) next = tours_.cut(way, jobs[place] = next);
    tours_.join(way, before, next);
    return jobs;
  };
  const auto insert = [&](std::span<const Node> jobs, Node last) {
    if (jobs.empty()) return;
    const Node end = tours_.cut(way, last);
    for (const Node job : jobs) {
      tours_.transfer(job, tours_[last].machine);
      tours_.join(way, std::exchange(last, job), job);
    }
    tours_.join(way, last, end);
  };
  const auto taken = lift(move.taken);
  const auto evicted = lift(move.evicted);
  insert(std::span(taken).first(move.taken.size), move.from);
  insert(std::span(evicted).first(move.evicted.size), evicted_after);
  for (const Machine machine : {move.taker, move.donor, tours_[evicted_after].machine})
    tours_.settle(machine);
}

template bool PieceMoves::attempt<kForward>(std::uint64_t);
template bool PieceMoves::attempt<kBackward>(std::uint64_t);

}  // namespace uniga
