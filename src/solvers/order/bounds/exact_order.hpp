#pragma once

#include "prove/proof_method.hpp"

namespace uniga {

/// The exact search for any rules and both objectives. Null if the instance, which must outlive it, has too
/// many jobs.
std::unique_ptr<ProofMethod> exact_order_method(const Instance& instance, Objective objective);

}  // namespace uniga
