#include "generate/shop_file.hpp"

#include <fmt/format.h>

namespace uniga {
namespace {

void add_item(std::string& list, const std::string& item) {
  list.append(list.empty() ? "" : ", ").append(item);
}

std::string machine_name(Machine machine) { return fmt::format("\"M{}\"", machine + 1); }

/// Turns the groups into a list of each job's group labels.
std::vector<std::string> label_lists(const std::vector<JobGroup>& groups, std::size_t jobs) {
  std::vector<std::string> lists(jobs);
  for (const JobGroup& group : groups) {
    for (const Job job : group.jobs) add_item(lists[job], '"' + group.label + '"');
  }
  return lists;
}

std::string time_members(Job job, const Decimals& times, const Rules& rules) {
  if (rules.times.empty()) return "\"time\": " + times.text(times.values[job]);
  std::string own;
  for (const auto [machine, time] : rules.times[job])
    add_item(own, machine_name(machine) + ": " + times.text(time));
  return "\"times\": {" + own + "}";
}

std::string order_time(Load time, const ShopData& shop) {
  return Decimals{{}, shop.order_decimals}.text(time);
}

/// A job without a family is one of its own, under its name.
std::string family_name(Family family, const Rules& rules) {
  return fmt::format("\"{}{}\"", rules.family.empty() ? 'J' : 'F', family + 1);
}

/// The table must be sorted. Each of its rows gets a line.
std::string setups_member(const SetupTable& table, const ShopData& shop) {
  std::string text = ", \"setups\": {";
  for (std::size_t entry = 0; entry < table.size(); ++entry) {
    const auto [from, to, time] = table[entry];
    const bool opens_row = entry == 0 || from != table[entry - 1].from;
    text +=
        opens_row ? fmt::format("{}\n  {}: {{", entry == 0 ? "" : "},", family_name(from, shop.rules)) : ", ";
    text += family_name(to, shop.rules) + ": " + order_time(time, shop);
  }
  return text + (table.empty() ? "}" : "}}");
}

std::string machine_order_members(Machine machine, const ShopData& shop) {
  const Rules& rules = shop.rules;
  std::string text;
  if (!rules.setups.empty()) text += ", \"family\": " + family_name(rules.machine_family[machine], rules);
  if (!rules.breaks.empty() && !rules.breaks[machine].empty()) {
    std::string breaks;
    for (const auto [begin, end] : rules.breaks[machine])
      add_item(breaks, fmt::format("[{}, {}]", order_time(begin, shop), order_time(end, shop)));
    text += ", \"breaks\": [" + breaks + "]";
  }
  if (!rules.machine_setups.empty()) {
    if (const auto& table = rules.machine_setups[machine]) text += setups_member(*table, shop);
  }
  return text;
}

std::string job_order_members(Job job, const ShopData& shop) {
  const Rules& rules = shop.rules;
  std::string text;
  if (!rules.family.empty()) text += ", \"family\": " + family_name(rules.family[job], rules);
  if (!rules.release.empty() && rules.release[job] > 0)
    text += ", \"release\": " + order_time(rules.release[job], shop);
  if (!rules.due.empty())
    text += fmt::format(R"(, "due": {}, "weight": {})", order_time(rules.due[job], shop), rules.weight[job]);
  return text;
}

}  // namespace

std::string shop_file(const std::string& command, const std::string& optimum, const ShopData& shop) {
  const auto& [speeds, times, rules, order_decimals] = shop;
  std::string text = fmt::format(R"({{"comment": "{}{}", "machines": [)", command,
                                 optimum.empty() ? "" : "; optimum " + optimum);
  for (Machine machine = 0; machine < speeds.values.size(); ++machine) {
    text += fmt::format("{}\n {{\"name\": {}", machine == 0 ? "" : ",", machine_name(machine));
    if (rules.times.empty()) text += ", \"speed\": " + speeds.text(speeds.values[machine]);
    if (!rules.ready.empty()) text += ", \"ready\": " + times.text(rules.ready[machine]);
    if (!rules.max_jobs.empty()) text += fmt::format(", \"max_jobs\": {}", rules.max_jobs[machine]);
    text += machine_order_members(machine, shop) + '}';
  }
  text += "\n], \"jobs\": [";
  const std::vector<std::string> together = label_lists(rules.together, times.values.size());
  const std::vector<std::string> apart = label_lists(rules.apart, times.values.size());
  for (Job job = 0; job < times.values.size(); ++job) {
    text += fmt::format("{}\n {{\"name\": \"J{}\", {}", job == 0 ? "" : ",", job + 1,
                        time_members(job, times, rules));
    if (!rules.only_on.empty() && !rules.only_on[job].empty()) {
      std::string names;
      for (const Machine machine : rules.only_on[job]) add_item(names, machine_name(machine));
      text += ", \"only_on\": [" + names + "]";
    }
    if (!together[job].empty()) text += ", \"together\": " + together[job];
    if (!apart[job].empty()) text += ", \"apart\": [" + apart[job] + "]";
    text += job_order_members(job, shop) + '}';
  }
  return text + "\n]" + (rules.setups.empty() ? "" : setups_member(rules.setups, shop)) + "}\n";
}

}  // namespace uniga
