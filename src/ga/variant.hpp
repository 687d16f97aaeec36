#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace uniga {

struct Crossover;
struct Allocation;

/// A crossover and the allocation that makes the first population.
struct Variant {
  const Crossover* crossover = nullptr;
  const Allocation* allocation = nullptr;

  /// Reads CROSSOVER/ALLOCATION. Throws InputError, which lists the choices.
  static Variant parse(std::string_view name);
  std::string name() const;
};

std::vector<std::string> crossover_names();
std::vector<std::string> allocation_names();

/// Each crossover with each allocation.
std::vector<std::string> all_variants();
/// The four variants of the paper.
std::vector<std::string> paper_variants();

}  // namespace uniga
