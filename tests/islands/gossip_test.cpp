// The subjects of gossip, on ranks that take turns in one thread, so that a test decides when messages
// arrive.

#include "comm/liveness.hpp"
#include "common/catch.hpp"
#include "common/runs.hpp"
#include "islands/elite.hpp"
#include "islands/news.hpp"
#include "islands/rank_islands.hpp"
#include "islands/relay.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

/// A message is in flight until its receiver polls.
class TurnTransport final : public Transport {
 public:
  TurnTransport(std::deque<TurnTransport>& all, int rank) : all_(all), rank_(rank) {}

  int rank() const override { return rank_; }
  int size() const override { return static_cast<int>(all_.size()); }
  void send(int to, Tag tag, Bytes bytes) override {
    ++sent;
    all_[to].in_flight.push_back({rank_, tag, std::move(bytes)});
  }
  bool undelivered(int to, Tag tag) const override {
    return std::any_of(all_[to].in_flight.begin(), all_[to].in_flight.end(),
                       [&](const Message& message) { return message.from == rank_ && message.tag == tag; });
  }
  void poll() override {
    for (Message& message : std::exchange(in_flight, {})) arrive(std::move(message));
  }
  void drain() override {}

  std::vector<Message> in_flight;  ///< To this rank.
  int sent = 0;

 private:
  std::deque<TurnTransport>& all_;
  int rank_;
};

template <class Subject>
struct GossipingRanks {
  static constexpr int kCount = 7;  // Rank 0 has the children 1 and 2, and these have 3, 4 and 5, 6.

  GossipingRanks() {
    for (int rank = 0; rank < kCount; ++rank) transports.emplace_back(transports, rank);
  }

  void turn(int rank) {
    transports[rank].poll();
    subjects[rank].exchange();
  }
  /// Every rank has a turn for each hop of the longest path. Returns the number of messages.
  int spread() {
    for (int round = 0; round < 5; ++round) {
      for (int rank = 0; rank < kCount; ++rank) turn(rank);
    }
    int messages = 0;
    for (TurnTransport& transport : transports) messages += std::exchange(transport.sent, 0);
    return messages;
  }

  std::deque<TurnTransport> transports;
  std::deque<Subject> subjects;
};

struct PulsingRanks : GossipingRanks<Liveness> {
  static constexpr int kPatience = 10;

  PulsingRanks() {
    for (TurnTransport& transport : transports) subjects.emplace_back(transport, kPatience);
  }

  void tick(int ticks, const std::set<int>& suspended) {
    for (int count = 0; count < ticks * kCount; ++count) {
      if (suspended.contains(count % kCount)) continue;
      transports[count % kCount].poll();
      subjects[count % kCount].tick();
    }
  }
};

struct NewsRanks : GossipingRanks<NewsTree> {
  NewsRanks() {
    for (TurnTransport& transport : transports) subjects.emplace_back(transport, News());
  }
};

Score score_of(Load load) { return Score({load, 1}); }

}  // namespace

TEST_CASE("News reaches every rank, and crosses each edge once") {
  NewsRanks ranks;
  ranks.subjects[6].add({{score_of(90), {}}, Source::lp, 6});
  CHECK(ranks.spread() == 6);
  ranks.subjects[3].add({{score_of(95), score_of(70)}, Source::island, 3});
  CHECK(ranks.spread() == 6);
  for (const NewsTree& tree : ranks.subjects) {
    CHECK(tree.known().standing.best == score_of(90));
    CHECK(tree.known().standing.bound == score_of(70));
    CHECK(tree.known().island == 6);
  }
  CHECK(ranks.spread() == 0);
}

TEST_CASE("A rank that does not listen gets one message of news, and then only a stop") {
  NewsRanks ranks;
  for (Load makespan = 100; makespan > 90; --makespan) {
    ranks.subjects[3].add({{score_of(makespan), {}}});
    ranks.turn(3);
  }
  CHECK(ranks.transports[1].in_flight.size() == 1);
  ranks.subjects[3].stop(StopReason::sigterm);
  ranks.turn(3);
  ranks.turn(3);
  CHECK(ranks.transports[1].in_flight.size() == 2);
  ranks.turn(1);
  CHECK(ranks.subjects[1].known().standing.best == score_of(91));
  CHECK(ranks.subjects[1].known().stop == StopReason::sigterm);
}

