#include "problem/variant_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <limits>
#include <set>

#include "problem/enum_names.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kPaperPopulation = 100;
constexpr std::uint32_t kMemeticPopulation = 6;

/// One KEY=VALUE of a variant.
struct OwnSetting {
  std::string_view variant;
  std::string_view key;
  std::string_view value;

  [[noreturn]] void refuse(const std::string& why) const {
    throw InputError(fmt::format("in the variant '{}', {}", variant, why));
  }

  template <class Enum>
  Enum choice() const {
    if (const std::optional<Enum> chosen = from_name<Enum>(value)) return *chosen;
    refuse(fmt::format("{} must be one of {}, not {}", key, fmt::join(names_of(Enum{}), ", "), shown(value)));
  }

  template <class Number>
  Number number(Number least, Number most, std::string_view expected) const {
    Number read{};
    const std::string text(value);
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, read);
    if (error == std::errc{} && stop == end && read >= least && read <= most) return read;
    refuse(fmt::format("{} must be {}, not {}", key, expected, shown(value)));
  }
};

}  // namespace

VariantSettings::VariantSettings(std::string_view variant, const Options& run)
    : algorithm(run.algorithm),
      population(run.population),
      mutation(run.mutation),
      mutation_rate(run.mutation_rate) {
  std::set<std::string_view> keys;
  for (std::string_view rest = variant.substr(operators_of(variant).size()); !rest.empty();) {
    const std::string_view text = rest.substr(1, rest.find(':', 1) - 1);
    rest.remove_prefix(1 + text.size());
    const std::size_t equals = text.find('=');
    const OwnSetting setting{variant, text.substr(0, equals), text.substr(equals + 1)};
    if (equals == kNowhere) setting.refuse(shown(text) + " is not KEY=VALUE, such as population=20");
    if (!keys.insert(setting.key).second) setting.refuse(shown(setting.key) + " is set twice");
    if (setting.key == "algorithm") {
      algorithm = setting.choice<Algorithm>();
    } else if (setting.key == "population") {
      population = setting.number(2U, std::numeric_limits<std::uint32_t>::max(), "a whole number from 2 up");
    } else if (setting.key == "mutation") {
      mutation = setting.choice<Mutation>();
    } else if (setting.key == "mutation-rate") {
      mutation_rate = setting.number(0.0, 1.0, "a number from 0 to 1");
    } else {
      setting.refuse(shown(setting.key) +
                     " is no setting; choose from algorithm, population, mutation, mutation-rate");
    }
  }
}

std::uint32_t VariantSettings::population_size() const {
  return population.value_or(algorithm == Algorithm::paper ? kPaperPopulation : kMemeticPopulation);
}

std::optional<Algorithm> common_algorithm(const Options& options) {
  std::optional<Algorithm> common;
  for (const std::string& variant : options.variants) {
    const Algorithm own = VariantSettings(variant, options).algorithm;
    if (common.value_or(own) != own) return std::nullopt;
    common = own;
  }
  return common.value_or(options.algorithm);
}

}  // namespace uniga
