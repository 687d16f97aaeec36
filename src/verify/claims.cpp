#include "verify/claims.hpp"

#include <fmt/format.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "support/text.hpp"

namespace uniga {

void require(bool condition, const std::string& flaw) {
  if (!condition) throw InputError(flaw);
}

Time claimed_time(const Instance& instance, const std::string& text, const std::string& key) {
  require(!text.empty(), "the result has no " + key);
  return instance.parse_exact(text);
}

Tardiness steps_in(const Instance& instance, const std::string& text) {
  using Integer =
      boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
  const auto terms = [](const std::string& fraction) {
    const std::size_t slash = fraction.find('/');
    return std::pair(Integer(fraction.substr(0, slash)),
                     Integer(slash == std::string::npos ? "1" : fraction.substr(slash + 1)));
  };
  const auto [above, below] = terms(text);
  const auto [step_above, step_below] = terms(instance.exact_tardiness(1));
  const Integer steps = above * step_below / (below * step_above);
  return steps > 2 * kMaxTotalWork ? 2 * kMaxTotalWork : steps.convert_to<Tardiness>();
}

void check_rounded(std::string_view key, std::optional<double> claimed, double value) {
  constexpr double kTolerance = 1e-9;
  require(!claimed || (std::isfinite(value) && std::abs(*claimed - value) <= kTolerance * value),
          fmt::format("{} is {}, but the exact values give {}", key, claimed.value_or(0), value));
}

void check_each(std::string_view key, std::span<const double> claimed, std::span<const double> values,
                std::string_view noun, const Names& names) {
  require(
      claimed.empty() || claimed.size() == values.size(),
      fmt::format("{} has {} for {}", key, counted(claimed.size(), "value"), counted(values.size(), noun)));
  for (std::size_t place = 0; place < claimed.size(); ++place) {
    if (claimed[place] == values[place]) continue;
    const std::string name = names.empty() ? "" : " (" + shown(names.label(place)) + ")";
    check_rounded(fmt::format("entry {}{} of {}", place + 1, name, key), claimed[place], values[place]);
  }
}

}  // namespace uniga
