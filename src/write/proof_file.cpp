#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problem/fingerprint.hpp"
#include "problem/machines_in_use.hpp"
#include "problem/proof_nodes.hpp"
#include "uniga/write.hpp"

namespace uniga {

std::string proof_text(const LoadedInstance& loaded, const Result& result) {
  const MachinesInUse in_use(loaded, result);
  const Instance& instance = in_use.loaded().instance;
  const LowerBound& bound = result.bound;
  std::string text = fmt::format("uniga-proof 1\ninstance {}\nbound {}\n", fingerprint_text(instance),
                                 instance.exact(bound.time));
  std::span<const std::int64_t> rest = bound.tree;
  while (const std::optional<ProofNode> node = take_node(rest))
    text += fmt::format("{}{}{}\n", name_of(node->step), node->numbers.empty() ? "" : " ",
                        fmt::join(node->numbers, " "));
  return text;
}

std::optional<std::string> proof_warning(const Result& result) {
  if (!result.bound.is_exhaustive() || !result.bound.tree.empty()) return std::nullopt;
  return "the search left no certificate: there are rules, it outgrew --memory-limit, or it began without "
         "--proof";
}

}  // namespace uniga
