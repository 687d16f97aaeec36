#pragma once

#include <optional>
#include <span>

#include "problem/enum_names.hpp"
#include "uniga/bound.hpp"

namespace uniga {

struct ProofNode {
  ProofStep step;
  std::span<const std::int64_t> numbers;
};

/// Takes the first node off a LowerBound::tree. Nothing at its end, or where it is damaged.
inline std::optional<ProofNode> take_node(std::span<const std::int64_t>& tree) {
  if (tree.size() < 2 || tree[0] < 0 || tree[0] >= std::ssize(names_of(ProofStep{})) || tree[1] < 0 ||
      tree[1] > std::ssize(tree) - 2)
    return std::nullopt;
  const ProofNode node{static_cast<ProofStep>(tree[0]), tree.subspan(2, tree[1])};
  tree = tree.subspan(2 + node.numbers.size());
  return node;
}

}  // namespace uniga
