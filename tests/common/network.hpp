#pragma once

#include <functional>
#include <vector>

#include "islands/run.hpp"

namespace uniga::testing {

struct Sent {
  int from = 0;
  int to = 0;
  Tag tag = Tag::broadcast;
  std::size_t bytes = 0;
};

struct NetworkRun {
  std::vector<Outcome> outcomes;
  std::vector<Sent> traffic;
  std::size_t longest_queue = 0;  ///< The most messages that ever waited for one rank.

  const Result& result() const { return outcomes.front().result.value(); }
};

/// Runs the processes of a job as threads, so that a test can see every message and hold
/// up a rank. `hooks_of` makes each rank's hooks.
NetworkRun run_on_ranks(int ranks, const Instance& instance, const Options& options,
                        const std::function<Hooks(int)>& hooks_of = {});

}  // namespace uniga::testing
