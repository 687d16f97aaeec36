#pragma once

#include "cli/program.hpp"
#include "comm/transport.hpp"

namespace uniga {

/// A whole main() for a program that runs alone or under an MPI launcher. Only rank 0 parses, so only there
/// are the table's variables set; then every rank runs `body`, and rank 0's return value is the exit status.
///
/// An error from on_root() or on_all() gives one message and an orderly end. Any other exception aborts the
/// job with that rank's message.
int run_parallel_program(const Program& program, int argc, const char* const* argv,
                         const std::function<int(Transport&)>& body);

}  // namespace uniga
