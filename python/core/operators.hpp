#pragma once

#include "bindings.hpp"
#include "uniga/options.hpp"

namespace uniga::python {

/// Makes the dicts' functions the operators of the options. The dicts must outlive every call of them, and
/// the caller must release the interpreter's lock while it solves.
void set_operators(Options& options, const nb::dict& crossovers, const nb::dict& allocations);

/// Whether the options have operators of the caller's own, and no variant names any of them.
bool ignores_operators(const Options& options);
inline constexpr const char* kOperatorsIgnored =
    "no variant uses your operators; name them, as in variants=\"NAME/greedy\"";

}  // namespace uniga::python
