#include <fmt/format.h>

#include <charconv>

#include "support/text.hpp"
#include "uniga/risk.hpp"

namespace uniga {

Objective Objective::parse(const std::string& text) {
  const std::string word = lower(trim(text));
  if (word == "makespan") return {};
  if (word == "tardiness") return {Kind::tardiness};
  if (word == "mean") return {Kind::mean};
  Objective objective{Kind::percentile};
  const char* const end = word.data() + word.size();
  if (word.starts_with('p') && std::from_chars(word.data() + 1, end, objective.percent).ptr == end &&
      objective.percent >= 1 && objective.percent <= 99.9)
    return objective;
  throw InputError("must be makespan, tardiness, mean or a percentile from p1 to p99.9, not " + shown(text));
}

std::string Objective::name() const {
  if (kind == Kind::percentile) return fmt::format("p{}", percent);
  return kind == Kind::mean ? "mean" : is_tardiness() ? "tardiness" : "makespan";
}

}  // namespace uniga
