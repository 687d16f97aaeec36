// From the flags of uniga-generate to a native instance file.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generate/generate.hpp"
#include "problem/enum_names.hpp"
#include "read/number.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kDefaultMachines = 5;
constexpr std::uint32_t kDefaultJobs = 25;

/// Whole numbers with a decimal point `decimals` digits from the right.
struct Decimals {
  std::vector<std::int64_t> values;
  int decimals = 0;
};

/// Numbers between separators, in steps of the finest digit given.
Decimals parse_decimals(std::string_view flag, std::string_view text, std::string_view separator) {
  std::vector<reading::Number> numbers;
  Decimals parsed;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    const std::string_view item = trim(text.substr(start, end - start));
    const reading::Number number = reading::parse_decimal(item, reading::Mark::point);
    if (number.problem != nullptr || item.find(',') != std::string_view::npos ||
        std::abs(number.exponent) > 18) {
      throw InputError(
          fmt::format("{} {}: {} is not a number such as 12 or 3.5", flag, shown(text), shown(item)));
    }
    numbers.push_back(number);
    parsed.decimals = std::max(parsed.decimals, -number.exponent);
    start = end + separator.size();
  }
  for (const reading::Number& number : numbers) {
    Wide value = number.digits;
    for (int power = -parsed.decimals; power < number.exponent && value <= kMaxTotalWork; ++power)
      value *= 10;
    if (value > kMaxTotalWork) throw InputError(fmt::format("{} {} has too many digits", flag, shown(text)));
    parsed.values.push_back(static_cast<std::int64_t>(value));
  }
  return parsed;
}

Range range_of(std::string_view flag, const Decimals& ends) {
  if (ends.values.size() > 2 || ends.values.front() > ends.values.back()) {
    throw InputError(fmt::format("{} must be LOW..HIGH, with LOW at most HIGH", flag));
  }
  return {ends.values.front(), ends.values.back()};
}

bool lists_speeds(const Recipe& recipe) { return recipe.speeds.find(',') != std::string::npos; }

Decimals make_speeds(const Recipe& recipe, std::size_t machines, Random& random) {
  Decimals speeds{std::vector<Speed>(machines)};
  if (recipe.speeds.empty()) {
    std::iota(speeds.values.begin(), speeds.values.end(), 1);
    return speeds;
  }
  const Decimals given = parse_decimals("--speeds", recipe.speeds, lists_speeds(recipe) ? "," : "..");
  if (std::count(given.values.begin(), given.values.end(), 0) > 0)
    throw InputError("--speeds must be above 0");
  if (!lists_speeds(recipe))
    return {draw_uniform(machines, range_of("--speeds", given), random), given.decimals};
  if (machines < given.values.size()) throw InputError("--speeds lists more speeds than there are machines");
  for (std::size_t machine = 0; machine < machines; ++machine) {
    speeds.values[machine] = given.values[machine % given.values.size()];
  }
  return {std::move(speeds.values), given.decimals};
}

void append_list(std::string& text, std::string_view keyword, const Decimals& list) {
  constexpr std::size_t kLineWidth = 100;
  if (std::accumulate(list.values.begin(), list.values.end(), Wide{0}) > kMaxTotalWork) {
    throw InputError(fmt::format("the sum of the {} would pass the limit of 2^60", keyword));
  }
  const auto decimals = static_cast<std::size_t>(list.decimals);
  std::size_t line_start = text.size();
  text += keyword;
  for (const std::int64_t value : list.values) {
    std::string digits = std::to_string(value);
    if (digits.size() <= decimals) digits.insert(0, decimals + 1 - digits.size(), '0');
    if (decimals > 0) digits.insert(digits.size() - decimals, 1, '.');
    if (text.size() - line_start + digits.size() >= kLineWidth) line_start = text.append("\n").size();
    text.append(" ").append(digits);
  }
  text += '\n';
}

std::string optimum_text(Time makespan, const Decimals& times, const Decimals& speeds) {
  const Instance one_job({makespan.load}, {makespan.speed}, {.exponent = -times.decimals},
                         {.exponent = -speeds.decimals});
  return one_job.exact({one_job.time(0), one_job.speed(0)});
}

}  // namespace

std::string generate_file(const Recipe& recipe) {
  const std::size_t listed = std::count(recipe.speeds.begin(), recipe.speeds.end(), ',') + 1;
  const std::size_t machines = recipe.machines        ? *recipe.machines
                               : lists_speeds(recipe) ? listed
                                                      : kDefaultMachines;
  const bool triplets = recipe.family == Family::triplets;
  const std::size_t jobs = recipe.jobs ? *recipe.jobs : triplets ? 3 * machines : kDefaultJobs;
  if (triplets && jobs != 3 * machines)
    throw InputError("triplets have three jobs a machine; leave out --jobs");

  Random random = instance_stream(machines, jobs, recipe.replication, recipe.seed);
  const Decimals speeds = make_speeds(recipe, machines, random);
  Decimals times = parse_decimals("--times", recipe.times, "..");
  const Range range = range_of("--times", times);
  std::string text = fmt::format("# uniga-generate --family {} --machines {} --jobs {} --times {}",
                                 name_of(recipe.family), machines, jobs, recipe.times);
  if (!recipe.speeds.empty()) text += " --speeds " + recipe.speeds;
  text += fmt::format(" --seed {} --replication {}\n", recipe.seed, recipe.replication);
  if (recipe.family == Family::uniform) {
    times.values = draw_uniform(jobs, range, random);
  } else {
    const Load mean = std::midpoint(range.low, range.high);
    Planted planted = triplets ? plant_triplets(speeds.values, mean, random)
                               : plant_cuts(speeds.values, jobs, mean, random);
    text += "# optimum " + optimum_text(planted.makespan, times, speeds) + "\n";
    times.values = std::move(planted.times);
  }
  append_list(text, "speeds", speeds);
  append_list(text, "jobs", times);
  return text;
}

}  // namespace uniga
