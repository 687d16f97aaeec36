#pragma once

#include "uniga/bound.hpp"

namespace uniga {

/// The bound's tree as text, a node a line. A bound with a short certificate has no nodes.
std::string proof_text(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
