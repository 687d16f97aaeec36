#pragma once

#include "prove/proof_method.hpp"

namespace uniga {

/// Seeks weights for TardinessPaths. Null if the instance, which must outlive it, is too large for that.
std::unique_ptr<ProofMethod> tardiness_paths_method(const Instance& instance);

/// Whether LowerBound::tardiness_weights prove the bound's tardiness by that relaxation.
bool paths_certify_tardiness(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
