#include "cli/shard.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "uniga/error.hpp"

namespace uniga {

Shard Shard::parse(const std::string& text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const std::uint64_t number = whole_number(text.substr(0, slash)).value_or(0);
  const std::uint64_t count = whole_number(text.substr(std::min(slash + 1, text.size()))).value_or(0);
  if (number < 1 || number > count || count > kMaxMachines)
    throw InputError("must be K/N with K from 1 to N, not " + shown(text));
  return {static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(count)};
}

void Shard::settle(ReadOptions& read) const {
  if (!read.speeds.empty() || (!read.machines.empty() && read.machines != std::to_string(count)))
    throw InputError("--shard " + text() + " gives the machines, so --machines and --speeds do not apply");
  read.machines = std::to_string(count);
  read.merge_names = read.sort_tests = true;
}

}  // namespace uniga
