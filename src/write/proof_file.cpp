#include "write/proof_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problem/fingerprint.hpp"
#include "problem/proof_nodes.hpp"

namespace uniga {

std::string proof_text(const Instance& instance, const LowerBound& bound) {
  std::string text = fmt::format("uniga-proof 1\ninstance {}\nbound {}\n", fingerprint_text(instance),
                                 instance.exact(bound.time));
  std::span<const std::int64_t> rest = bound.tree;
  while (const std::optional<ProofNode> node = take_node(rest))
    text += fmt::format("{}{}{}\n", name_of(node->step), node->numbers.empty() ? "" : " ",
                        fmt::join(node->numbers, " "));
  return text;
}

}  // namespace uniga