TEST_CASE("Rank 0 hears of a stall once all ranks report it, and a better schedule ends it") {
  NewsRanks ranks;
  ranks.subjects[0].add({{score_of(90), {}}});
  ranks.spread();
  for (NewsTree& tree : ranks.subjects) {
    CHECK(ranks.subjects[0].idle_reason() == StopReason::running);
    tree.set_idleness({StopReason::stall, score_of(90)});
    ranks.spread();
  }
  CHECK(ranks.subjects[0].idle_reason() == StopReason::stall);
  ranks.subjects[5].add({{score_of(89), {}}});
  ranks.spread();
  CHECK(ranks.subjects[0].idle_reason() == StopReason::running);
}

TEST_CASE("The relay takes a schedule and a bound to rank 0, and only a broadcast schedule to the others") {
  const bool broadcast = GENERATE(false, true);
  GossipingRanks<Relay> ranks;
  std::array<Incumbent, 7> incumbents;
  for (TurnTransport& transport : ranks.transports)
    ranks.subjects.emplace_back(transport, incumbents.at(transport.rank()), Standing(), broadcast).hurry();
  const Schedule found{{1, 0, 1}, {9, 1}, {{1}, {2, 0}}, score_of(12)};
  incumbents[5].offer(found, Source::lp, 5);
  incumbents[3].offer(LowerBound{{7, 1}, Proof::weights, {1, 2}}, 3);
  ranks.spread();

  CHECK(incumbents[0].bound.weights == std::vector<std::int64_t>{1, 2});
  CHECK(incumbents[6].bound.weights.empty());
  for (const int rank : {0, 1, 2, 3, 4, 6}) {
    const Incumbent& incumbent = incumbents.at(rank);
    REQUIRE(incumbent.has_schedule() == (broadcast || rank == 0 || rank == 2));
    if (!incumbent.has_schedule()) continue;
    CHECK(incumbent.schedule.assignment == found.assignment);
    CHECK(incumbent.schedule.sequence == found.sequence);
    CHECK(incumbent.schedule.score() == score_of(12));
    CHECK(incumbent.island == 5);
  }
  CHECK(ranks.spread() == 0);
}

TEST_CASE("An island's fittest chromosome joins the populations of all other ranks") {
  const Instance instance = hard_instance();
  RankIslands all(instance, {.islands = 7, .prove = false});
  for (IslandRunner& island : all.islands) island.run_generation([] { return false; });
  for (int generation = 0; generation < 6; ++generation) all.islands[4].run_generation([] { return false; });
  const Assignment best = all.islands[4].fittest(1).front().assignment;
  REQUIRE(all.incumbent.schedule.assignment == best);

  GossipingRanks<Elite> ranks;
  for (TurnTransport& transport : ranks.transports) {
    ranks.subjects
        .emplace_back(transport, *all.problem, std::span(&all.islands[transport.rank()], 1), EliteTerms{20})
        .learn(all.incumbent.standing());
  }
  ranks.subjects[4].recruit(all.islands[4]);
  CHECK(ranks.spread() == 6);
  for (int rank = 0; rank < 7; ++rank) {
    ranks.subjects[rank].join(all.islands[rank]);
    CHECK(all.islands[rank].fittest(1).front().assignment == best);
  }
}

TEST_CASE("every rank that can be reached learns which ranks are silent, and of no other") {
  const std::set<int> silent = GENERATE(std::set{3}, std::set{1}, std::set{0}, std::set{3, 6});
  PulsingRanks ranks;
  ranks.tick(PulsingRanks::kPatience + 5, silent);
  for (int rank = 0; rank < PulsingRanks::kCount; ++rank) {
    if (!silent.contains(rank)) CHECK(ranks.subjects[rank].lost() == silent);
  }
  // A rank that wakes too late hears that it was given up, and blames nobody else.
  ranks.tick(5, {});
  for (const Liveness& rank : ranks.subjects) CHECK(rank.lost() == silent);
}

TEST_CASE("short silences do not add up to a loss") {
  PulsingRanks ranks;
  for (int round = 0; round < 5; ++round) {
    ranks.tick(PulsingRanks::kPatience - 2, {1});
    ranks.tick(2, {});
  }
  for (const Liveness& rank : ranks.subjects) CHECK(rank.lost().empty());
}
