#include "read/machine_finder.hpp"

#include <fmt/format.h>

#include "read/tables/headers.hpp"

namespace uniga::reading {
namespace {

constexpr Machine kSeveral = UINT32_MAX;

}  // namespace

std::string NearestName::comparable(std::string_view name) {
  constexpr std::size_t kLettersToCompare = 60;
  return lower(name.substr(0, kLettersToCompare));
}

void NearestName::consider(std::string_view name) {
  const std::size_t distance = edit_distance(wanted_, comparable(name));
  if (distance >= distance_) return;
  distance_ = distance;
  name_ = name;
}

MachineFinder::MachineFinder(const Listing& machines) : machines_(machines) {
  for (Machine machine = 0; machine < machines.names.size(); ++machine) {
    const auto [entry, is_new] = by_name_.try_emplace(machines.names[machine], machine);
    if (!is_new) entry->second = kSeveral;
  }
}

std::optional<Machine> MachineFinder::look_up(std::string_view name) const {
  if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
  const std::uint64_t number = whole_number(name).value_or(0);
  if (number == 0 || number > machines_.size() || machines_.names.label(number - 1) != name)
    return std::nullopt;
  return static_cast<Machine>(number - 1);
}

bool MachineFinder::resembles(std::string_view text) const {
  const std::vector<std::string> words = header_words(text);
  const std::string whole = header_key(text);
  for (std::size_t machine = 0; !words.empty() && machine < machines_.size(); ++machine) {
    const std::string key = header_key(machines_.names.label(machine));
    if (key == whole || key == words.back()) return true;
  }
  return false;
}

Machine MachineFinder::find(std::string_view name, const Document& document, std::size_t line) const {
  const std::optional<Machine> machine = look_up(name);
  if (machine == kSeveral) document.fail(line, "more than one machine has the name " + shown(name));
  if (machine) return *machine;
  if (machines_.names.empty()) {
    document.fail(
        line, fmt::format("there is no machine {}; the machines have no names, and go by the numbers 1 to {}",
                          shown(name), machines_.size()));
  }
  NearestName nearest(name);
  for (std::size_t other = 0; other < machines_.size(); ++other)
    nearest.consider(machines_.names.label(other));
  document.fail(line,
                fmt::format("there is no machine {}; did you mean {}?", shown(name), shown(nearest.name())));
}

}  // namespace uniga::reading
