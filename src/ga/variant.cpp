#include "ga/variant.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "ga/own_operators.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {
namespace {

template <class Operator>
using Table = std::vector<std::pair<std::string, Operator>>;

/// A crossover of the landscape makes one offspring. For the paper's GA the second parent is the other.
template <class Step>
Crossover packing_crossover(Step step) {
  return {step, step, true};
}

Crossover cutting_crossover(void (*cut)(Assignment&, Assignment&, const Breeding&)) {
  return {[cut](Schedule& first, const Schedule& second, Landscape&, const Breeding& breeding) {
            Assignment other = second.assignment;
            cut(first.assignment, other, breeding);
          },
          [cut](Schedule& first, Schedule& second, Landscape&, const Breeding& breeding) {
            cut(first.assignment, second.assignment, breeding);
          }};
}

const Table<Crossover>& built_in_crossovers() {
  static const Table<Crossover> kTable = {
      {"machine", packing_crossover([](Schedule& first, const Schedule& second, Landscape& landscape,
                                       const Breeding& breeding) {
         landscape.cross_by_machines(first, second, breeding);
       })},
      {"backbone", packing_crossover([](Schedule& first, const Schedule& second, Landscape& landscape,
                                        const Breeding& breeding) {
         landscape.cross_by_backbone(first, second, breeding);
       })},
      {"one-point", cutting_crossover(one_point_crossover)},
      {"two-point", cutting_crossover(two_point_crossover)},
      // It inherits nothing, so it is the control that shows what a crossover adds.
      {"restart",
       packing_crossover([](Schedule& first, const Schedule&, Landscape& landscape,
                            const Breeding& breeding) { first = {landscape.allocate_greedily(breeding)}; })},
  };
  return kTable;
}

const Table<Allocation>& built_in_allocations() {
  static const Table<Allocation> kTable = {
      {"greedy", {std::mem_fn(&Landscape::allocate_greedily), true}},
      {"equal", {[](Landscape&, const Breeding& breeding) { return equal_allocation(breeding); }}},
      {"proportionate",
       {[](Landscape&, const Breeding& breeding) { return proportionate_allocation(breeding); }}},
  };
  return kTable;
}

template <class Operator>
std::vector<std::string> names_in(const Table<Operator>& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& entry : table) names.push_back(entry.first);
  return names;
}

/// Looks among the built-in operators and the user's own, and checks the names of those on the way.
template <class Operator, class Function>
Operator find_operator(std::string_view wanted, const Table<Operator>& table,
                       const std::map<std::string, Function>& own, std::string_view what) {
  const auto built_in = [&](std::string_view name) {
    return std::find_if(table.begin(), table.end(), [&](const auto& entry) { return entry.first == name; });
  };
  for (const auto& entry : own) {
    const auto refuse = [&](std::string_view why) {
      return InputError(fmt::format("the {} '{}' {}", what, entry.first, why));
    };
    // These characters separate the parts of a variant, and variants from each other.
    if (entry.first.empty() || entry.first.find_first_of("/,: ") != std::string::npos)
      throw refuse("needs a name without a blank, '/', ',' or ':'");
    if (built_in(entry.first) != table.end()) throw refuse("has the name of a built-in one");
    if (!entry.second) throw refuse("is an empty function");
  }
  if (const auto found = built_in(wanted); found != table.end()) return found->second;
  if (const auto found = own.find(std::string(wanted)); found != own.end())
    return own_operator(found->first, found->second);
  std::vector<std::string> choices = names_in(table);
  for (const auto& entry : own) choices.push_back(entry.first);
  throw InputError(fmt::format("unknown {} '{}'; choose from {}", what, wanted, fmt::join(choices, ", ")));
}

}  // namespace

Variant Variant::parse(std::string_view name, const Options& options) {
  const std::string_view operators = operators_of(name);
  const std::size_t slash = operators.find('/');
  if (slash == std::string_view::npos) {
    throw InputError("the variant '" + std::string(name) +
                     "' is not CROSSOVER/ALLOCATION, such as two-point/proportionate");
  }
  [[maybe_unused]] const VariantSettings checked(name, options);
  return {
      find_operator(operators.substr(0, slash), built_in_crossovers(), options.crossovers, "crossover"),
      find_operator(operators.substr(slash + 1), built_in_allocations(), options.allocations, "allocation")};
}

std::vector<std::string> crossover_names() { return names_in(built_in_crossovers()); }
std::vector<std::string> allocation_names() { return names_in(built_in_allocations()); }

std::vector<std::string> all_variants() {
  std::vector<std::string> names;
  for (const std::string& crossover : crossover_names()) {
    for (const std::string& allocation : allocation_names())
      names.push_back(std::string(crossover).append("/").append(allocation));
  }
  return names;
}

std::vector<std::string> paper_variants() {
  return {"two-point/proportionate", "one-point/proportionate", "two-point/equal", "one-point/equal"};
}

}  // namespace uniga
