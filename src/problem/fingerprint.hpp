#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// A hash of the times, speeds and any rules in input order, whatever their units. Stored files hold it, so
/// it must never change.
std::uint64_t fingerprint(const Instance& instance);

/// The same as sixteen hex digits.
std::string fingerprint_text(const Instance& instance);

}  // namespace uniga
