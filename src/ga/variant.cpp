#include "ga/variant.hpp"

#include <array>

#include "ga/operators.hpp"

namespace uniga {
namespace {

constexpr std::array kCrossovers{
    Crossover{"machine", machine_crossover, true, machine_crossover_with_gaps},
    Crossover{"backbone", backbone_crossover, true, backbone_crossover_with_gaps},
    Crossover{"one-point", one_point_crossover},
    Crossover{"two-point", two_point_crossover},
    Crossover{"restart", restart_crossover, true, restart_crossover_with_gaps},
};

constexpr std::array kAllocations{
    Allocation{"greedy", greedy_allocation, true, greedy_allocation_with_gaps},
    Allocation{"equal", equal_allocation},
    Allocation{"proportionate", proportionate_allocation},
};

template <class Table>
std::vector<std::string> names_in(const Table& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& entry : table) names.emplace_back(entry.name);
  return names;
}

template <class Table>
const auto* find_in(const Table& table, std::string_view name, const std::string& what) {
  std::string choices;
  for (const auto& entry : table) {
    if (entry.name == name) return &entry;
    choices.append(choices.empty() ? "" : ", ").append(entry.name);
  }
  throw InputError("unknown " + what + " '" + std::string(name) + "'; choose from " + choices);
}

}  // namespace

Variant Variant::parse(std::string_view name) {
  const std::size_t slash = name.find('/');
  if (slash == std::string_view::npos) {
    throw InputError("the variant '" + std::string(name) +
                     "' is not CROSSOVER/ALLOCATION, such as two-point/proportionate");
  }
  return {find_in(kCrossovers, name.substr(0, slash), "crossover"),
          find_in(kAllocations, name.substr(slash + 1), "allocation")};
}

std::string Variant::name() const {
  return std::string(crossover->name).append("/").append(allocation->name);
}

std::vector<std::string> crossover_names() { return names_in(kCrossovers); }
std::vector<std::string> allocation_names() { return names_in(kAllocations); }

std::vector<std::string> all_variants() {
  std::vector<std::string> names;
  for (const Crossover& crossover : kCrossovers) {
    for (const Allocation& allocation : kAllocations)
      names.push_back(Variant{&crossover, &allocation}.name());
  }
  return names;
}

std::vector<std::string> paper_variants() {
  return {"two-point/proportionate", "one-point/proportionate", "two-point/equal", "one-point/equal"};
}

}  // namespace uniga
