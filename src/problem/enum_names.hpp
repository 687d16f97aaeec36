#pragma once

// The words that stand for enumerators in flags, logs and JSON.

#include <array>
#include <optional>
#include <string_view>

#include "uniga/result.hpp"

namespace uniga {

/// In the order of the enumerators.
constexpr auto names_of(Algorithm /*tag*/) {
  return std::to_array<std::string_view>({"memetic", "paper", "local-search"});
}
constexpr auto names_of(Mutation /*tag*/) { return std::to_array<std::string_view>({"swap", "reassign"}); }
constexpr auto names_of(Topology /*tag*/) {
  return std::to_array<std::string_view>({"ring", "torus", "hypercube"});
}
constexpr auto names_of(Distribution /*tag*/) {
  return std::to_array<std::string_view>({"lognormal", "normal", "observed"});
}
constexpr auto names_of(Risk::Bound /*tag*/) {
  return std::to_array<std::string_view>({"mean-times", "longest-job", "total-work"});
}
constexpr auto names_of(ProofStep /*tag*/) {
  return std::to_array<std::string_view>({"split", "weights", "by-job", "by-machine", "by-subset"});
}
constexpr auto names_of(Proof /*tag*/) {
  return std::to_array<std::string_view>(
      {"counting", "subset-sum", "weights", "exhaustive", "prices", "sequences"});
}
constexpr auto names_of(Source /*tag*/) {
  return std::to_array<std::string_view>({"island", "greedy", "lp", "exact-search", "start-from"});
}
constexpr auto names_of(StopReason /*tag*/) {
  return std::to_array<std::string_view>({"running", "optimal", "gap", "time-limit", "generations", "stall",
                                          "cancelled", "sigterm", "sigint", "sigusr1", "failure", "deadline",
                                          "exhausted"});
}

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

/// For people.
constexpr std::string_view stop_text(StopReason reason) {
  return reason == StopReason::optimal || reason == StopReason::deadline ? "proof" : name_of(reason);
}

template <class Enum>
constexpr std::optional<Enum> from_name(std::string_view name) {
  const auto names = names_of(Enum{});
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return static_cast<Enum>(index);
  }
  return std::nullopt;
}

}  // namespace uniga
