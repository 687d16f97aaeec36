#include "comm/collectives.hpp"

#include <algorithm>
#include <thread>

namespace uniga {
namespace {

constexpr char kInputMark = 'I';
constexpr char kNoScheduleMark = 'N';
constexpr char kUndecidedMark = 'U';
constexpr char kFailureMark = 'F';

/// Empty if the step succeeds; else a mark and the message.
Bytes outcome_of(const std::function<void()>& step, int rank) {
  try {
    step();
  } catch (const InputError& error) {
    return kInputMark + Bytes(error.what());
  } catch (const NoSchedule& error) {
    return kNoScheduleMark + Bytes(error.what());
  } catch (const Undecided& error) {
    return kUndecidedMark + Bytes(error.what());
  } catch (const std::exception& error) {
    return kFailureMark + (rank == 0 ? "" : "rank " + std::to_string(rank) + ": ") + error_text(error);
  }
  return {};
}

void share_outcome(Transport& transport, Bytes outcome) {
  outcome = broadcast(transport, std::move(outcome));
  if (outcome.empty()) return;
  if (outcome.front() == kInputMark) throw SharedInputError(outcome.substr(1));
  if (outcome.front() == kNoScheduleMark) throw SharedNoSchedule(outcome.substr(1));
  if (outcome.front() == kUndecidedMark) throw SharedUndecided(outcome.substr(1));
  throw SharedFailure(outcome.substr(1));
}

}  // namespace

std::vector<int> children_of(int rank, int size) {
  std::vector<int> children;
  for (const int child : {2 * rank + 1, 2 * rank + 2}) {
    if (child < size) children.push_back(child);
  }
  return children;
}

void Backoff::pause(const Transport& transport) const {
  constexpr double kSpin = 300e-6;
  constexpr double kLongestSleep = 2e-3;
  constexpr double kStreamingSleep = 50e-6;
  const double waited = waited_.seconds();
  if (waited < kSpin) return;
  const double longest = transport.streaming() ? kStreamingSleep : kLongestSleep;
  std::this_thread::sleep_for(std::chrono::duration<double>(std::min(waited / 16, longest)));
}

Bytes receive(Transport& transport, int from, Tag tag, const Meanwhile& meanwhile) {
  for (const Backoff backoff;; backoff.pause(transport)) {
    transport.poll();
    if (std::optional<Bytes> bytes = transport.take(from, tag)) return std::move(*bytes);
    if (meanwhile) meanwhile();
  }
}

Bytes broadcast(Transport& transport, Bytes bytes, const Meanwhile& meanwhile) {
  const int rank = transport.rank();
  if (rank != 0) bytes = receive(transport, parent_of(rank), Tag::broadcast, meanwhile);
  for (const int child : children_of(rank, transport.size())) transport.send(child, Tag::broadcast, bytes);
  return bytes;
}

void reduce(Transport& transport, const std::function<void(const Bytes&)>& absorb,
            const std::function<Bytes()>& emit, const Meanwhile& meanwhile) {
  const int rank = transport.rank();
  for (const int child : children_of(rank, transport.size())) {
    absorb(receive(transport, child, Tag::reduce, meanwhile));
  }
  if (rank != 0) transport.send(parent_of(rank), Tag::reduce, emit());
}

std::vector<Bytes> gather(Transport& transport, Bytes bytes) {
  std::vector<Bytes> all;
  if (transport.rank() != 0) {
    transport.send(0, Tag::reduce, std::move(bytes));
    return all;
  }
  all.push_back(std::move(bytes));
  for (int rank = 1; rank < transport.size(); ++rank) all.push_back(receive(transport, rank, Tag::reduce));
  return all;
}

void on_root(Transport& transport, const std::function<void()>& step) {
  share_outcome(transport, transport.rank() == 0 ? outcome_of(step, 0) : Bytes());
}

void discard_leftovers(Transport& transport) {
  const Backoff backoff;
  for (int rank = 0; rank < transport.size(); ++rank) {
    for (int tag = static_cast<int>(Tag::broadcast); tag <= static_cast<int>(Tag::checkpoint); ++tag) {
      for (const int carried : {0, static_cast<int>(Tag::carried)}) {
        for (; transport.undelivered(rank, static_cast<Tag>(tag + carried)); transport.poll())
          backoff.pause(transport);
      }
    }
  }
  on_all(transport, [] {});
  for (transport.poll(); transport.streaming(); transport.poll()) backoff.pause(transport);
  while (transport.take_from(Tag::news)) continue;
}

void on_all(Transport& transport, const std::function<void()>& step) {
  Bytes outcome = outcome_of(step, transport.rank());
  const auto keep_first = [&](const Bytes& other) {
    if (outcome.empty()) outcome = other;
  };
  reduce(transport, keep_first, [&] { return outcome; });
  share_outcome(transport, outcome);
}

}  // namespace uniga
