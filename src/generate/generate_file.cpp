// Turns the flags of uniga-generate into an instance file.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "generate/generate.hpp"
#include "generate/shop_file.hpp"
#include "problem/enum_names.hpp"
#include "read/text/number.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kDefaultMachines = 5;
constexpr std::uint32_t kDefaultJobs = 25;

/// Reads the numbers between the separators, as whole steps of the finest digit that any of them has.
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
  std::size_t line_start = text.size();
  text += keyword;
  for (const std::int64_t value : list.values) {
    const std::string digits = list.text(value);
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

/// Puts each job on a random machine, with chances in proportion to the speeds.
std::vector<Machine> draw_schedule(std::size_t jobs, std::span<const Speed> speeds, Random& random) {
  std::vector<double> ends(speeds.begin(), speeds.end());
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Machine> schedule(jobs);
  for (Machine& machine : schedule)
    machine = static_cast<Machine>(
        std::lower_bound(ends.begin(), ends.end() - 1, random.fraction() * ends.back()) - ends.begin());
  return schedule;
}

std::vector<std::vector<MachineTime>> draw_own_times(std::size_t jobs, std::size_t machines, Range range,
                                                     Random& random) {
  if (jobs * machines > kMaxJobs)
    throw InputError(fmt::format("jobs x machines pass the limit of {} times", kMaxJobs));
  std::vector<std::vector<MachineTime>> times(jobs);
  for (std::vector<MachineTime>& own : times) {
    for (Machine machine = 0; machine < machines; ++machine)
      own.push_back({machine, random.between(range.low, range.high)});
  }
  return times;
}

/// How long a job takes on average if all machines are busy, and on unrelated ones if it gets its best.
double mean_duration(const ShopData& shop) {
  double work = 0;
  for (Job job = 0; job < shop.times.values.size(); ++job) {
    work += static_cast<double>(shop.rules.times.empty()
                                    ? shop.times.values[job]
                                    : std::ranges::min(shop.rules.times[job], {}, &MachineTime::time).time);
  }
  const auto mean = [](double sum, const Decimals& list) {
    for (int digit = 0; digit < list.decimals; ++digit) sum /= 10;
    return sum / static_cast<double>(list.values.size());
  };
  return mean(work, shop.times) /
         mean(std::accumulate(shop.speeds.values.begin(), shop.speeds.values.end(), 0.0), shop.speeds);
}

void add_order(ShopData& shop, const Recipe& recipe, Random& random) {
  const auto wanted = [&](const char* key) { return std::ranges::count(recipe.rules, key) > 0; };
  OrderRecipe order{.jobs = shop.times.values.size(),
                    .machines = shop.speeds.values.size(),
                    .families = recipe.job_families,
                    .unrelated = recipe.family == Design::unrelated,
                    .releases = wanted("release"),
                    .dues = wanted("due"),
                    .breaks = wanted("breaks")};
  if (!recipe.setup_times.empty()) {
    const Decimals ends = parse_decimals("--setup-times", recipe.setup_times, "..");
    order.setups = range_of("--setup-times", ends);
    shop.order_decimals = ends.decimals;
  } else if (!order.releases && !order.dues && !order.breaks) {
    return;
  }
  double duration = mean_duration(shop);
  for (int digit = 0; digit < shop.order_decimals; ++digit) duration *= 10;
  // Without set-ups to set the steps, they are so fine that a job has at least ten.
  while (!order.setups && duration > 0 && duration < 10) {
    duration *= 10;
    ++shop.order_decimals;
  }
  order.mean_duration = static_cast<Load>(std::min(duration, static_cast<double>(kMaxTotalWork)));
  draw_order(shop.rules, order, random);
}

}  // namespace

std::string generate_file(const Recipe& recipe) {
  const std::size_t listed = std::count(recipe.speeds.begin(), recipe.speeds.end(), ',') + 1;
  const std::size_t machines = recipe.machines        ? *recipe.machines
                               : lists_speeds(recipe) ? listed
                                                      : kDefaultMachines;
  const bool triplets = recipe.family == Design::triplets;
  const std::size_t jobs = recipe.jobs ? *recipe.jobs : triplets ? 3 * machines : kDefaultJobs;
  if (triplets && jobs != 3 * machines)
    throw InputError("triplets have three jobs a machine; leave out --jobs");
  if (recipe.job_families && recipe.setup_times.empty())
    throw InputError("--job-families needs --setup-times, as families matter only for set-ups");

  Random random = instance_stream(machines, jobs, recipe.replication, recipe.seed);
  const bool unrelated = recipe.family == Design::unrelated;
  if (unrelated && !recipe.speeds.empty())
    throw InputError("unrelated machines have no speeds; leave out --speeds");
  const Decimals speeds =
      unrelated ? Decimals{std::vector<Speed>(machines, 1)} : make_speeds(recipe, machines, random);
  Decimals times = parse_decimals("--times", recipe.times, "..");
  const Range range = range_of("--times", times);
  std::string command = fmt::format("uniga-generate --family {} --machines {} --jobs {} --times {}",
                                    name_of(recipe.family), machines, jobs, recipe.times);
  if (!recipe.speeds.empty()) command += " --speeds " + recipe.speeds;
  if (!recipe.rules.empty()) command += fmt::format(" --rules {}", fmt::join(recipe.rules, ","));
  if (!recipe.setup_times.empty()) command += " --setup-times " + recipe.setup_times;
  if (recipe.job_families) command += fmt::format(" --job-families {}", *recipe.job_families);
  command += fmt::format(" --seed {} --replication {}", recipe.seed, recipe.replication);
  std::string optimum;
  std::vector<Machine> schedule;
  if (recipe.family == Design::uniform || unrelated) {
    times.values = draw_uniform(jobs, range, random);
  } else {
    const Load mean = std::midpoint(range.low, range.high);
    Planted planted = triplets ? plant_triplets(speeds.values, mean, random)
                               : plant_cuts(speeds.values, jobs, mean, random);
    optimum = optimum_text(planted.makespan, times, speeds);
    times.values = std::move(planted.times);
    schedule = std::move(planted.machines);
  }

  if (unrelated || !recipe.rules.empty() || !recipe.setup_times.empty()) {
    if (schedule.empty()) schedule = draw_schedule(jobs, speeds.values, random);
    ShopData shop{speeds, std::move(times), draw_rules(recipe.rules, schedule, machines, range.high, random)};
    if (unrelated) shop.rules.times = draw_own_times(jobs, machines, range, random);
    add_order(shop, recipe, random);
    return shop_file(command, shop.rules.ready.empty() && !shop.rules.order_delays() ? optimum : "", shop);
  }
  std::string text = "# " + command + "\n" + (optimum.empty() ? "" : "# optimum " + optimum + "\n");
  append_list(text, "speeds", speeds);
  append_list(text, "jobs", times);
  return text;
}

}  // namespace uniga
